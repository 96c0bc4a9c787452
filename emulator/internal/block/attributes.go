package block

import "vipterm/emulator"

// Mark returns the mark where the next character belongs, making an empty one
// if there is none. It is valid until the next command. fresh reports whether
// the host has already marked this place since it moved the cursor here.
func (t *Terminal) Mark() (mark *Mark, fresh bool) {
	p := t.out()
	pos := p.next()
	fresh = p.marking && p.markedAt == pos
	p.marking, p.markedAt, p.addressed, p.marked = true, pos, false, true
	if pos == p.size() {
		p.carrying = true
		return &p.carry, fresh
	}
	return p.row(pos / p.cols).mark(pos % p.cols), fresh
}

// StartField starts a field with the given rule, in place of any that starts
// there. An input field is hidden if the text written now would be.
func (t *Terminal) StartField(rule Rule, code byte) {
	mark, _ := t.Mark()
	mark.Starts, mark.Rule, mark.Code = true, rule, code
	mark.concealInput(t.pen | mark.Style)
}

// concealInput keeps a password field hidden although the host writes no hidden text in it.
func (m *Mark) concealInput(style emulator.Style) {
	m.Rule &^= Concealed
	if m.Rule&Unprotected != 0 && style&emulator.Hidden != 0 {
		m.Rule |= Concealed
	}
}

// DeleteMark removes the mark at the cursor, unless that is in the first column.
func (t *Terminal) DeleteMark() {
	if p := t.out(); p.x > 0 {
		p.dropMarks(p.pos(), p.pos()+1)
	}
}

// Render changes the rendition: of the text to come, or of the area that starts
// at the cursor. It keeps the renditions in keep and adds those in add.
func (t *Terminal) Render(keep, add emulator.Style) {
	if !t.byCharacter {
		mark, _ := t.Mark()
		mark.Style = mark.Style&keep | add
		mark.concealInput(mark.Style)
		return
	}
	t.pen = t.pen&keep | add
	if p := t.out(); p.marking && p.markedAt == p.next() {
		mark, _ := t.Mark()
		mark.concealInput(t.pen)
	}
}

// Constrain starts a field, or changes the one that starts at the cursor: it
// takes the properties in remove away and adds those in add.
func (t *Terminal) Constrain(remove, add Rule) {
	mark, _ := t.Mark()
	t.StartField(mark.Rule&^(remove|modified)|add, mark.Code)
}

// ByCharacter reports whether renditions follow the text, not the position.
func (t *Terminal) ByCharacter() bool { return t.byCharacter }

// SetCharacterAttributes makes renditions follow the text, or returns to the site's rule.
func (t *Terminal) SetCharacterAttributes(on bool) {
	rule := t.config.Settings.Attributes
	if rule == emulator.AttributesAuto {
		rule = t.presentation.Attributes
	}
	if t.byCharacter = on || rule == emulator.AttributesByCharacter; !t.byCharacter {
		t.pen = 0
	}
}

// ResetPen makes the text to come plain.
func (t *Terminal) ResetPen() { t.pen = 0 }

// SetGraphics turns line graphics on or off.
func (t *Terminal) SetGraphics(on bool) { t.graphics = on }
