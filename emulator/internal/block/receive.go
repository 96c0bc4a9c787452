package block

import (
	"fmt"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/term"
)

// Receive implements [term.Terminal].
func (t *Terminal) Receive(data []byte) {
	t.giveUpMessage()
	if t.dataUnlocks() {
		t.waiting = false
	}
	t.spareInUse = false
	t.screen.moved = false
	t.transmit.tabbedFrom, t.transmit.cleared = nowhere, false
	t.printing.beginMessage()
	message := overflowMessage{data: data, began: t.messageStart()}

	t.receiving = true
	message.shown = t.feed(data, 0)
	if t.overflowed {
		t.overflow(message)
	} else {
		t.endMessage()
	}
	t.receiving = false
}

// maxWork bounds what one message may ask of a form. A one-byte command can
// visit every field, so a record of a million would otherwise take minutes. A
// real screen needs some thousands.
const maxWork = 1 << 24

// feed processes data from offset i until its end or a page overflow, and returns where it stopped.
func (t *Terminal) feed(data []byte, i int) int {
	t.overflowed, t.screen.work = false, 0
	for i < len(data) && !t.overflowed {
		switch {
		case t.screen.work > maxWork:
			t.report(data[i:min(len(data), i+maxSequence)], "too many form commands; the rest of the message is dropped", false)
			return len(data)
		case t.printing.route != NoRoute:
			i += t.routePrint(&t.printing, data[i:])
		case t.shifted.open:
			i += t.shiftedByte(data[i], i)
		case t.lexer.state == ground && t.classes[data[i]] != control:
			i += t.text(data[i:], i)
		default:
			i += t.command(data[i:])
		}
	}
	return i
}

// command takes the command that starts data, or as little as one byte of it, and
// returns how many bytes it took.
func (t *Terminal) command(data []byte) int {
	if t.lexer.state == ground {
		if length := t.syntax.escapeLength(data); length > 0 {
			t.obey(data[:length])
			return length
		}
	}
	return t.commandByte(data[0])
}

// commandByte gives b to the lexer, and returns 0 if it must be read again.
func (t *Terminal) commandByte(b byte) int {
	verdict := t.lexer.step(&t.syntax, b)
	if verdict == incomplete {
		return 1
	}
	raw := t.lexer.sequence()
	switch {
	case t.lexer.tooLong:
		t.report(raw, "command of more than 256 bytes", false)
	case verdict == broken:
		t.report(raw, "unfinished command", false)
	default:
		t.obey(raw)
	}
	t.lexer.reset()
	if verdict == broken {
		return 0
	}
	return 1
}

// obey carries out a complete command, and reports it.
func (t *Terminal) obey(raw []byte) {
	switch {
	case t.isSS2(raw):
		t.shifted.begin(raw)
	case len(raw) > len(charset.SS2) && string(raw[:len(charset.SS2)]) == charset.SS2:
		// The character set has no SS2, so this is skipped. It is still a letter of the site's data.
		t.reportAs(term.Text, raw, "G2 character", false)
	default:
		name, ok := t.execute(raw)
		t.report(raw, name, ok)
	}
}

func (t *Terminal) execute(raw []byte) (name string, ok bool) {
	var command Command
	if len(raw) == 1 && raw[0] < ' ' {
		command = t.presentation.Controls[raw[0]]
	} else {
		command = t.presentation.Commands.find(raw)
	}
	if command.Name == "" {
		return t.presentation.Parse(t, raw)
	}
	if command.Run != nil {
		command.Run(t)
	}
	return command.Name, true
}

// AddressName is the name of a cursor address; a trace adds the place to it.
const AddressName = "cursor address"

// report tells of a command.
func (t *Terminal) report(raw []byte, name string, understood bool) {
	class := term.Command
	if !understood {
		class = term.UnknownCommand
	}
	t.reportAs(class, raw, name, understood)
}

func (t *Terminal) reportAs(class term.Class, raw []byte, name string, understood bool) {
	if !understood {
		t.line.Unknown(raw)
	}
	t.config.Classify(raw, class)
	if t.config.Explain == nil {
		return
	}
	if name == AddressName {
		name = fmt.Sprintf("%s: row %d, column %d", name, t.out().y+1, t.out().x+1)
	}
	switch {
	case name == "":
		name = "unknown command"
	case !understood:
		name = "unknown: " + name
	}
	t.config.Explain(raw, name)
}

func (t *Terminal) explain(raw []byte, meaning string) {
	if t.config.Explain != nil && len(raw) > 0 {
		t.config.Explain(raw, meaning)
	}
}

func (t *Terminal) endMessage() {
	t.followOutput()
	t.answerDeferredStatus()
}

// followOutput moves the transmit pointer past host output, so that a prompt is
// not sent back. A message that leaves the screen alone leaves the pointer too.
func (t *Terminal) followOutput() {
	p, e := &t.screen, &t.transmit
	// A host that writes elsewhere and puts the cursor back has not ended the operator's line.
	resumed := p.pos() == e.resume && e.start < p.pos() && p.at(p.pos()-1).Style&typed != 0
	if p.moved && !e.pinned && !resumed {
		e.start = p.next()
	}
}

// Show implements [term.Terminal].
func (t *Terminal) Show(text []byte) {
	saved := t.modes
	t.modes = modes{mode: emulator.TextMode, roll: true}
	for _, b := range text {
		switch {
		case b == '\r':
			t.CarriageReturn()
		case b == '\n':
			t.LineFeed()
		case b >= ' ' && b < del:
			t.wrap()
			t.screen.edit(t.screen.y).cells[t.screen.x] = emulator.Cell{Rune: rune(b)}
			t.advance(1)
		}
	}
	t.modes = saved
	t.followOutput()
}
