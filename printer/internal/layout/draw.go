package layout

import (
	"vipterm/printer/internal/page"
	"vipterm/printer/internal/typeface"
)

const (
	padding     = 6.0 // points between text and the frame or bands around it
	captionSize = 7.0
)

// Draw returns the drawing of a page. It is good until the next call.
func (l *Layout) Draw(p *page.Page) *Drawing {
	l.place, l.runes = l.fit(p.Format), l.runes[:0]
	l.drawing = Drawing{
		Width: l.place.sheet.Width.Points(), Height: l.place.sheet.Height.Points(),
		Boxes: l.drawing.Boxes[:0], Texts: l.drawing.Texts[:0],
	}
	if p.Columns == 0 && l.greenBar {
		l.bands()
	}
	for _, rule := range p.Rules {
		l.box(l.place.x(rule.X), l.place.y(rule.Y), l.place.x(rule.X+rule.Width), l.place.y(rule.Y+rule.Height), tint(int(rule.Ink)))
	}
	for i := range p.Lines {
		line := &p.Lines[i]
		l.line(line, line.Glyphs)
		l.line(line, line.Over)
	}
	if p.Columns != 0 {
		l.frame(p)
	}
	return &l.drawing
}

func (l *Layout) box(left, top, right, bottom float64, color Color) {
	l.drawing.Boxes = append(l.drawing.Boxes, Box{X: left, Y: top, Width: right - left, Height: bottom - top, Color: color})
}

// bands draws the half-inch stripes of listing paper.
func (l *Layout) bands() {
	p := &l.place
	for y := page.Length(0); y < p.extent.Height; y += page.Inch {
		l.box(p.left-padding, p.y(y), l.drawing.Width-p.left+padding, p.y(min(y+page.Inch/2, p.extent.Height)), Color{0xE2, 0xF3, 0xE0})
	}
}

// frame shows the edge of a copied screen, and says when and where it was taken.
func (l *Layout) frame(p *page.Page) {
	const stroke = 0.5
	left, right := l.place.x(0)-padding, l.place.x(page.Length(p.Columns)*page.Pica)+padding
	top, bottom := l.place.y(0)-padding, l.place.y(p.Length)+padding
	color := tint(35)
	l.box(left, top, right, top+stroke, color)
	l.box(left, bottom-stroke, right, bottom, color)
	l.box(left, top, left+stroke, bottom, color)
	l.box(right-stroke, top, right, bottom, color)
	caption := []rune(p.Caption)
	l.drawing.Texts = append(l.drawing.Texts, Text{
		X: left, Y: bottom + captionSize + 3, Size: captionSize, Runes: caption, Color: tint(60),
		Advance: min(captionSize*typeface.Advance, (right-left)/float64(len(caption))),
	})
}

// line cuts glyphs into runs of one pen that stand on one grid.
func (l *Layout) line(line *page.Line, glyphs []page.Glyph) {
	for len(glyphs) > 0 {
		first := &glyphs[0]
		graphic, marked := isGraphic(first.Rune), first.Style&(page.Underline|page.Inverse) != 0
		start, next, n := len(l.runes), first.X, 0
		for ; n < len(glyphs); n++ {
			g := &glyphs[n]
			if g.Pen != first.Pen || isGraphic(g.Rune) != graphic {
				break
			}
			if gap := g.X - next; gap != 0 {
				if marked || gap < 0 || gap%g.Advance != 0 || gap > 32*g.Advance {
					break
				}
				for range gap / g.Advance {
					l.runes = append(l.runes, ' ')
				}
			}
			l.runes, next = append(l.runes, g.Rune), g.X+g.Advance
		}
		l.run(line, first, l.runes[start:])
		glyphs = glyphs[n:]
	}
}

func (l *Layout) run(line *page.Line, first *page.Glyph, runes []rune) {
	size := first.Size
	if line.Pitch >= page.Inch/12 && size == page.TypeSize { // close lines get smaller type, or they would touch
		size = min(size, line.Pitch)
	}
	text := Text{
		X: l.place.x(first.X), Y: l.place.y(line.Y + page.Baseline), Runes: runes,
		Advance: first.Advance.Points() * l.place.scaleX, Size: size.Points() * l.place.scaleY,
		Bold: first.Style&page.Bold != 0, Italic: first.Style&page.Italic != 0, Invisible: isGraphic(first.Rune),
	}
	if first.Style&page.Faint != 0 {
		text.Color = tint(62)
	}
	height := max(line.Pitch, size).Points() * l.place.scaleY
	top, right := text.Y-height*4/5, text.X+text.Advance*float64(len(runes))
	if first.Style&page.Inverse != 0 {
		paper := text.Color
		if paper == (Color{}) {
			paper = tint(85)
		}
		const bleed = 0.15 // hides the seam between rows
		l.box(text.X-bleed, top-bleed, right+bleed, top+height+bleed, paper)
		text.Color = tint(0)
	}
	if first.Style&page.Underline != 0 {
		l.box(text.X, text.Y+text.Size*0.14, right, text.Y+text.Size*0.19, text.Color)
	}
	if text.Invisible {
		l.graphics(&text, top, height)
	}
	switch {
	case first.Style&page.Superscript != 0:
		text.Y, text.Size = text.Y-text.Size*0.3, text.Size*2/3
	case first.Style&page.Subscript != 0:
		text.Y, text.Size = text.Y+text.Size*0.1, text.Size*2/3
	}
	l.drawing.Texts = append(l.drawing.Texts, text)
}
