package app

import (
	"slices"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
	"vipterm/internal/trace"
)

// line is the engine as its terminal sees it.
type line struct{ *engine }

func (l line) Send(m term.Message) {
	if l.link == nil {
		return
	}
	if l.history != nil && l.keyboard.acting && l.terminal.Focus().Mode == emulator.FormMode {
		l.history.keep(l.terminal.Snapshot()) // the host may redraw the form without wiping it
	}
	l.hasSent = l.hasSent || l.keyboard.acting
	l.keyboard.forgetEdits()
	l.transcript.input(m)
	l.link.send(m)
}

func (l line) Signal(signal term.Signal) {
	if l.link != nil {
		l.link.signal(signal)
	}
}

func (l line) Bell() { l.bellRung = true }

func (l line) Unknown(raw []byte) { l.skipped(raw) }

func (l line) Conceal(span term.Span) { l.journal.conceal(span) }

func (l line) Leaving() {
	if l.history != nil {
		l.history.keep(l.terminal.Snapshot())
	}
}

func (l line) RolledOff(row []emulator.Cell) { l.history.keepRow(row) }

func (l line) Print(stream term.Stream, data []byte) { l.printing.write(stream, data) }

func (l line) PrintScreen() {
	if p := &l.printing; len(p.hostCopies) < maxCopies {
		p.hostCopies = append(p.hostCopies, l.terminal.Snapshot())
	} else if p.failure == nil {
		p.failure = phrase.Errorf("the host asked for more than %d screen copies in one message, and was told that the print failed", maxCopies)
	}
}

func (l line) PrinterBusy(settle bool) bool {
	if settle {
		l.printing.sync()
	}
	return l.printing.paused || l.printing.failure != nil
}

// skipped counts a command that was not recognised.
func (e *engine) skipped(raw []byte) {
	raw = raw[:min(len(raw), unknownLength)]
	e.unknown.add(raw)
	if e.journal.mayNote() {
		e.journal.note("unknown command: " + trace.Plain(raw).String())
	}
}

const (
	unknownKept   = 50
	unknownLength = 24
)

// unknownLog keeps the latest unknown commands for the inspector.
type unknownLog struct {
	count     int
	ring      [unknownKept][]byte
	described []string
}

func (u *unknownLog) add(raw []byte) {
	slot := &u.ring[u.count%unknownKept]
	*slot = append((*slot)[:0], raw...)
	u.count++
	u.described = nil
}

func (u *unknownLog) describe() []string {
	if u.described == nil {
		for n := max(0, u.count-unknownKept); n < u.count; n++ {
			u.described = append(u.described, trace.Plain(u.ring[n%unknownKept]).String())
		}
	}
	return slices.Clip(u.described)
}
