package ibm5250

import (
	"bytes"

	"vipterm/emulator"
)

// inputField returns the field under the cursor, if the operator may type in it.
func (t *terminal) inputField() *field {
	if f := t.fieldAt(t.cursor); f != nil && !f.is(bypass) {
		return f
	}
	return nil
}

// activeField returns the field under the cursor if the operator has changed it
// since the cursor entered it (FR 2-119).
func (t *terminal) activeField() *field {
	if !t.active {
		return nil
	}
	return t.inputField()
}

// destination returns where a cursor key leads, and false for any other key.
func (t *terminal) destination(a emulator.Action) (int, bool) {
	switch a {
	case emulator.Tab:
		return t.startOrHome(t.nextInput(t.cursor + 1)), true
	case emulator.Backtab:
		return t.startOrHome(t.previousInput(t.cursor)), true
	case emulator.Newline:
		return t.nextLine(), true
	case emulator.Home:
		return t.home(), true
	case emulator.End:
		return t.endOfText(), true
	case emulator.Left:
		if t.exitDue && !t.version1 {
			return t.cursor, true // The cursor counts as standing after the last position (ACS).
		}
	default:
	}
	return t.Step(t.cursor, a)
}

func (t *terminal) startOrHome(f *field) int {
	if f == nil {
		return t.home()
	}
	return f.start
}

// nextLine returns the first input position at or after the start of the next row.
func (t *terminal) nextLine() int {
	row := (t.cursor/t.Cols + 1) % t.Rows * t.Cols
	if f := t.fieldAt(row); len(t.fields) == 0 || f != nil && !f.is(bypass) {
		return row
	}
	return t.startOrHome(t.nextInput(row))
}

func (t *terminal) endOfText() int {
	f := t.inputField()
	if f == nil {
		return t.cursor
	}
	return min(f.start+len(trimBlanks(t.text[f.start:f.dataEnd()])), f.dataEnd()-1)
}

// trimBlanks returns data without its trailing nulls and blanks.
func trimBlanks(data []byte) []byte { return bytes.TrimRight(data, "\x00\x40") }

// trimNulls returns data without its trailing nulls.
func trimNulls(data []byte) []byte { return bytes.TrimRight(data, "\x00") }

// moveTo moves the cursor, unless that leaves the active field unfinished.
func (t *terminal) moveTo(at int) error {
	if f := t.activeField(); f != nil && f != t.fieldAt(at) {
		if err := f.checkLeave(t.text[f.start:f.dataEnd()]); err != nil {
			return err
		}
	}
	t.goTo(at)
	return nil
}

// goTo moves the cursor without a check. A field stays active while the cursor stays in it.
func (t *terminal) goTo(at int) {
	if t.inputField() != t.fieldAt(at) {
		t.endEntry()
	}
	t.cursor = at
	t.exitDue, t.skips = false, 0
}
