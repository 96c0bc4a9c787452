// Package blocktest drives a TNVIP terminal in tests, as host and as operator.
package blocktest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"vipterm/emulator"
	"vipterm/emulator/internal/termtest"
	"vipterm/emulator/models"
	"vipterm/internal/charset"
	"vipterm/internal/term"
)

// Rig is a [termtest.Rig] for a TNVIP terminal. Its steps can be chained.
type Rig struct {
	term.Station
	Line   *termtest.Record
	Config term.Config
	base   *termtest.Rig
	t      termtest.Reporter
	family term.Family
}

// Run is one call of Print.
type Run = termtest.Run

// New returns a rig for a model with the default settings.
func New(t termtest.Reporter, model string) *Rig {
	t.Helper()
	r := &Rig{t: t, Config: term.Config{Settings: emulator.DefaultSettings()}}
	return r.Model(model)
}

// Cases are tests by the name of the behaviour that each checks.
type Cases map[string]func(*Rig)

// Run runs each case on a new rig. An unknown command that a case does not expect fails it.
func (cases Cases) Run(t *testing.T, model string) {
	for name, run := range cases {
		t.Run(name, func(t *testing.T) {
			r := New(t, model)
			run(r)
			r.WantUnknown()
		})
	}
}

// Model starts again with another model, and its character set.
func (r *Rig) Model(name string) *Rig {
	model, err := models.Find(name)
	r.must(err)
	r.Config.Model, r.family = name, model.Family
	return r.Charset(model.Charset)
}

// Charset starts again with another character set.
func (r *Rig) Charset(name string) *Rig {
	set, err := charset.Lookup(name)
	r.must(err)
	r.Config.Charset = set
	return r.Restart()
}

// Set starts again with changed settings.
func (r *Rig) Set(change func(*emulator.Settings)) *Rig {
	change(&r.Config.Settings)
	return r.Restart()
}

// Restart starts again with the rig's Config.
func (r *Rig) Restart() *Rig {
	r.base = termtest.New(r.t, r.family.New, r.Config.Charset.Name(), r.Config)
	r.Station, r.Line = r.base.Terminal.(term.Station), &r.base.Record
	return r
}

func (r *Rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("%v", err)
	}
}

// Host sends each message.
func (r *Rig) Host(messages ...string) *Rig {
	for _, message := range messages {
		data := []byte(message)
		r.base.Receive(data)
		clear(data) // the terminal must not have kept it
	}
	return r
}

// Signal passes on a signal.
func (r *Rig) Signal(signal term.Signal) *Rig {
	r.Notify(signal)
	return r
}

// Format lays out print data and returns the pages.
func (r *Rig) Format(parts ...string) []*emulator.Snapshot {
	r.Line.Pages = nil
	formatter := r.family.NewFormatter(r.Config, r.base.Paper())
	for _, part := range parts {
		formatter.Write([]byte(part))
	}
	formatter.Close()
	return r.Line.Pages
}

// Keys types text.
func (r *Rig) Keys(text string) *Rig {
	r.t.Helper()
	for _, c := range text {
		r.must(r.Type(c, term.Keyed))
	}
	return r
}

// Press presses keys.
func (r *Rig) Press(actions ...emulator.Action) *Rig {
	r.t.Helper()
	for _, action := range actions {
		r.must(r.Do(action))
	}
	return r
}

// Click moves the cursor.
func (r *Rig) Click(row, col int) *Rig {
	r.t.Helper()
	r.must(r.Move(emulator.Position{Row: row, Col: col}))
	return r
}

// Refuses checks that an input fails, naming the reason, and changes nothing.
func (r *Rig) Refuses(reason string, input func() error) *Rig {
	r.t.Helper()
	before, sent := r.Snapshot(), len(r.Line.Sent)
	if err := input(); err == nil || !strings.Contains(err.Error(), reason) {
		r.t.Errorf("got %v, want a refusal that says %q", err, reason)
	}
	return r.Want("screen after a refusal", r.Snapshot(), before).Want("messages after a refusal", len(r.Line.Sent), sent)
}

// RefusesKey is Refuses for a character.
func (r *Rig) RefusesKey(c rune, reason string) *Rig {
	r.t.Helper()
	return r.Refuses(reason, func() error { return r.Type(c, term.Keyed) })
}

