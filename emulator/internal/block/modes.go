package block

import (
	"vipterm/emulator"
	"vipterm/internal/term"
)

// Mode returns the present mode.
func (t *Terminal) Mode() emulator.Mode { return t.mode }

// SetMode changes the mode. Text and fields stay.
func (t *Terminal) SetMode(mode emulator.Mode) {
	t.mode = mode
	switch mode {
	case emulator.FormMode:
		t.enterForm()
	case emulator.CharacterMode:
		t.waiting = false
	default:
	}
}

// enterForm puts the cursor in the first input field. Some hosts leave and enter
// form mode around every message, so a cursor that the host has just addressed
// to an input field stays, and an operator who is filling in the form goes on there.
func (t *Terminal) enterForm() {
	p, resume := &t.screen, t.transmit.resume
	switch {
	case p.addressed && p.fieldAt(p.pos()).input:
	case resume != nowhere && p.fieldAt(resume).input:
		if resume != p.pos() {
			p.moveTo(resume)
		}
	default:
		t.toField(p.inputFrom(0))
	}
}

// SetRoll says whether the last row scrolls or overflows.
func (t *Terminal) SetRoll(on bool) { t.roll = on }

// SetInsert turns insert mode on or off, for host and operator.
func (t *Terminal) SetInsert(on bool) { t.hostInsert, t.insert = on, on }

// SetEchoplex says whether the host echoes what is typed in character mode.
func (t *Terminal) SetEchoplex(on bool) { t.echoplex = on }

// SetSpaceSuppression says whether a transmission drops trailing spaces.
func (t *Terminal) SetSpaceSuppression(on bool) { t.spaceSuppression = on }

// SetKeyboardLock locks the keyboard, or frees it even from a wait for the host.
func (t *Terminal) SetKeyboardLock(locked bool) {
	t.hostLocked, t.waiting = locked, t.waiting && locked
}

// SetCursorHidden hides or shows the cursor.
func (t *Terminal) SetCursorHidden(hidden bool) { t.cursorHidden = hidden }

// SetMessageWaiting lights the indicator until the next transmission or Reset.
func (t *Terminal) SetMessageWaiting() { t.messageWaiting = true }

// SetBell enables or disables the bell.
func (t *Terminal) SetBell(on bool) { t.bellOff = !on }

// Bell sounds the alarm, unless the host has disabled it.
func (t *Terminal) Bell() {
	if !t.bellOff {
		t.line.Bell()
	}
}

// Reply sends an answer to an enquiry. It does not lock the keyboard.
func (t *Terminal) Reply(data []byte) { t.line.Send(term.Message{Data: data}) }

// SelectStatus sends output to the start of the status line, or back to the screen.
func (t *Terminal) SelectStatus(on bool) {
	switch {
	case on && !t.toStatus:
		t.screenPen, t.pen = t.pen, pen{}
	case !on && t.toStatus:
		t.pen = t.screenPen
	}
	t.toStatus = on
	t.status.moveTo(0)
}

// ClearStatus removes the host's message from the status line.
func (t *Terminal) ClearStatus() { t.status.clear() }

// Resize changes the extent of screen memory, clearing it if that differs. The
// zero Size stands for the model's own.
func (t *Terminal) Resize(size Size) {
	if size == (Size{}) {
		size = t.initialSize
	}
	if t.paper == nil && size != t.screen.extent() {
		t.wipe()
		t.resize(size)
	}
}

// Initialize returns to the power-on state, but for the [Registers].
func (t *Terminal) Initialize() {
	t.wipe()
	t.resize(t.initialSize)
	t.resetModes()
}
