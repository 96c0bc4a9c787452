package driver

import (
	"encoding/binary"
	"image"
	"image/color"
)

// pixel is a colour as 0xAARRGGBB, premultiplied by its alpha. X11 and Windows
// both take that form as it is.
type pixel uint32

const opaque pixel = 0xff000000

func toPixel(c color.Color) pixel {
	if c == nil {
		return 0
	}
	r, g, b, a := c.RGBA()
	// A colour may be brighter than its alpha allows, which would overflow in a blend.
	return pixel(a>>8<<24 | min(r, a)>>8<<16 | min(g, a)>>8<<8 | min(b, a)>>8)
}

// scaled multiplies the four channels by factor/255, two channels at a time.
func (p pixel) scaled(factor uint32) pixel {
	const mask, half = 0x00ff00ff, 0x00800080
	low := uint32(p)&mask*factor + half
	high := uint32(p)>>8&mask*factor + half
	return pixel((low+low>>8&mask)>>8&mask | (high+high>>8&mask)&^mask)
}

// over blends the pixel onto another.
func (p pixel) over(below pixel) pixel { return p + below.scaled(0xff-uint32(p>>24)) }

// frame is the picture of a window. Its memory may be shared with the X server.
type frame struct {
	size   image.Point
	pixels []pixel // The rows follow each other without gaps.
}

func allocateFrame(size image.Point) *frame {
	return &frame{size: size, pixels: make([]pixel, size.X*size.Y)}
}

func (f *frame) bounds() image.Rectangle { return image.Rectangle{Max: f.size} }

func (f *frame) row(y, left, right int) []pixel {
	return f.pixels[y*f.size.X+left : y*f.size.X+right]
}

// fill blends one colour onto an area.
func (f *frame) fill(area image.Rectangle, c pixel) {
	if area.Empty() || c == 0 {
		return
	}
	first := f.row(area.Min.Y, area.Min.X, area.Max.X)
	fillRow(first, c)
	for y := area.Min.Y + 1; y < area.Max.Y; y++ {
		if row := f.row(y, area.Min.X, area.Max.X); c >= opaque {
			copy(row, first)
		} else {
			fillRow(row, c)
		}
	}
}

func fillRow(row []pixel, c pixel) {
	if len(row) == 0 || c == 0 {
		return
	}
	if c >= opaque {
		row[0] = c
		for filled := 1; filled < len(row); filled *= 2 {
			copy(row[filled:], row[:filled])
		}
		return
	}
	// Most of a row is runs of one colour, so the last blend is usually the answer.
	below, blended := row[0], c.over(row[0])
	for i, p := range row {
		if p != below {
			below, blended = p, c.over(p)
		}
		row[i] = blended
	}
}

// drawSprite blends a sprite onto an area, whose corner shows the sprite's point from.
func (f *frame) drawSprite(area image.Rectangle, sprite *image.RGBA, from image.Point) {
	for y := range area.Dy() {
		blendRow(f.row(area.Min.Y+y, area.Min.X, area.Max.X), sprite.Pix[sprite.PixOffset(from.X, from.Y+y):])
	}
}

// blendRow takes two pixels at a time where both are opaque or both transparent,
// as nearly all are. Red and blue change places on the way.
func blendRow(row []pixel, rgba []byte) {
	const alphas, greens, reds = 0xff000000ff000000, 0x0000ff000000ff00, 0x000000ff000000ff
	for len(row) >= 2 && len(rgba) >= 8 {
		pair := binary.LittleEndian.Uint64(rgba)
		pair = pair&(alphas|greens) | pair&reds<<16 | pair>>16&reds
		if pair&alphas == alphas {
			row[0], row[1] = pixel(pair), pixel(pair>>32)
		} else if pair != 0 {
			row[0], row[1] = pixel(pair).over(row[0]), pixel(pair>>32).over(row[1])
		}
		row, rgba = row[2:], rgba[8:]
	}
	if len(row) == 1 {
		last := pixel(rgba[3])<<24 | pixel(rgba[0])<<16 | pixel(rgba[1])<<8 | pixel(rgba[2])
		row[0] = last.over(row[0])
	}
}

// image returns a copy of the frame.
func (f *frame) image() *image.RGBA {
	picture := image.NewRGBA(f.bounds())
	for i, p := range f.pixels {
		copy(picture.Pix[4*i:], []byte{byte(p >> 16), byte(p >> 8), byte(p), 0xff})
	}
	return picture
}
