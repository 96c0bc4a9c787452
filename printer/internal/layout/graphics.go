package layout

import (
	"slices"
	"strings"

	"vipterm/printer/internal/typeface"
)

type contour = typeface.Contour

// isGraphic reports whether r must reach the edges of its cell: box drawing,
// blocks and scan lines.
func isGraphic(r rune) bool {
	return r >= '⎺' && (r <= '⎽' || r >= '─' && r <= '▟')
}

// CanDraw reports whether r has a shape.
func CanDraw(r rune) bool { return r <= 'ÿ' || isGraphic(r) || typeface.Has(r) }

// graphics draws a run of line graphics, stretched to cells of any pitch.
func (l *Layout) graphics(text *Text, top, height float64) {
	for i := 0; i < len(text.Runes); {
		r, count := text.Runes[i], 1
		if strings.ContainsRune("─━═▀▄█░▒▓⎺⎻⎼⎽", r) { // the same from left to right
			for i+count < len(text.Runes) && text.Runes[i+count] == r {
				count++
			}
		}
		left, width := text.X+float64(i)*text.Advance, float64(count)*text.Advance
		i += count
		if r >= '░' && r <= '▓' {
			l.box(left, top, left+width, top+height, tint(int(r-'░'+1)*22))
			continue
		}
		for _, unit := range l.cellShape(r) {
			placed := make(contour, len(unit))
			for k, p := range unit {
				placed[k] = typeface.Point{X: left + p.X*width, Y: top + p.Y*height}
			}
			l.addContour(placed, text.Color)
		}
	}
}

func (l *Layout) addContour(c contour, color Color) {
	at := slices.IndexFunc(l.drawing.Shapes, func(s Shape) bool { return s.Color == color })
	if at < 0 {
		at, l.drawing.Shapes = len(l.drawing.Shapes), append(l.drawing.Shapes, Shape{Color: color})
	}
	l.drawing.Shapes[at].Contours = append(l.drawing.Shapes[at].Contours, c)
}

// cellShape returns the shape of r in a cell that runs from 0 to 1 each way.
func (l *Layout) cellShape(r rune) []contour {
	if r >= '⎺' && r <= '⎽' { // scan lines 1, 3, 7 and 9, which the font lacks
		const thickness = 0.07
		y := [...]float64{0, 0.25, 0.75, 1}[r-'⎺'] * (1 - thickness)
		return []contour{{{X: 0, Y: y}, {X: 1, Y: y}, {X: 1, Y: y + thickness}, {X: 0, Y: y + thickness}}}
	}
	shape, known := l.shapes[r]
	if known || r == ' ' {
		return shape
	}
	shape = typeface.Outline(r, false)
	for _, c := range shape {
		for i, p := range c {
			c[i] = typeface.Point{
				X: toEdge(p.X / typeface.Advance),
				Y: toEdge((p.Y + typeface.Ascent) / (typeface.Ascent + typeface.Descent)),
			}
		}
	}
	l.shapes[r] = shape
	return shape
}

// toEdge puts what overhangs the cell, or all but reaches its edge, on the edge.
func toEdge(v float64) float64 {
	switch {
	case v < 0.02:
		return 0
	case v > 0.98:
		return 1
	default:
		return v
	}
}
