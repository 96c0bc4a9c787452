package block

import (
	"slices"

	"vipterm/emulator"
	"vipterm/internal/term"
)

// overflowMessage is a message that ran past the last row. RFC 1921, 6.3.1 has the
// terminal clear the screen and process it again.
type overflowMessage struct {
	data     []byte
	began    messageStart
	shown    int  // how much of data has had its effect
	replayed bool // the message has been processed again from its start
}

// messageStart is what must be put back before a message is processed again.
type messageStart struct {
	state  state
	size   Size
	echoed int // Without it, the second pass would not recognise the echo of a password, and would show it.
}

func (t *Terminal) messageStart() messageStart {
	return messageStart{state: t.state, size: t.screen.extent(), echoed: t.keyed.echoed}
}

func (t *Terminal) returnTo(start *messageStart) {
	if t.screen.extent() != start.size {
		t.resize(start.size)
	}
	t.state = start.state
	t.keyed.echoed = min(start.echoed, len(t.keyed.text))
}

func (t *Terminal) overflow(message overflowMessage) {
	t.overflowing = &message
	if t.config.Settings.PageOverflow == emulator.OverflowClear {
		t.turnAllPages()
		return
	}
	message.data = slices.Clone(message.data)
	t.concealLaterPages()
}

// concealLaterPages runs the overflowing message on a copy of the terminal, because hidden text
// on its later pages can only be reported while it is in Receive.
func (t *Terminal) concealLaterPages() {
	scratch, message := *t, *t.overflowing
	scratch.screen, scratch.status = t.screen.clone(), t.status.clone()
	scratch.overflowing = &message
	scratch.line = concealingLine{line: t.line}
	scratch.config.Explain, scratch.config.Classifier = nil, nil
	scratch.turnAllPages()
}

func (t *Terminal) turnAllPages() {
	for t.overflowing != nil {
		t.turnPage()
	}
}

// turnPage clears the screen and shows the next page of the overflowing message.
func (t *Terminal) turnPage() {
	message := t.overflowing
	t.wipe()
	if message.replayed {
		message.shown = t.feed(message.data, message.shown)
	} else {
		t.replay(message)
	}
	if !t.overflowed {
		t.overflowing = nil
		t.endMessage()
	}
}

// replay processes a message from its start. What has already had its effect
// is only drawn, and a page that holds nothing new is passed over.
func (t *Terminal) replay(message *overflowMessage) {
	status := t.status.clone() // The status line keeps the edits of the first pass, and must not get them twice.
	t.returnTo(&message.began)
	message.replayed = true
	t.silently(func() {
		for i := t.feed(message.data[:message.shown], 0); t.overflowed; i = t.feed(message.data[:message.shown], i) {
			t.wipe()
		}
	})
	// The widths differ only if maxWork stopped the second pass before a change of size.
	if status.cols == t.screen.cols {
		t.status = status
	}
	stop := t.feed(message.data, message.shown)
	if t.overflowed && stop == message.shown {
		t.silently(t.wipe)
		stop = t.feed(message.data, stop)
	}
	message.shown = stop
}

func (t *Terminal) silently(do func()) {
	line := t.line
	explain := t.config.Explain
	classifier := t.config.Classifier
	t.line = silentLine{}
	t.config.Explain = nil
	t.config.Classifier = nil
	do()
	t.line = line
	t.config.Explain = explain
	t.config.Classifier = classifier
}

func (t *Terminal) giveUpMessage() {
	if t.overflowing != nil {
		t.overflowing, t.overflowed = nil, false
		t.endMessage()
	}
}

// silentLine is a [term.Line] that leads nowhere.
type silentLine struct{}

func (silentLine) Send(term.Message)         {}
func (silentLine) Signal(term.Signal)        {}
func (silentLine) Bell()                     {}
func (silentLine) Unknown([]byte)            {}
func (silentLine) Conceal(term.Span)         {}
func (silentLine) Leaving()                  {}
func (silentLine) RolledOff([]emulator.Cell) {}
func (silentLine) Print(term.Stream, []byte) {}
func (silentLine) PrintScreen()              {}
func (silentLine) PrinterBusy(bool) bool     { return false }

// concealingLine passes on nothing but Conceal.
type concealingLine struct {
	silentLine
	line term.Line
}

func (l concealingLine) Conceal(span term.Span) { l.line.Conceal(span) }
