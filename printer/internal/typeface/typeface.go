// Package typeface gives the measures and outlines of the embedded font.
package typeface

import (
	"sync"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"vipterm/fonts"
)

const unitsPerEm = 2048

// Measures of both faces, in ems.
const (
	Advance = 1233.0 / unitsPerEm
	Ascent  = 1901.0 / unitsPerEm
	Descent = 483.0 / unitsPerEm
	// Slant is how far italics lean, per unit of height.
	Slant = 0.2
)

// Point is a place; y grows downwards.
type Point struct{ X, Y float64 }

// Contour is a closed polygon. Contours are filled by the non-zero winding rule.
type Contour []Point

var (
	regular = sync.OnceValue(func() *sfnt.Font { return parse(fonts.Regular()) })
	bold    = sync.OnceValue(func() *sfnt.Font { return parse(fonts.Bold()) })
)

func parse(file []byte) *sfnt.Font {
	font, err := sfnt.Parse(file)
	if err != nil {
		panic("the embedded font is damaged: " + err.Error())
	}
	return font
}

// Has reports whether the font can draw r.
func Has(r rune) bool {
	if r > 0xFFFF {
		return false
	}
	index, err := regular().GlyphIndex(nil, r)
	return err == nil && index != 0
}

// Outline returns the shape of r in ems, from the left end of its baseline.
func Outline(r rune, heavy bool) []Contour {
	font := regular()
	if heavy {
		font = bold()
	}
	index, _ := font.GlyphIndex(nil, r) // 0 is the font's shape for a missing character
	segments, err := font.LoadGlyph(nil, index, fixed.I(unitsPerEm), nil)
	if err != nil {
		return nil
	}
	var contours []Contour
	for _, segment := range segments {
		if segment.Op == sfnt.SegmentOpMoveTo {
			contours = append(contours, nil)
		}
		contour := &contours[len(contours)-1]
		if segment.Op == sfnt.SegmentOpQuadTo {
			*contour = appendCurve(*contour, inEms(segment.Args[0]), inEms(segment.Args[1]))
		} else {
			*contour = append(*contour, inEms(segment.Args[0]))
		}
	}
	return contours
}

func inEms(p fixed.Point26_6) Point {
	return Point{float64(p.X) / 64 / unitsPerEm, float64(p.Y) / 64 / unitsPerEm}
}

func appendCurve(contour Contour, control, to Point) Contour {
	const steps = 4
	from := contour[len(contour)-1]
	for i := 1; i <= steps; i++ {
		t := float64(i) / steps
		a, b, c := (1-t)*(1-t), 2*t*(1-t), t*t
		contour = append(contour, Point{a*from.X + b*control.X + c*to.X, a*from.Y + b*control.Y + c*to.Y})
	}
	return contour
}
