// Package termtest runs a terminal without a session, for tests.
package termtest

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/term"
)

// Rig is a terminal with a record of what it told its line.
type Rig struct {
	term.Terminal
	tb testing.TB

	Sent      []term.Message
	Signals   []term.Signal
	Bells     int
	Unknowns  int
	Leavings  int
	Rolled    []string
	Concealed []byte // the bytes themselves

	receiving []byte
}

// New builds a terminal with the named character set.
func New(tb testing.TB, build func(term.Config, term.Line) term.Terminal, set string, config term.Config) *Rig {
	tb.Helper()
	var err error
	if config.Charset, err = charset.Lookup(set); err != nil {
		tb.Fatal(err)
	}
	r := &Rig{tb: tb}
	r.Terminal = build(config, line{rig: r})
	return r
}

// line leaves out the printer's methods, so that a call to one fails the test.
type line struct {
	term.Line
	rig *Rig
}

func (l line) Send(m term.Message) {
	m.Data, m.Secrets = slices.Clone(m.Data), slices.Clone(m.Secrets)
	l.rig.Sent = append(l.rig.Sent, m)
}

func (l line) Signal(s term.Signal) { l.rig.Signals = append(l.rig.Signals, s) }
func (l line) Bell()                { l.rig.Bells++ }
func (l line) Unknown([]byte)       { l.rig.Unknowns++ }
func (l line) Leaving()             { l.rig.Leavings++ }

func (l line) Conceal(s term.Span) {
	l.rig.Concealed = append(l.rig.Concealed, l.rig.receiving[s.From:s.To]...)
}

func (l line) RolledOff(row []emulator.Cell) {
	s := emulator.Snapshot{Status: row}
	l.rig.Rolled = append(l.rig.Rolled, s.StatusText())
}

// Quiet is a line that forgets scrolled rows and has nothing else, for benchmarks.
type Quiet struct{ term.Line }

// RolledOff does nothing.
func (Quiet) RolledOff([]emulator.Cell) {}

// Leaving does nothing.
func (Quiet) Leaving() {}

// Send does nothing.
func (Quiet) Send(term.Message) {}

// Hex decodes hexadecimal digits, with any spaces between them.
func Hex(digits string) []byte {
	b, err := hex.DecodeString(strings.Join(strings.Fields(digits), ""))
	if err != nil {
		panic(err)
	}
	return b
}

// Receive passes host data to the terminal.
func (r *Rig) Receive(data []byte) {
	r.receiving = data
	r.Terminal.Receive(data)
}

// Try types text in which <name> is an action, up to the first refusal.
func (r *Rig) Try(keys string) error {
	for keys != "" {
		name, rest, closed := strings.Cut(keys[1:], ">")
		action, err := emulator.ParseAction(name)
		if keys[0] == '<' && closed && err == nil {
			keys, err = rest, r.Do(action)
		} else {
			first := []rune(keys)[0]
			keys, err = keys[len(string(first)):], r.Type(first, term.Keyed)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Keys is Try for keys that must be accepted.
func (r *Rig) Keys(keys string) {
	r.tb.Helper()
	if err := r.Try(keys); err != nil {
		r.tb.Fatalf("%s: %v", keys, err)
	}
}

// Take returns and forgets all that was sent, and the secret part of it.
func (r *Rig) Take() (data, secrets []byte) {
	for _, m := range r.Sent {
		data = append(data, m.Data...)
		for _, s := range m.Secrets {
			secrets = append(secrets, m.Data[s.From:s.To]...)
		}
	}
	r.Sent = nil
	return data, secrets
}

// WantSent checks what was sent since the last check.
func (r *Rig) WantSent(want []byte) {
	r.tb.Helper()
	if got, _ := r.Take(); !bytes.Equal(got, want) {
		r.tb.Errorf("sent % X\nwant % X", got, want)
	}
}

// WantRows checks the rows from the given one on, less their trailing spaces.
func (r *Rig) WantRows(first int, want ...string) {
	r.tb.Helper()
	for i, got := range r.Snapshot().Lines()[first-1:][:len(want)] {
		if got = strings.TrimRight(got, " "); got != want[i] {
			r.tb.Errorf("row %d is %q, want %q", first+i, got, want[i])
		}
	}
}

// WantCursor checks the cursor.
func (r *Rig) WantCursor(row, col int) {
	r.tb.Helper()
	if got := r.Snapshot().Cursor; got != (emulator.Position{Row: row, Col: col}) {
		r.tb.Errorf("the cursor is at %v, want {%d %d}", got, row, col)
	}
}

// WantLock checks the keyboard.
func (r *Rig) WantLock(want emulator.Lock) {
	r.tb.Helper()
	if got := r.Lock(); got != want {
		r.tb.Errorf("the lock is %q, want %q", got, want)
	}
}
