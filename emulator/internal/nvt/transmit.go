package nvt

import (
	"strings"
	"unicode/utf8"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

const noControl = -1

// breakCode stands for Telnet's Break among the characters of a line.
const breakCode = -2

// controlCodes is figure 5 of RFC 452, less its letters. Its cent key for ESC
// and its not sign for DEL are missing from most keyboards, so [ and ~ do too.
var controlCodes = map[rune]rune{
	'<': '[', '>': ']', '(': '{', ')': '}', '/': '\\', '"': '^', '\'': '`',
	'@': 0x00, '[': esc, '6': 0x1C, '7': 0x1D, '8': 0x1E, '9': 0x1F, '_': 0x1F, '¬': 0x7F, '~': 0x7F,
	'1': breakCode,
}

func (t *terminal) isControl(k key) bool { return k.keyed && k.r == t.control }

// controlCode returns what a character means after the control character.
func (t *terminal) controlCode(r rune) (rune, bool) {
	switch {
	case r == t.control:
		return r, true
	case r >= 'A' && r <= 'Z', r >= 'a' && r <= 'z':
		return r & 0x1F, true
	default:
		code, ok := controlCodes[r]
		return code, ok
	}
}

// translate applies the control character to the line, and reports whether the
// line's end is to be sent.
func (t *terminal) translate() (text []rune, ended bool) {
	keys := t.input.keys
	for i := 0; i < len(keys); i++ {
		r := keys[i].r
		if t.isControl(keys[i]) {
			if i == len(keys)-1 {
				return text, i == 0
			}
			if code, ok := t.controlCode(keys[i+1].r); ok {
				r = code
				i++
			}
		}
		text = append(text, r)
	}
	return text, true
}

func (t *terminal) transmit() error {
	if keys := t.input.keys; len(keys) > 1 && t.isControl(keys[0]) && keys[1].r == ' ' {
		return t.command()
	}
	text, ended := t.translate()
	for _, r := range text {
		if err := t.Charset.Check(r); r != breakCode && err != nil {
			return err
		}
	}
	t.send(text, ended)
	if !t.echo.remote && t.Settings.Echo != emulator.EchoRemote {
		t.echoLocally(text, ended)
	}
	t.input = input{}
	t.locked = ended && t.Settings.HalfDuplex
	return nil
}

func (t *terminal) send(text []rune, ended bool) {
	var data []byte
	for i, r := range text {
		if r == breakCode {
			t.sendText(data, "")
			t.line.Signal(term.Break)
			data = nil
			continue
		}
		b, _ := t.Charset.Encode(r)
		data = append(data, b)
		// A carriage return on its own is CR NUL (RFC 854).
		if r == '\r' && !t.ebcdic && (i == len(text)-1 || text[i+1] != '\n') {
			data = append(data, 0)
		}
	}
	switch {
	case !ended:
		t.sendText(data, "")
	case t.ebcdic:
		t.sendText(data, "\x15")
	default:
		t.sendText(data, "\r\n")
	}
}

func (t *terminal) sendText(text []byte, end string) {
	t.echo.sent(t.paper.prompt(), text)
	m := term.Message{Data: text}
	if t.secret() && len(text) > 0 {
		m.Secrets = []term.Span{{From: 0, To: len(text)}}
	}
	if m.Data = append(m.Data, end...); len(m.Data) > 0 {
		t.line.Send(m)
	}
}

func (t *terminal) echoLocally(text []rune, ended bool) {
	for _, r := range text {
		if !t.input.secret && (r >= ' ' || r == '\t') {
			t.paper.print(r)
		}
	}
	if ended {
		t.paper.newLine()
	}
}

// command carries out a line that starts with the control character and a space (RFC 452, Controls).
func (t *terminal) command() error {
	var line strings.Builder
	for _, k := range t.input.keys[1:] {
		line.WriteRune(k.r)
	}
	word, argument, _ := strings.Cut(strings.TrimSpace(line.String()), " ")
	argument = strings.TrimSpace(argument)
	switch word = strings.ToUpper(word); {
	case word == "CONTROL" && utf8.RuneCountInString(argument) == 1:
		t.control, _ = utf8.DecodeRuneInString(argument)
	case word == "BREAK":
		t.signal(emulator.Break)
	case word == "SYNC":
		t.signal(emulator.Sync)
	case word == "ATTN", word == "AATN": // the RFC prints the second
		t.signal(emulator.Attention)
	default:
		return phrase.Errorf("the controls that can be typed are CONTROL with one character, BREAK, SYNC and ATTN; the others are in the menu and the profile")
	}
	t.input = input{}
	return nil
}
