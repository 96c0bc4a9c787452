package page

import (
	"cmp"
	"slices"
)

// A dot-matrix printer collects a line before it prints it. Until the head
// returns or the paper moves, the characters can still be taken back or aligned.

// maxBuffered bounds a line on which the head keeps moving back.
const maxBuffered = 4096

// narrowCarriage is the width within which lines are aligned while no right margin is set.
const narrowCarriage = 80 * Pica

// Alignment is the place of a line between the margins.
type Alignment uint8

// The alignments, in the order of Epson's ESC a.
const (
	FlushLeft Alignment = iota
	Centred
	FlushRight
	// Justified breaks a line that is too long at a space, and spreads its words to both margins.
	Justified
)

type lineBuffer struct {
	characters []bufferedCharacter
	alignment  Alignment // as it was when the line began
}

type bufferedCharacter struct {
	Glyph
	marks []Mark // placed from the top left corner of the character's cell
}

// Buffer is [Carriage.Put] for a character that waits for the end of its line.
// The marks are drawn with it, and are placed from the top left corner of its cell.
func (c *Carriage) Buffer(r rune, alignment Alignment, marks []Mark) {
	b := &c.buffer
	if isCombining(r) {
		if n := len(b.characters); n > 0 {
			last := &b.characters[n-1]
			last.Rune = cmp.Or(compose(last.Rune, r), last.Rune)
		}
		return
	}
	if r == '\u00a0' {
		r = ' '
	}
	if len(b.characters) == maxBuffered {
		c.printBuffer()
	}
	if len(b.characters) == 0 {
		b.alignment = alignment
	}
	if c.X+c.Advance > c.lineEnd() && c.X > c.Left {
		if r == ' ' && b.alignment != Justified { // Lines padded with spaces must not wrap.
			return
		}
		c.wrapBuffer(r != ' ')
		if r == ' ' {
			return
		}
	}
	// Filling the entry in place is much quicker than copying a whole one into it.
	b.characters = slices.Grow(b.characters, 1)[:len(b.characters)+1]
	added := &b.characters[len(b.characters)-1]
	added.Pen, added.X, added.Rune, added.marks = c.Pen, c.X, r, marks
	c.X += c.Advance
}

// TakeBackLine drops the characters that wait to be printed.
func (c *Carriage) TakeBackLine() {
	if b := &c.buffer; len(b.characters) > 0 {
		c.X, b.characters = b.characters[0].X, b.characters[:0]
	}
}

// TakeBackCharacter drops the last character that waits, unless the head has moved since.
func (c *Carriage) TakeBackCharacter() {
	b := &c.buffer
	if n := len(b.characters); n > 0 && b.end() == c.X {
		c.X, b.characters = b.characters[n-1].X, b.characters[:n-1]
	}
}

func (b *lineBuffer) end() Length {
	last := &b.characters[len(b.characters)-1]
	return last.X + last.Advance
}

func (c *bufferedCharacter) isSpace() bool { return c.Rune == ' ' }

func (c *bufferedCharacter) hasGlyph() bool {
	return !c.isSpace() || c.Style&(Underline|Inverse) != 0
}

func (b *lineBuffer) inked() bool {
	return slices.ContainsFunc(b.characters, func(c bufferedCharacter) bool { return c.hasGlyph() || len(c.marks) > 0 })
}

func (c *Carriage) lineEnd() Length {
	if c.buffer.alignment != FlushLeft && c.Right == MaxWidth && c.Left < narrowCarriage {
		return narrowCarriage
	}
	return c.Right
}

// wrapBuffer ends a full line. If that is justified and ends within a word, the word moves to the next.
func (c *Carriage) wrapBuffer(withinWord bool) {
	b := &c.buffer
	var word []bufferedCharacter
	if b.alignment == Justified {
		start := len(b.characters)
		for withinWord && start > 0 && !b.characters[start-1].isSpace() {
			start--
		}
		if start > 0 {
			word, b.characters = slices.Clone(b.characters[start:]), b.characters[:start]
			b.spread(c.lineEnd())
		}
	}
	c.NewLine()
	for _, character := range word {
		character.X = c.X
		b.characters = append(b.characters, character)
		c.X += character.Advance
	}
}

// spread widens the spaces between the words, so that the last word ends at right.
func (b *lineBuffer) spread(right Length) {
	first := slices.IndexFunc(b.characters, func(c bufferedCharacter) bool { return !c.isSpace() })
	if first < 0 {
		return
	}
	for b.characters[len(b.characters)-1].isSpace() {
		b.characters = b.characters[:len(b.characters)-1]
	}
	words := b.characters[first:]
	var spaces, passed int64
	for i := range words {
		if words[i].isSpace() {
			spaces++
		}
	}
	room := int64(max(right-b.end(), 0))
	for i := range words {
		words[i].X += Length(room * passed / max(spaces, 1))
		if words[i].isSpace() {
			passed++
		}
	}
}

// printBuffer comes before every movement of the paper, and every return of the head.
func (c *Carriage) printBuffer() {
	b := &c.buffer
	if len(b.characters) == 0 {
		return
	}
	var shift Length
	switch room := max(c.lineEnd()-b.end(), 0); b.alignment {
	case Centred:
		shift = room / 2
	case FlushRight:
		shift = room
	case FlushLeft, Justified:
	}
	characters := b.characters
	b.characters = characters[:0]
	for i := range characters {
		character := &characters[i]
		if shift != 0 { // As in strike, a needless write is slow.
			character.X += shift
		}
		if character.hasGlyph() {
			c.strike(&character.Glyph)
		}
		for _, mark := range character.marks {
			if !c.Add(mark.moved(character.X, c.y)) && c.Full != nil {
				c.Full()
			}
		}
	}
}
