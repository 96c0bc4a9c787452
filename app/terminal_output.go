package app

import (
	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// terminalOutput is the engine as its terminal sees it.
type terminalOutput struct{ *engine }

func (o terminalOutput) Send(m term.Message) {
	if o.link == nil {
		return
	}
	if o.history != nil && o.keyboard.acting && o.terminal.Focus().Mode == emulator.FormMode {
		o.history.AddScreen(o.terminal.Snapshot()) // the host may redraw the form without wiping it
	}
	o.hasSent = o.hasSent || o.keyboard.acting
	o.keyboard.pressSent = o.keyboard.pressSent || o.keyboard.acting
	o.keyboard.forgetEdits()
	o.log.Input(m)
	o.link.send(m)
}

func (o terminalOutput) Signal(signal term.Signal) {
	if o.link != nil {
		o.link.signal(signal)
	}
}

func (o terminalOutput) Bell() { o.bellRung = true }

func (o terminalOutput) Unknown(raw []byte) { o.skipped(raw) }

func (o terminalOutput) Conceal(span term.Span) { o.tracer.Conceal(span) }

func (o terminalOutput) Leaving() {
	if o.history != nil {
		o.history.AddScreen(o.terminal.Snapshot())
	}
}

func (o terminalOutput) RolledOff(row []emulator.Cell) { o.history.AddRow(row) }

func (o terminalOutput) Print(stream term.Stream, data []byte) { o.printing.write(stream, data) }

func (o terminalOutput) PrintScreen() {
	if p := &o.printing; len(p.hostCopies) < maxCopies {
		p.hostCopies = append(p.hostCopies, o.terminal.Snapshot())
	} else if p.failure == nil {
		p.failure = phrase.Errorf("the host asked for more than %d screen copies in one message, and was told that the print failed", maxCopies)
	}
}

func (o terminalOutput) PrinterBusy(sync bool) bool {
	if sync {
		o.printing.sync()
	}
	return o.printing.paused || o.printing.failure != nil
}
