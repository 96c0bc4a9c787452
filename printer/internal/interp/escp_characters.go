package interp

import (
	"unicode/utf8"

	"vipterm/printer/internal/page"
)

// userCharacter is a shape that ESC & has defined.
type userCharacter struct {
	// Dots is the whole cell, with the space on both sides. It is nil for a cell without width.
	Dots *page.Picture
	// Top is how far below the line's Y the dots begin, and Height how far they reach from there.
	Top, Height page.Length
	// Advance is the width in proportional print.
	Advance page.Length
}

// defineCharacters obeys ESC &.
func (e *escp) defineCharacters() {
	e.in.skip(1)
	first, last := int(e.in.byte()), int(e.in.byte())
	read := e.read9PinCharacter
	if e.defines24Pins() {
		read, e.Pins24 = e.read24PinCharacter, true
	}
	if e.UserCharacters == nil {
		e.UserCharacters = map[int]userCharacter{}
	}
	for code := first; code <= last && !e.in.cutShort; code++ {
		e.UserCharacters[code] = read()
	}
}

// defines24Pins looks at the start of a character, where the two kinds of printer differ.
// One for 24 pins has three widths, which are small, and one for 9 pins has an attribute and dots.
func (e *escp) defines24Pins() bool {
	const widestCell, usualDescender = 42, 0x0B
	start := e.in.peek(3)
	switch {
	case len(start) < 3 || start[0] >= 0x80:
		return false
	case e.Pins24:
		return true
	default:
		cell := int(start[0]) + int(start[1]) + int(start[2])
		return start[0] != usualDescender && start[1] > 0 && start[2] > 0 && cell <= widestCell
	}
}

// read9PinCharacter reads an attribute and 11 columns, of a cell that has 12.
func (e *escp) read9PinCharacter() userCharacter {
	const upperPins, pin = 0x80, page.Inch / 72
	character := userCharacter{Top: page.Baseline - 7*pin, Height: 8 * pin, Advance: page.Pica}
	if e.in.byte()&upperPins == 0 {
		character.Top += pin
	}
	character.Dots = e.readCell(0, 11, 1, 1)
	return character
}

// read24PinCharacter reads the columns of space before, of dots, and of space after, and then the dots.
func (e *escp) read24PinCharacter() userCharacter {
	const pin = page.Inch / 180
	before, columns, after := int(e.in.byte()), int(e.in.byte()), int(e.in.byte())
	character, perColumn := userCharacter{Top: page.Baseline - 20*pin}, 3
	if e.Style&(page.Superscript|page.Subscript) != 0 {
		perColumn = 2
	}
	if e.Style&page.Subscript != 0 {
		character.Top += 8 * pin
	}
	column := page.Inch / 120
	if e.LetterQuality || e.Proportional {
		column = page.Inch / 360
	}
	character.Height, character.Advance = times(8*perColumn, pin), times(before+columns+after, column)
	character.Dots = e.readCell(before, columns, after, perColumn)
	return character
}

// readCell reads columns of dots. A pin cannot strike two neighbouring columns, and its dot covers both.
func (e *escp) readCell(before, columns, after, perColumn int) *page.Picture {
	e.scratch = e.in.take(e.scratch[:0], columns*perColumn)
	width := before + columns + after
	if width == 0 {
		return nil
	}
	cell := page.NewPicture(width, 8*perColumn, false)
	for i, dots := range e.scratch {
		x := before + i/perColumn
		for pin := range 8 {
			if y := i%perColumn*8 + pin; dots&(0x80>>pin) != 0 {
				cell.Set(x, y)
				cell.Set(min(x+1, width-1), y)
			}
		}
	}
	return cell
}

// showCharacter puts a character in the line buffer. One that the data has
// defined is drawn as its dots, over the letter of its code, which is unseen but can be searched.
func (e *escp) showCharacter(r rune, code int) {
	if isControl(r) {
		return
	}
	if !e.UserSet && !e.Proportional && !e.StruckThrough && !e.Overscored { // Nearly all text takes this quicker way.
		e.checkDefined(r, code)
		e.Buffer(r, e.Alignment, nil)
		return
	}
	pen := e.Pen
	proportional := e.Proportional && e.FixedAdvance == 0
	var marks []page.Mark
	if shape := e.selectedShape(code); shape.Dots != nil {
		if proportional {
			e.Advance = e.widened(shape.Advance)
		}
		area := page.Rect{Y: shape.Top, Width: max(e.Advance-e.widened(0), 1), Height: shape.Height}
		if e.Tall {
			area.Y, area.Height = 2*area.Y-page.Baseline, 2*area.Height
		}
		marks = append(marks, page.Mark{Rect: area, Color: e.Color, Picture: shape.Dots})
		e.Style |= page.Invisible
		if r == utf8.RuneError {
			r = ' '
		}
	} else {
		e.checkDefined(r, code)
		if proportional {
			e.fitPenTo(r)
		}
	}
	e.Buffer(r, e.Alignment, e.withScores(marks))
	e.Pen = pen
}

func (e *escp) selectedShape(code int) userCharacter {
	if !e.UserSet {
		return userCharacter{}
	}
	return e.UserCharacters[code]
}

// withScores adds the lines through and over a character. They are drawn single and unbroken, whatever their style.
func (e *escp) withScores(marks []page.Mark) []page.Mark {
	score := func(aboveBaseline page.Length) page.Mark {
		return page.Mark{Rect: page.Rect{Y: page.Baseline - aboveBaseline, Width: e.Advance, Height: e.Size / 18}, Color: e.Color}
	}
	if e.StruckThrough {
		marks = append(marks, score(e.Size*3/10))
	}
	if e.Overscored {
		marks = append(marks, score(e.Size*9/11))
	}
	return marks
}
