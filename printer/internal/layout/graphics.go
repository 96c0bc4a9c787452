package layout

import (
	"strings"

	"vipterm/printer/internal/page"
	"vipterm/printer/internal/typeface"
)

type contour = typeface.Contour

// isGraphic reports whether r must reach the edges of its cell: box drawing,
// blocks and scan lines.
func isGraphic(r rune) bool {
	return r >= '⎺' && (r <= '⎽' || r >= '─' && r <= '▟')
}

// CanDraw reports whether a character has a shape.
func CanDraw(g *page.Glyph) bool {
	return isGraphic(g.Rune) || g.Style&page.Invisible != 0 || g.Family != typeface.Mono && page.IsLigature(g.Rune) ||
		faceOf(g).Has(g.Rune)
}

// graphics draws a run of line graphics, stretched to cells of any pitch.
func (l *Layout) graphics(text *Text, advance, top, height float64) {
	for i := 0; i < len(text.Runes); {
		r, count := text.Runes[i], 1
		// These characters do not vary from left to right, so a run is drawn as one.
		if strings.ContainsRune("─━═▀▄█░▒▓⎺⎻⎼⎽", r) {
			for i+count < len(text.Runes) && text.Runes[i+count] == r {
				count++
			}
		}
		left, width := text.X+float64(i)*advance, float64(count)*advance
		i += count
		if r >= '░' && r <= '▓' {
			l.textBox(left, top, left+width, top+height, page.Tint(int(r-'░'+1)*22))
			continue
		}
		for _, unit := range l.cellShape(r) {
			placed := make(contour, len(unit))
			for k, p := range unit {
				placed[k] = l.turn.apply(left+p.X*width, top+p.Y*height)
			}
			l.addContour(placed, text.Color)
		}
	}
}

// addContour joins the line graphics of one colour and layer in one shape, so that no seam shows.
func (l *Layout) addContour(c contour, color page.Color) {
	key := shapeKey{l.layer, color}
	at, known := l.lineShapes[key]
	if !known {
		at = len(l.drawing.shapes)
		l.lineShapes[key] = at
		l.addShape(textShapeRank, Shape{Color: color})
	}
	l.drawing.shapes[at].Contours = append(l.drawing.shapes[at].Contours, c)
}

type shapeKey struct {
	layer page.Layer
	color page.Color
}

// cellShape returns the shape of r in a cell that runs from 0 to 1 each way.
func (l *Layout) cellShape(r rune) []contour {
	if r >= '⎺' && r <= '⎽' { // scan lines 1, 3, 7 and 9, which the font lacks
		const thickness = 0.07
		y := [...]float64{0, 0.25, 0.75, 1}[r-'⎺'] * (1 - thickness)
		return []contour{{{X: 0, Y: y}, {X: 1, Y: y}, {X: 1, Y: y + thickness}, {X: 0, Y: y + thickness}}}
	}
	shape, known := l.cellShapes[r]
	if known || r == ' ' {
		return shape
	}
	shape = typeface.Face{}.Outline(r)
	for _, c := range shape {
		for i, p := range c {
			c[i] = typeface.Point{
				X: toEdge(p.X / typeface.Advance),
				Y: toEdge((p.Y + typeface.Ascent) / (typeface.Ascent + typeface.Descent)),
			}
		}
	}
	l.cellShapes[r] = shape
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
