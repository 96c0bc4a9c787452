package chrome

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"fyne.io/fyne/v2"

	"vipterm/ui/internal/paint"
	"vipterm/ui/internal/palette"
)

// box is a rectangle in Fyne's units.
type box struct{ x, y, w, h float32 }

func (b box) inset(dx, dy float32) box { return box{b.x + dx, b.y + dy, b.w - 2*dx, b.h - 2*dy} }

func (b box) has(p fyne.Position) bool {
	return p.X >= b.x && p.X < b.x+b.w && p.Y >= b.y && p.Y < b.y+b.h
}

// painter draws on whole pixels from measures in Fyne's units.
type painter struct {
	*TextCache
	dst   *image.RGBA
	theme palette.Theme
}

func (p *painter) pixel(v float32) int { return int(math.Round(float64(v * p.scale))) }

func (p *painter) pixels(b box) image.Rectangle {
	return image.Rect(p.pixel(b.x), p.pixel(b.y), p.pixel(b.x+b.w), p.pixel(b.y+b.h))
}

func (p *painter) fill(b box, c color.RGBA) { paint.Fill(p.dst, p.pixels(b), c) }

// round fills a box with rounded corners.
func (p *painter) round(b box, radius float32, c color.RGBA) {
	area := p.pixels(b)
	r := min(p.pixel(radius), area.Dx()/2, area.Dy()/2)
	paint.Fill(p.dst, image.Rect(area.Min.X+r, area.Min.Y, area.Max.X-r, area.Max.Y), c)
	paint.Fill(p.dst, image.Rect(area.Min.X, area.Min.Y+r, area.Max.X, area.Max.Y-r), c)
	disc := image.NewAlpha(image.Rect(-r, -r, r, r))
	for i := range disc.Pix {
		distance := math.Hypot(float64(i%(2*r)-r)+0.5, float64(i/(2*r)-r)+0.5)
		disc.Pix[i] = uint8(0xff * min(max(float64(r)+0.5-distance, 0), 1))
	}
	inner := area.Inset(r)
	for _, centre := range []image.Point{inner.Min, inner.Max, {inner.Min.X, inner.Max.Y}, {inner.Max.X, inner.Min.Y}} {
		p.stamp(disc, centre, c)
	}
}

// card draws the background of something that floats.
func (p *painter) card(b box, edge color.RGBA) {
	clear(p.dst.Pix)
	p.round(b, 8, edge)
	p.round(b.inset(1, 1), 7, p.theme.Raised)
}

// write draws text from x, centred on the height y.
func (p *painter) write(text string, x, y float32, c color.RGBA) {
	if text != "" {
		p.stamp(p.text(text), image.Pt(p.pixel(x), p.pixel(y+textSize*0.36)), c)
	}
}

// drawIcon draws an icon from x, centred on the height y.
func (p *painter) drawIcon(icon fyne.Resource, x, y float32, c color.RGBA) {
	p.stamp(p.icon(icon), image.Pt(p.pixel(x), p.pixel(y-iconSize/2)), c)
}

func (p *painter) stamp(mask *image.Alpha, origin image.Point, c color.RGBA) {
	draw.DrawMask(p.dst, mask.Rect.Add(origin), image.NewUniform(c), image.Point{}, mask, mask.Rect.Min, draw.Over)
}
