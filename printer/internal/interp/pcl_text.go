package interp

import (
	"math"
	"unicode"
	"unicode/utf8"

	"vipterm/printer/internal/page"
	"vipterm/printer/internal/typeface"
)

// showControl prints a control character that PCL gives no meaning, if the font has a shape for it.
func (l *pcl) showControl(b byte) bool {
	const endOfFile = 0x1A
	switch {
	case b == 0 || b == '\a':
		return false
	case l.font.soft != nil && l.font.soft.Characters[int(b)] != nil:
		l.showCharacter(utf8.RuneError, int(b))
	case b != endOfFile && l.TableChosen && l.Runes.pcSign(b) != ' ':
		l.showCharacter(l.Runes.pcSign(b), int(b))
	default:
		return false
	}
	return true
}

// showCharacter prints at the cursor, and moves it on.
func (l *pcl) showCharacter(r rune, code int) {
	f := &l.font
	switch {
	case f.barCode != nil:
		l.showBarCodeFrom(r)
		return
	case f.soft != nil && l.showSoft(r, code):
		return
	case isControl(r) || r == '\u00ad' && code < 0:
		return
	case r == '\u00ad': // A printer has no soft hyphen.
		r = '-'
	case r >= '\u0300' && unicode.In(r, unicode.Mn, unicode.Cf):
		l.Put(r) // The carriage joins it to the letter before.
		return
	}
	l.checkDefined(r, code)
	pen, advance := f.pen, l.HMI
	switch {
	case f.proportional && r != ' ' && r != '\u00a0':
		advance = l.inWholeUnits(f.resident.Advance(r) * float64(pen.Size))
		pen.Advance = max(advance, 1)
	case f.proportional || advance >= pen.Advance/2 && advance <= pen.Advance*3/2: // Type is stretched to a column of nearly its width.
		pen.Advance = max(advance, 1)
	}
	if r == ' ' && !l.Wrap && l.cursor.X+advance > page.MaxWidth { // Lines padded with spaces must not wrap.
		return
	}
	l.makeRoom(advance)
	l.place(r, pen)
	l.cursor.X += advance
}

// inWholeUnits rounds a width as the printer does, which hosts rely on to place what follows.
func (l *pcl) inWholeUnits(width float64) page.Length {
	return page.Length(math.Round(width/float64(l.Unit))) * l.Unit
}

// makeRoom starts a new line for a character that passes the margin, if lines
// wrap. They always do at the largest width of a page.
func (l *pcl) makeRoom(advance page.Length) {
	right := page.MaxWidth
	if l.Wrap {
		right = l.logicalSize(l.Direction).Width - l.Margins.Right
	}
	if l.cursor.X+advance > right && l.cursor.X > l.Margins.Left {
		l.cursor.X = l.Margins.Left
		l.feed(l.vmi())
	}
	l.lastAdvance = advance
}

// place puts a character at the cursor, without moving it.
func (l *pcl) place(r rune, pen page.Pen) {
	pen.Style.Set(page.Underline, l.Underline)
	if r == ' ' || r == '\u00a0' {
		if !l.Underline {
			return
		}
		r = ' '
	}
	pen.Color = l.textColor()
	l.placeGlyph(l.cursor, page.Glyph{Pen: pen, Rune: r})
}

func (l *pcl) placeGlyph(at page.Position, g page.Glyph) {
	l.ejected = false
	l.finishStrip()
	origin := l.onSheet(at, l.Direction)
	if l.Direction == 0 {
		if origin.X < -g.Advance/2 || origin.Y < 0 || origin.Y > l.Sheet.Height {
			l.notes.AddCount(OffPaper, 1, "")
		}
		l.Pitch, g.X = l.vmi(), min(origin.X, 2*page.MaxWidth)
		if g.Family != typeface.Mono || l.Pitch > 2*g.Size {
			l.Pitch = g.Size
		}
		l.PutAt(origin.Y-page.Baseline, g)
		l.Pen, l.X = g.Pen, g.X+g.Advance // A combining mark may follow.
		return
	}
	if l.label != nil {
		start := l.fromSheet(l.label.Origin, l.Direction)
		last := &l.label.Glyphs[len(l.label.Glyphs)-1]
		if g.X = at.X - start.X; at.Y != start.Y || g.X <= last.X {
			l.finishPending()
		}
	}
	if l.label == nil {
		l.label, g.X = &page.Label{Origin: origin, Angle: float64(l.Direction) * math.Pi / 2}, 0
	}
	if size := l.logicalSize(l.Direction); at.X+g.Advance/2 > size.Width+l.inset() {
		l.notes.AddCount(OffPaper, 1, "")
	}
	l.label.Glyphs = append(l.label.Glyphs, g)
}
