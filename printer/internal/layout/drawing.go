// Package layout fits pages to paper and turns them into drawings, which the
// PDF writer, the preview and GDI all paint alike.
package layout

import "vipterm/printer/internal/typeface"

// Color is red, green and blue.
type Color struct{ R, G, B uint8 }

// Box is a filled rectangle.
type Box struct {
	X, Y, Width, Height float64
	Color               Color
}

// Text is a run of characters of one width, from the left end of its baseline.
type Text struct {
	X, Y          float64
	Advance, Size float64
	Runes         []rune
	Color         Color
	Bold, Italic  bool
	// Invisible text stands for line graphics, which a Shape draws, so that they can be searched and copied.
	Invisible bool
}

// Shape is contours filled at one stroke, so that no seam shows where they meet.
type Shape struct {
	Contours []typeface.Contour
	Color    Color
}

// Drawing is one sheet, in points from its top left corner. Boxes are painted
// first, in order, then shapes, then texts.
type Drawing struct {
	Width, Height float64
	Boxes         []Box
	Shapes        []Shape
	Texts         []Text
}

func gray(level uint8) Color { return Color{level, level, level} }

// tint returns the colour of so many per cent of black.
func tint(percent int) Color { return gray(uint8(255 - percent*255/100)) }
