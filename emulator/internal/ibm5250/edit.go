package ibm5250

import (
	"slices"
	"unicode"

	"vipterm/emulator/internal/bytescreen"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// keyedField returns the field that a key would change.
func (t *terminal) keyedField() (*field, error) {
	switch f := t.inputField(); {
	case f == nil:
		return nil, refuse(0x0005, phrase.Errorf("the cursor is in a protected area; press Tab to reach a field"))
	case f.shift() == readerOnly:
		return nil, refuse(0x0004, phrase.Errorf("this field takes no keyboard input; press Tab to reach another"))
	default:
		return f, nil
	}
}

// draft returns a copy of a field's contents, to be changed and then stored
// only if they pass every check.
func (t *terminal) draft(f *field) []byte { return slices.Clone(t.text[f.start:f.dataEnd()]) }

func (t *terminal) touch(f *field) {
	f.format |= modified
	t.editing, t.exitDue = true, false
}

func (t *terminal) typeInField(r rune, how term.Origin) error {
	f, err := t.keyedField()
	if err != nil {
		return err
	}
	b, err := t.accept(f, r)
	if err != nil {
		return err
	}
	data, at := t.draft(f), t.cursor-f.start
	if t.insert {
		if len(trimBlanks(data)) == len(data) {
			return refuse(0x0012, phrase.Errorf("there is no room to insert in this field; delete a character or leave insert mode"))
		}
		copy(data[at+1:], data[at:])
	}
	data[at] = b
	last := at == len(data)-1
	if last && !f.signed() && !f.is(exitRequired) && (how != term.Pasted || !f.is(autoEnter)) {
		return t.finish(f, data, false)
	}
	copy(t.text[f.start:], data)
	t.touch(f)
	if t.exitDue = last; !last {
		t.cursor++
	}
	return nil
}

// accept returns the byte that a character stores at the cursor.
func (t *terminal) accept(f *field, r rune) (byte, error) {
	switch {
	case f.signed() && (t.exitDue || t.cursor == f.dataEnd()):
		return 0, refuse(0x0011, phrase.Errorf("the last position of this field is for the sign; press Field Exit, Field+ or Field-"))
	case t.exitDue:
		return 0, refuse(0x0018, phrase.Errorf("this field is full; press Field Exit to leave it"))
	}
	if upper := unicode.ToUpper(r); f.is(monocase) && t.Charset.Check(upper) == nil {
		r = upper
	}
	b, err := bytescreen.Key(t.Charset, r)
	if err != nil {
		return 0, err
	}
	return b, f.checkShift(r)
}

// finish stores a field's last contents and goes on: to the next field, or to
// the host if the field has auto enter.
func (t *terminal) finish(f *field, data []byte, negative bool) error {
	if err := f.checkLeave(data); err != nil {
		return err
	}
	if f.is(autoEnter) {
		if err := t.checkMandatoryEntry(f); err != nil {
			return err
		}
	}
	copy(t.text[f.start:], data)
	switch {
	case f.signed() && negative:
		t.text[f.dataEnd()] = minus
	case f.signed():
		t.text[f.dataEnd()] = 0
	case negative:
		negate(t.text[f.start:f.end()])
	}
	f.format |= modified
	t.endFieldEdit()
	if f.is(autoEnter) {
		t.answer(aidEnter)
	} else {
		t.cursor = t.nextInput(f.end()).start
	}
	return nil
}

// afterTyping returns the offset in a field of the first position not yet typed.
func (t *terminal) afterTyping(f *field) int {
	if t.exitDue {
		return f.dataEnd() - f.start
	}
	return t.cursor - f.start
}

func (t *terminal) fieldExit(f *field, negative bool) error {
	data, typed := t.draft(f), t.afterTyping(f)
	switch {
	case negative && !f.signed() && f.shift() != numericOnly:
		return refuse(0x0016, phrase.Errorf("Field- works only in a numeric field; press Field Exit"))
	case f.is(mandatoryEntry) && typed == 0:
		return refuse(0x0021, phrase.Errorf("this field must be filled in; type its value before you leave it"))
	case f.adjust() == mandatoryFill && typed > 0 && typed < len(data):
		return refuse(0x0017, mustFill())
	}
	clear(data[typed:])
	if f.rightAdjusted() {
		rightAdjust(data, f.adjust() == zeroFill)
	}
	if last := data[len(data)-1]; negative && last != 0 && last != blank && !isDigit(last) {
		return refuse(0x0026, phrase.Errorf("Field- needs a digit in the last position; correct the number"))
	}
	return t.finish(f, data, negative)
}

func rightAdjust(data []byte, zeros bool) {
	text, fill := trimBlanks(data), byte(blank)
	if zeros {
		fill = zero
	}
	copy(data[len(data)-len(text):], text)
	lead := len(data) - len(text)
	for lead < len(data) && (data[lead] == 0 || data[lead] == blank) {
		lead++
	}
	bytescreen.Fill(data[:lead], fill)
}

func (t *terminal) dup(f *field) error {
	if !f.is(dupAllowed) {
		return refuse(0x0019, phrase.Errorf("Dup is not allowed in this field; type its value"))
	}
	data := t.draft(f)
	bytescreen.Fill(data[t.afterTyping(f):], dupCharacter)
	return t.finish(f, data, false)
}

// backspace deletes the character just typed or, at a field's start, goes to
// the end of the field before.
func (t *terminal) backspace(f *field) error {
	switch {
	case t.exitDue:
	case t.cursor == f.start:
		return t.moveTo(t.previousInput(f.start).dataEnd() - 1)
	default:
		t.cursor--
	}
	return t.delete(f)
}

func (t *terminal) delete(f *field) error {
	rest := t.text[t.cursor:max(f.dataEnd(), t.cursor+1)]
	copy(rest, rest[1:])
	rest[len(rest)-1] = 0
	t.touch(f)
	return nil
}

func (t *terminal) erase(f *field, from int) error {
	clear(t.text[from:f.end()])
	t.cursor = from
	t.touch(f)
	return nil
}
