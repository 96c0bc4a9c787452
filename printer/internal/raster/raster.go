// Package raster paints drawings into images, for the preview of a job.
package raster

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"golang.org/x/image/vector"

	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/page"
	"vipterm/printer/internal/typeface"
)

type painter struct {
	image    *image.RGBA
	scale    float64 // pixels per point
	filler   vector.Rasterizer
	outlines layout.Outlines
}

// Paint returns a drawing on white paper, at so many dots an inch.
func Paint(d *layout.Drawing, dpi float64) *image.RGBA {
	p := &painter{scale: dpi / 72, outlines: layout.Outlines{}}
	p.image = image.NewRGBA(image.Rect(0, 0, int(math.Ceil(d.Width*p.scale)), int(math.Ceil(d.Height*p.scale))))
	draw.Draw(p.image, p.image.Rect, image.White, image.Point{}, draw.Src)
	d.Paint(p)
	return p.image
}

// pixels keeps a box to whole pixels, so that thin rules are sharp.
func (p *painter) pixels(box *layout.Box) image.Rectangle {
	round := func(points float64) int { return int(math.Round(points * p.scale)) }
	x, y := round(box.X), round(box.Y)
	return image.Rect(x, y, max(round(box.X+box.Width), x+1), max(round(box.Y+box.Height), y+1))
}

func (p *painter) Overlay(d *layout.Drawing) { d.Paint(p) }

func (p *painter) Letterhead(head *layout.Letterhead, box layout.Box) {
	if picture := head.Picture(); picture != nil {
		p.Image(&layout.Image{Box: box, Picture: picture})
	}
}

func (p *painter) Box(box *layout.Box) {
	draw.Draw(p.image, p.pixels(box), ink(box.Color), image.Point{}, draw.Src)
}

func (p *painter) Text(text *layout.Text) {
	if !text.Invisible {
		p.outlines.Each(text, p.Shape)
	}
}

func (p *painter) Shape(shape *layout.Shape) {
	var area image.Rectangle
	for _, contour := range shape.Contours {
		for _, at := range contour {
			x, y := int(math.Floor(at.X*p.scale)), int(math.Floor(at.Y*p.scale))
			area = area.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	area = area.Intersect(p.image.Rect)
	if area.Empty() {
		return
	}
	contours := shape.Contours
	if shape.EvenOdd {
		contours = p.evenOddStrips(contours, area)
	}
	p.filler.Reset(area.Dx(), area.Dy())
	for _, contour := range contours {
		pen := p.filler.MoveTo
		for _, at := range contour {
			pen(float32(at.X*p.scale)-float32(area.Min.X), float32(at.Y*p.scale)-float32(area.Min.Y))
			pen = p.filler.LineTo
		}
		p.filler.ClosePath()
	}
	p.filler.Draw(p.image, area, ink(shape.Color), image.Point{})
}

// evenOddStrips cuts a shape into thin level strips, since the filler knows only the non-zero rule.
func (p *painter) evenOddStrips(contours []typeface.Contour, area image.Rectangle) []typeface.Contour {
	const perPixel = 4
	height := 1 / p.scale / perPixel
	var strips []typeface.Contour
	var crossings []float64
	for row := area.Min.Y * perPixel; row < area.Max.Y*perPixel; row++ {
		top, y := float64(row)*height, (float64(row)+0.5)*height
		crossings = crossings[:0]
		for _, contour := range contours {
			from := contour[len(contour)-1]
			for _, to := range contour {
				if (from.Y < y) != (to.Y < y) {
					crossings = append(crossings, from.X+(to.X-from.X)*(y-from.Y)/(to.Y-from.Y))
				}
				from = to
			}
		}
		slices.SortFunc(crossings, cmp.Compare)
		for pair := range slices.Chunk(crossings, 2) {
			left, right := pair[0], pair[1]
			strips = append(strips, typeface.Contour{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: top + height}, {X: left, Y: top + height}})
		}
	}
	return strips
}

func ink(c page.Color) *image.Uniform {
	return image.NewUniform(color.RGBA{R: c.R, G: c.G, B: c.B, A: 0xFF})
}
