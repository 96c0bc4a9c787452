// Package termtest runs a terminal without a session, for tests. A [Rig] records
// what the terminal puts out, and checks it. Package blocktest builds on it.
package termtest

import (
	"bytes"
	"encoding/hex"
	"strings"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/term"
)

// Reporter is the part of [testing.T] that a rig uses. A property test has it too.
type Reporter interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// Rig is a terminal with a record of what it told its line.
type Rig struct {
	term.Terminal
	Record
	tb        Reporter
	receiving []byte // the data now in Receive
}

// New builds a terminal with the named character set.
func New(tb Reporter, build func(term.Config, term.Line) term.Terminal, set string, config term.Config) *Rig {
	tb.Helper()
	var err error
	config.Charset, err = charset.Lookup(set)
	if err != nil {
		tb.Fatalf("%v", err)
	}
	r := &Rig{tb: tb}
	r.Terminal = build(config, recorder{r})
	return r
}

// Quiet is a line for benchmarks, which forgets what a screen puts out. It has no printer.
type Quiet struct{ term.Line }

func (Quiet) RolledOff([]emulator.Cell) {}
func (Quiet) Leaving()                  {}
func (Quiet) Send(term.Message)         {}
func (Quiet) Conceal(term.Span)         {}
func (Quiet) Unknown([]byte)            {}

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
		got = strings.TrimRight(got, " ")
		if got != want[i] {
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
