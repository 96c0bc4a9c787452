package interp

import (
	"math"

	"vipterm/printer/internal/page"
)

// addRows adds the seed row to the strip so many times.
func (p *pcl) addRows(at page.Position, count int) {
	r, colors := &p.raster, &p.Ink.Colors
	strip, rgb := &r.strip, !colors.isMonochrome()
	if !rgb && len(r.seeds[0]) == 0 && !p.sketching() {
		return
	}
	gap := float64(at.Y-r.corner.Y)/r.dot[1] - float64(strip.Height)
	blanks := int(math.Round(gap))
	continues := strip.Height > 0 && at.X == r.corner.X && blanks >= 0 && math.Abs(gap-float64(blanks))*r.dot[1] <= 1 && gap*r.dot[1] <= float64(page.Inch)
	if !continues {
		p.finishPending()
		*strip = page.Picture{Width: r.width, Stride: (r.width + 7) / 8, RGB: rgb, Bits: strip.Bits[:0]}
		r.corner = at
		r.sketched = p.sketching()
		blanks = 0
		if rgb {
			strip.Stride = 3 * r.width
		}
	}
	size := (blanks + count) * strip.Stride
	if strip.Height*strip.Stride+size > page.MaxPictureBytes {
		p.overLimit(LimitPage)
		return
	}
	if !p.afford(size) {
		return
	}
	strip.Height += blanks + count
	if !r.sketched {
		p.fillRows(blanks, count)
	}
	if p.Sketch && !r.sketched {
		p.finishStrip()
	}
}

// fillRows appends to the strip's dots some blank rows, and then copies of the seed row.
func (p *pcl) fillRows(blanks, count int) {
	r := &p.raster
	colors := &p.Ink.Colors
	strip := &p.raster.strip
	var paper byte
	if strip.RGB {
		paper = 0xFF
	}
	strip.Bits = appendRepeated(strip.Bits, paper, blanks*strip.Stride)
	start := len(strip.Bits)
	if strip.RGB {
		strip.Bits = colors.appendRow(strip.Bits, r.seeds[:colors.planes()], r.width, p.Raster.Width > 0)
	} else {
		strip.Bits = append(strip.Bits, r.seeds[0][:min(len(r.seeds[0]), strip.Stride)]...)
	}
	strip.Bits = appendRepeated(strip.Bits, paper, start+strip.Stride-len(strip.Bits))
	for range count - 1 {
		strip.Bits = append(strip.Bits, strip.Bits[start:start+strip.Stride]...)
	}
}

// finishStrip puts the rows gathered so far on the page.
func (p *pcl) finishStrip() {
	r := &p.raster
	if r.strip.Height == 0 {
		return
	}
	picture := new(r.strip)
	r.strip.Height = 0
	area := func() page.Rect {
		width, height := math.Round(float64(picture.Width)*r.dot[0]), math.Round(float64(picture.Height)*r.dot[1])
		return p.rectOnSheet(page.Rect{X: r.corner.X, Y: r.corner.Y, Width: page.Length(width), Height: page.Length(height)}, r.direction)
	}
	if p.Ink.OpaqueSource && p.Inked() && p.Raster.Width > 0 {
		p.add(page.Mark{Rect: area(), Color: page.White})
	}
	if r.sketched {
		p.add(page.Mark{Rect: area(), Color: p.textColor(), Picture: picture})
		return
	}
	picture.ClearPadding()
	if !picture.Trim() {
		return
	}
	wholeDots := r.dot[0] == math.Round(r.dot[0]) && r.dot[1] == math.Round(r.dot[1])
	mark := page.Mark{Rect: area(), Color: p.textColor(), Picture: picture, Band: wholeDots}
	// A picture that fills much of its buffer borrows it, which saves copying a whole page of dots.
	switch {
	case r.direction != 0:
		mark.Picture = picture.Turned(r.direction)
	case r.lent == nil && len(picture.Bits) > cap(picture.Bits)/4:
		mark.Borrowed = true
		r.lent = picture.Bits
		r.strip.Bits = nil
	default:
		mark.Picture = picture.Compact()
	}
	p.add(mark)
}