// RefusesAction is Refuses for an action.
func (r *Rig) RefusesAction(action emulator.Action, reason string) *Rig {
	r.t.Helper()
	return r.Refuses(reason, func() error { return r.Do(action) })
}

// Want compares any two values.
func (r *Rig) Want(what string, got, want any) *Rig {
	r.t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		r.t.Errorf("%s (-want +got):\n%s", what, diff)
	}
	return r
}

// WantText checks the whole screen, as [Text] gives it.
func (r *Rig) WantText(text string) *Rig {
	r.t.Helper()
	return r.Want("screen", Text(r.Snapshot()), text)
}

// Text returns the rows of a screen joined by line feeds, without trailing blanks.
func Text(s *emulator.Snapshot) string {
	lines := s.Lines()
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}

// WantColors checks the colours of a row's first cells, which are named with spaces between.
func (r *Rig) WantColors(row int, names string) *Rig {
	r.t.Helper()
	want := strings.Fields(names)
	var got []string
	for _, c := range r.Snapshot().Row(row)[:len(want)] {
		got = append(got, c.Color.String())
	}
	return r.Want(fmt.Sprint("colours in row ", row), got, want)
}

// WantRow checks a row, less its trailing spaces.
func (r *Rig) WantRow(row int, text string) *Rig {
	r.t.Helper()
	r.base.WantRows(row, text)
	return r
}

// WantCursor checks the cursor.
func (r *Rig) WantCursor(row, col int) *Rig {
	r.t.Helper()
	r.base.WantCursor(row, col)
	return r
}

// WantStyle checks which cells of a row have a style; mask has an x for each, and dots between.
func (r *Rig) WantStyle(row int, style emulator.Style, mask string) *Rig {
	r.t.Helper()
	return r.Want(fmt.Sprintf("style %#x in row %d", style, row), Mask(r.Snapshot().Row(row), style), mask)
}

// Mask spells the cells that have a style, as WantStyle takes it.
func Mask(cells []emulator.Cell, style emulator.Style) string {
	mask := []byte(strings.Repeat(".", len(cells)))
	for i, c := range cells {
		if c.Style&style == style {
			mask[i] = 'x'
		}
	}
	return strings.TrimRight(string(mask), ".")
}

// WantLock checks the keyboard lock.
func (r *Rig) WantLock(lock emulator.Lock) *Rig {
	r.t.Helper()
	r.base.WantLock(lock)
	return r
}

// WantSent checks and forgets the messages sent. Each is spelt as its function
// codes and a bar, if it has any, then its data with secrets in guillemets.
func (r *Rig) WantSent(want ...string) *Rig {
	r.t.Helper()
	var got []string
	for _, m := range r.Line.Sent {
		text, from := "", 0
		if m.FC1|m.FC2 != 0 {
			text = string([]byte{max(m.FC1, ' '), max(m.FC2, ' '), '|'})
		}
		for _, span := range m.Secrets {
			text += string(m.Data[from:span.From]) + "«" + string(m.Data[span.From:span.To]) + "»"
			from = span.To
		}
		got = append(got, text+string(m.Data[from:]))
	}
	r.Line.Sent = nil
	return r.Want("messages", got, want)
}

// Transmits presses Transmit, checks the message as WantSent does, and frees the keyboard.
func (r *Rig) Transmits(want string) *Rig {
	r.t.Helper()
	return r.Press(emulator.Transmit).WantSent(want).Press(emulator.Reset)
}

// WantUnknown checks and forgets the unknown commands reported.
func (r *Rig) WantUnknown(want ...string) *Rig {
	r.t.Helper()
	got := r.Line.Unknowns
	r.Line.Unknowns = nil
	return r.Want("unknown commands", got, want)
}

// WantInputs checks the input fields, each spelt as row,col+length.
func (r *Rig) WantInputs(want ...string) *Rig {
	r.t.Helper()
	var got []string
	for _, f := range r.Snapshot().Fields {
		if f.Input {
			got = append(got, fmt.Sprintf("%d,%d+%d", f.Start.Row, f.Start.Col, f.Length))
		}
	}
	return r.Want("input fields", got, want)
}
