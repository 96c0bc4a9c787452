package ibm5250

import (
	"bytes"
	"errors"

	"vipterm/emulator"
	"vipterm/emulator/internal/bytescreen"
	"vipterm/internal/term"
)

func (t *terminal) Type(r rune, how term.Origin) error {
	if t.request != nil {
		return t.typeRequest(r)
	}
	return t.remember(t.typeInField(r, how))
}

func (t *terminal) Move(p emulator.Position) error {
	if t.request != nil {
		return requestOpen()
	}
	at, err := t.Address(p)
	if err == nil {
		err = t.moveTo(at)
	}
	return t.remember(err)
}

func (t *terminal) Do(a emulator.Action) error {
	if t.request != nil {
		return t.doRequest(a)
	}
	return t.remember(t.press(a))
}

// remember keeps the code of a refusal for the Help key, until the next input.
func (t *terminal) remember(err error) error {
	t.refused, _ = errors.AsType[*operatorError](err)
	return err
}

func (t *terminal) press(a emulator.Action) error {
	switch a {
	case emulator.Reset:
		t.reset()
	case emulator.Attention:
		t.errorLine = nil
		t.send(newReply(flagAttention, opNone))
	case emulator.TestRequest:
		t.send(newReply(flagTestRequest, opNone))
	case emulator.SystemRequest:
		t.request = &requestLine{}
	case emulator.Insert:
		t.insert = !t.insert
	case emulator.Help:
		t.help()
	default:
		if key, ok := aids[a]; ok {
			return t.submit(key)
		}
		if at, ok := t.destination(a); ok {
			return t.moveTo(at)
		}
		return t.edit(a)
	}
	return nil
}

// reset ends an error if there is one, and otherwise a wait for the host.
func (t *terminal) reset() {
	if t.errorLine == nil && t.refused == nil {
		t.unlockKeyboard(false)
	}
	t.errorLine, t.insert = nil, false
}

// help asks about the error at hand (RFC 1205, 3), or else about the screen.
func (t *terminal) help() {
	code, ok := t.errorCode()
	if !ok {
		t.errorLine = nil
		t.answer(aidHelp)
		return
	}
	r := newReply(flagHelp, opNone)
	r.Data = appendWord(r.Data, code)
	t.send(r)
}

// errorCode returns the last refusal's code, or the four digits after the first
// attribute of the host's message, as packed decimal.
func (t *terminal) errorCode() (int, bool) {
	if t.refused != nil {
		return t.refused.code, true
	}
	if t.errorLine == nil {
		return 0, false
	}
	code := 0
	for _, b := range t.errorLine[1:5] {
		if !isDigit(b) {
			return 0, false
		}
		code = code<<4 | int(b-zero)
	}
	return code, true
}

func (t *terminal) submit(key aid) error {
	if t.sendsFields(key) {
		if err := t.checkSubmit(key); err != nil {
			return err
		}
	}
	t.answer(key)
	return nil
}

// inputField returns the field under the cursor, if the operator may type in it.
func (t *terminal) inputField() *field {
	if f := t.fieldAt(t.cursor); f != nil && !f.is(bypass) {
		return f
	}
	return nil
}

// destination returns where a cursor key leads.
func (t *terminal) destination(a emulator.Action) (int, bool) {
	var target *field
	switch a {
	case emulator.Tab:
		target = t.nextInput(t.cursor + 1)
	case emulator.Backtab:
		target = t.previousInput(t.cursor)
	case emulator.Newline:
		row := (t.cursor/t.Cols + 1) % t.Rows * t.Cols
		if f := t.fieldAt(row); len(t.fields) == 0 || f != nil && !f.is(bypass) {
			return row, true
		}
		target = t.nextInput(row)
	case emulator.Home:
	case emulator.End:
		return t.endOfText(), true
	default:
		return t.Step(t.cursor, a)
	}
	if target == nil {
		return t.home(), true
	}
	return target.start, true
}

func (t *terminal) endOfText() int {
	f := t.inputField()
	if f == nil {
		return t.cursor
	}
	return min(f.start+len(trimBlanks(t.text[f.start:f.dataEnd()])), f.dataEnd()-1)
}

func trimBlanks(data []byte) []byte { return bytes.TrimRight(data, "\x00\x40") }

// moveTo moves the cursor, unless that leaves a changed field unfinished.
func (t *terminal) moveTo(at int) error {
	if f := t.inputField(); f != nil && t.editing && f != t.fieldAt(at) {
		if err := f.checkLeave(t.text[f.start:f.dataEnd()]); err != nil {
			return err
		}
		t.editing = false
	}
	t.cursor, t.exitDue = at, false
	return nil
}

func (t *terminal) edit(a emulator.Action) error {
	var change func(*field) error
	switch a {
	case emulator.Backspace:
		change = t.backspace
	case emulator.Delete:
		change = t.delete
	case emulator.EraseEOF:
		change = func(f *field) error { return t.erase(f, t.cursor) }
	case emulator.EraseField:
		change = func(f *field) error { return t.erase(f, f.start) }
	case emulator.FieldExit, emulator.FieldPlus, emulator.FieldMinus:
		change = func(f *field) error { return t.fieldExit(f, a == emulator.FieldMinus) }
	case emulator.Dup:
		change = t.dup
	default:
		return bytescreen.NoKey(a)
	}
	f, err := t.keyedField()
	if err != nil {
		return err
	}
	return change(f)
}
