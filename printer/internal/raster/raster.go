// Package raster paints drawings into images.
package raster

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/typeface"
)

type glyph struct {
	r    rune
	bold bool
}

type painter struct {
	image    *image.RGBA
	scale    float64 // pixels per point
	filler   vector.Rasterizer
	outlines map[glyph][]typeface.Contour
}

// Paint returns a drawing on white paper, at so many dots an inch.
func Paint(d *layout.Drawing, dpi float64) *image.RGBA {
	p := painter{scale: dpi / 72, outlines: map[glyph][]typeface.Contour{}}
	p.image = image.NewRGBA(image.Rect(0, 0, int(math.Ceil(d.Width*p.scale)), int(math.Ceil(d.Height*p.scale))))
	draw.Draw(p.image, p.image.Rect, image.White, image.Point{}, draw.Src)
	for _, box := range d.Boxes {
		p.box(box)
	}
	for _, shape := range d.Shapes {
		p.fill(shape.Contours, p.image.Rect, shape.Color, func(at typeface.Point) typeface.Point { return at })
	}
	for _, text := range d.Texts {
		if !text.Invisible {
			p.text(text)
		}
	}
	return p.image
}

func (p *painter) pixel(points float64) int { return int(math.Round(points * p.scale)) }

// box keeps to whole pixels, so that thin rules are sharp.
func (p *painter) box(box layout.Box) {
	x, y := p.pixel(box.X), p.pixel(box.Y)
	area := image.Rect(x, y, max(p.pixel(box.X+box.Width), x+1), max(p.pixel(box.Y+box.Height), y+1))
	draw.Draw(p.image, area, ink(box.Color), image.Point{}, draw.Src)
}

func (p *painter) text(text layout.Text) {
	width, slant := text.Advance/typeface.Advance, 0.0
	if text.Italic {
		slant = typeface.Slant * text.Size
	}
	for i, r := range text.Runes {
		key := glyph{r, text.Bold}
		outline, known := p.outlines[key]
		if !known {
			outline = typeface.Outline(r, text.Bold)
			p.outlines[key] = outline
		}
		x := text.X + float64(i)*text.Advance
		area := image.Rect(p.pixel(x-slant), p.pixel(text.Y-text.Size), p.pixel(x+text.Advance+slant), p.pixel(text.Y+text.Size/3))
		p.fill(outline, area.Inset(-1).Intersect(p.image.Rect), text.Color, func(at typeface.Point) typeface.Point {
			return typeface.Point{X: x + at.X*width - at.Y*slant, Y: text.Y + at.Y*text.Size}
		})
	}
}

// fill paints the contours that place puts within area.
func (p *painter) fill(contours []typeface.Contour, area image.Rectangle, c layout.Color, place func(typeface.Point) typeface.Point) {
	if len(contours) == 0 || area.Empty() {
		return
	}
	p.filler.Reset(area.Dx(), area.Dy())
	for _, contour := range contours {
		pen := p.filler.MoveTo
		for _, point := range contour {
			at := place(point)
			pen(float32(at.X*p.scale)-float32(area.Min.X), float32(at.Y*p.scale)-float32(area.Min.Y))
			pen = p.filler.LineTo
		}
		p.filler.ClosePath()
	}
	p.filler.Draw(p.image, area, ink(c), image.Point{})
}

func ink(c layout.Color) *image.Uniform {
	return image.NewUniform(color.RGBA{R: c.R, G: c.G, B: c.B, A: 0xFF})
}
