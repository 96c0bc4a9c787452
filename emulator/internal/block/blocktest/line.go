package blocktest

import (
	"slices"
	"strings"

	"vipterm/emulator"
	"vipterm/internal/term"
)

// Line records what a terminal or a formatter puts out.
type Line struct {
	Busy bool // what PrinterBusy answers

	Sent      []term.Message
	Unknowns  []string
	Concealed []term.Span
	Left      []*emulator.Snapshot // the screen at each Leaving
	Rolled    [][]emulator.Cell
	Runs      []Run
	Pages     []*emulator.Snapshot

	Bells, Copies, Syncs int

	terminal term.Terminal
}

// Run is one call of Print.
type Run struct {
	Stream term.Stream
	Data   string
}

func (l *Line) Send(m term.Message) {
	m.Data, m.Secrets = slices.Clone(m.Data), slices.Clone(m.Secrets)
	l.Sent = append(l.Sent, m)
}

func (l *Line) Signal(term.Signal)               {}
func (l *Line) Bell()                            { l.Bells++ }
func (l *Line) Unknown(raw []byte)               { l.Unknowns = append(l.Unknowns, string(raw)) }
func (l *Line) Conceal(span term.Span)           { l.Concealed = append(l.Concealed, span) }
func (l *Line) Leaving()                         { l.Left = append(l.Left, l.terminal.Snapshot()) }
func (l *Line) RolledOff(row []emulator.Cell)    { l.Rolled = append(l.Rolled, slices.Clone(row)) }
func (l *Line) Print(s term.Stream, data []byte) { l.Runs = append(l.Runs, Run{s, string(data)}) }
func (l *Line) PrintScreen()                     { l.Copies++ }
func (l *Line) Page(page *emulator.Snapshot)     { l.Pages = append(l.Pages, page) }

func (l *Line) PrinterBusy(sync bool) bool {
	if sync {
		l.Syncs++
	}
	return l.Busy
}

// Printed returns the runs of print data, with neighbours of one stream joined.
func (l *Line) Printed() (joined []Run) {
	for _, run := range l.Runs {
		if last := len(joined) - 1; last >= 0 && joined[last].Stream == run.Stream {
			joined[last].Data += run.Data
		} else {
			joined = append(joined, run)
		}
	}
	return joined
}

// Text returns the rows of a screen joined by line feeds, without trailing blanks.
func Text(s *emulator.Snapshot) string {
	lines := s.Lines()
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}
