package paint

import (
	"image"
	"math"
	"sync"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"vipterm/fonts"
)

// The measures of DejaVu Sans Mono, in its own units.
const (
	unitsPerEm = 2048
	advance    = 1233
	ascent     = 1901
	descent    = 483
	xHeight    = 1120
	capHeight  = 1493
)

var (
	regularFont = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(fonts.Regular()) })
	boldFont    = sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(fonts.Bold()) })
)

// shaper draws characters as masks of one cell.
type shaper struct {
	cell     image.Point
	scale    float64 // pixels per font unit
	baseline int
	stroke   int // thickness of lines
	buffer   sfnt.Buffer
	raster   vector.Rasterizer
}

func newShaper(cell image.Point) *shaper {
	scale := min(float64(cell.X)/advance, float64(cell.Y)/(ascent+descent))
	spare := float64(cell.Y) - scale*(ascent+descent)
	return &shaper{
		cell: cell, scale: scale,
		baseline: int(math.Round(spare/2 + scale*ascent)),
		stroke:   max(1, (cell.X+2)/9),
	}
}

func (s *shaper) mask(r rune, bold bool) *image.Alpha {
	mask := image.NewAlpha(image.Rectangle{Max: s.cell})
	if r == ' ' || s.drawGraphic(mask, r) {
		return mask
	}
	place := s.placeLetter
	if r >= firstGraphic && r <= lastGraphic {
		place = s.placeGraphic
	}
	s.raster.Reset(s.cell.X, s.cell.Y)
	for _, segment := range s.outline(r, bold) {
		x0, y0 := place(segment.Args[0])
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			s.raster.MoveTo(x0, y0)
		case sfnt.SegmentOpLineTo:
			s.raster.LineTo(x0, y0)
		default: // TrueType has only quadratic curves
			x1, y1 := place(segment.Args[1])
			s.raster.QuadTo(x0, y0, x1, y1)
		}
	}
	s.raster.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	return mask
}

// outline returns a character in font units. One that the font lacks gets its empty box.
func (s *shaper) outline(r rune, bold bool) sfnt.Segments {
	load := regularFont
	if bold {
		load = boldFont
	}
	font, err := load()
	if err != nil {
		return nil
	}
	index, _ := font.GlyphIndex(&s.buffer, r)
	segments, _ := font.LoadGlyph(&s.buffer, index, fixed.I(unitsPerEm), nil)
	return segments
}

// placeLetter puts the baseline and the tops of small and capital letters on
// whole pixels, which keeps text sharp at every size without font hints.
func (s *shaper) placeLetter(p fixed.Point26_6) (x, y float32) {
	across, up := float64(p.X)/64, -float64(p.Y)/64
	small, capital := math.Round(xHeight*s.scale), math.Round(capHeight*s.scale)
	switch {
	case up > capHeight:
		up = capital + (up-capHeight)*s.scale
	case up > xHeight:
		up = small + (up-xHeight)/(capHeight-xHeight)*(capital-small)
	default:
		up *= small / xHeight
	}
	return float32(float64(s.cell.X)/2 + (across-advance/2.0)*s.scale), float32(float64(s.baseline) - up)
}

// placeGraphic stretches a glyph to the cell's edges.
func (s *shaper) placeGraphic(p fixed.Point26_6) (x, y float32) {
	return float32(p.X) / 64 / advance * float32(s.cell.X), (float32(p.Y)/64 + ascent) / (ascent + descent) * float32(s.cell.Y)
}
