package interp

import (
	"bytes"
	"regexp"

	"vipterm/printer/internal/page"
)

// What follows an ESC in only one of the languages.
var (
	pclCommand  = regexp.MustCompile(`^(?:[&*()][a-z][-+]?[0-9.]*[@A-Za-z]|[()][0-9]+[@A-Z]|%-?[01][AB])`)
	ansiCommand = regexp.MustCompile(`^(?:\[[0-9;?]*[ !]?[@-~]|[()][0A-Za-z\x60](?:[ -~\r\n\x0e\x1b][^\x00]|[ -~\r\n\x0e\x1b]?$)|c(?:[\r\n\x1b -~][^\x00-\x04]|$)|P[0-9;]*q["#!?-~])`)
)

// detect names the language by the first command that only one has, starting
// with the control character just read.
func (m *machine) detect(first byte) Language {
	if first == csi {
		return ANSI
	}
	size := lookAhead
	if m.DetectEarly {
		size = m.in.reader.Buffered()
	}
	ahead, onlyResets := m.in.peek(size), first == esc
	for found := first == esc; len(ahead) > 0; _, ahead, found = bytes.Cut(ahead, []byte{esc}) {
		switch start := ahead[:min(len(ahead), 32)]; {
		case !found:
		case bytes.HasPrefix(start, []byte(exitLanguage)):
			ahead = nil
		case pclCommand.Match(start):
			return PCL
		case ansiCommand.Match(start):
			return ANSI
		case bytes.IndexByte([]byte("EDHKLMP9"), start[0]) < 0: // these mean something in two languages
			return ESCP
		case start[0] != 'E':
			onlyResets = false
		}
	}
	if onlyResets && !m.Inked() { // ESC E resets a LaserJet; on an Epson it would be bold that never ends
		return PCL
	}
	return ESCP
}

// plainText is the plain line printer. It reads a command in the language that it
// seems to be in, to learn its length, and does not obey it.
type plainText struct {
	real   *machine
	reader dialect
}

func (d *plainText) control(byte) bool { return false }

func (d *plainText) escape() {
	d.real.unknown(append([]byte{esc}, d.real.in.peek(1)...)...)
	if d.reader == nil {
		dummy := newMachine(d.real.Options, d.real.in, func(*page.Page) {}, new(Notes))
		d.reader = newDialect(d.real.detect(esc), &dummy)
	}
	d.reader.escape()
}
