package raster

import (
	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/page"
)

// Image gives each pixel the mean of the dots that it covers.
func (p *painter) Image(image *layout.Image) {
	picture, area := image.Picture, p.pixels(&image.Box)
	visible := area.Intersect(p.image.Rect)
	columns := make([]inkSum, picture.Width)
	for y := visible.Min.Y; y < visible.Max.Y; y++ {
		top, bottom := dotsUnder(y-area.Min.Y, area.Dy(), picture.Height)
		clear(columns)
		for row := top; row < bottom; row++ {
			addInk(columns, picture, row, image.Color)
		}
		for x := visible.Min.X; x < visible.Max.X; x++ {
			left, right := dotsUnder(x-area.Min.X, area.Dx(), picture.Width)
			var sum inkSum
			for _, column := range columns[left:right] {
				sum = inkSum{sum.r + column.r, sum.g + column.g, sum.b + column.b, sum.dots + column.dots}
			}
			if sum.dots > 0 {
				sum.blend(p.image.Pix[p.image.PixOffset(x, y):], (right-left)*(bottom-top))
			}
		}
	}
}

// dotsUnder returns the range of dots, never empty, that one of so many pixels covers.
func dotsUnder(pixel, pixels, dots int) (from, to int) {
	from = min((pixel*dots+min(dots, pixels)/2)/pixels, dots-1)
	return from, min(max(((pixel+1)*dots+min(dots, pixels)/2)/pixels, from+1), dots)
}

// inkSum adds up the colours of inked dots.
type inkSum struct{ r, g, b, dots int }

func (s *inkSum) add(c page.Color) {
	*s = inkSum{s.r + int(c.R), s.g + int(c.G), s.b + int(c.B), s.dots + 1}
}

// blend paints a pixel that covers so many dots, inked or not.
func (s *inkSum) blend(pixel []byte, dots int) {
	for i, ink := range [...]int{s.r, s.g, s.b} {
		pixel[i] = byte((ink + int(pixel[i])*(dots-s.dots)) / dots)
	}
}

func addInk(columns []inkSum, picture *page.Picture, y int, color page.Color) {
	if !picture.RGB {
		picture.EachDot(y, func(x int) { columns[x].add(color) })
		return
	}
	row := picture.Row(y)
	for x := range columns {
		if dot := (page.Color{R: row[3*x], G: row[3*x+1], B: row[3*x+2]}); dot != page.White {
			columns[x].add(dot)
		}
	}
}
