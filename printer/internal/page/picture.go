package page

import (
	"encoding/binary"
	"math/bits"
)

// Picture is rows of dots, from the top. Where it has no ink, the page shows through.
type Picture struct {
	Width, Height int
	Stride        int // the bytes from one row to the next
	// Bits has one bit a dot, the high bit first, set where the mark's colour goes.
	// With RGB it has three bytes a dot instead, and white is no ink.
	Bits []byte
	RGB  bool
	// padded says that each row fills whole words of 64 bits, with no ink beyond Width.
	padded bool
}

// NewPicture returns a picture without ink.
func NewPicture(width, height int, rgb bool) *Picture {
	p := &Picture{Width: width, Height: height, RGB: rgb}
	p.Stride = p.rowBytes()
	p.Bits = make([]byte, p.Stride*height)
	if rgb {
		for i := range p.Bits {
			p.Bits[i] = 0xFF
		}
	}
	return p
}

func (p *Picture) rowBytes() int {
	if p.RGB {
		return 3 * p.Width
	}
	return (p.Width + 7) / 8
}

// Row returns the bytes of one row.
func (p *Picture) Row(y int) []byte { return p.Bits[y*p.Stride:][:p.rowBytes()] }

// Set inks a dot of a picture that is not RGB.
func (p *Picture) Set(x, y int) { p.Bits[y*p.Stride+x/8] |= 0x80 >> (x % 8) }

// EachDot calls visit for every inked dot in one row of a picture that is not RGB.
func (p *Picture) EachDot(y int, visit func(x int)) {
	for i, b := range p.Row(y) {
		for ; b != 0; b &= b - 1 {
			if x := 8*i + 7 - bits.TrailingZeros8(b); x < p.Width {
				visit(x)
			}
		}
	}
}

// ClearPadding clears the bits that fill the last byte of each row.
func (p *Picture) ClearPadding() {
	for y := 0; y < p.Height && !p.RGB && p.Width%8 != 0; y++ {
		p.Row(y)[p.Width/8] &^= 0xFF >> (p.Width % 8)
	}
}

// Compact returns a copy with nothing between its rows.
func (p *Picture) Compact() *Picture {
	compact := &Picture{Width: p.Width, Height: p.Height, Stride: p.rowBytes(), RGB: p.RGB}
	compact.Bits = make([]byte, 0, compact.Stride*p.Height)
	for y := range p.Height {
		compact.Bits = append(compact.Bits, p.Row(y)...)
	}
	return compact
}

// Turned returns the picture turned anticlockwise by so many right angles.
func (p *Picture) Turned(quarters int) *Picture {
	quarters &= 3
	if quarters == 0 {
		return p
	}
	width, height := p.Width, p.Height
	if quarters != 2 {
		width, height = height, width
	}
	place := func(x, y int) (int, int) {
		switch quarters {
		case 1:
			return y, height - 1 - x
		case 2:
			return width - 1 - x, height - 1 - y
		default:
			return width - 1 - y, x
		}
	}
	turned := NewPicture(width, height, p.RGB)
	for y := range p.Height {
		if !p.RGB {
			p.EachDot(y, func(x int) { turned.Set(place(x, y)) })
			continue
		}
		for x := range p.Width {
			toX, toY := place(x, y)
			copy(turned.Row(toY)[3*toX:], p.Row(y)[3*x:][:3])
		}
	}
	return turned
}

// Crop drops what lies beyond a width and a height.
func (p *Picture) Crop(width, height int) {
	p.padded = p.padded && width >= p.Width
	p.Width, p.Height = min(p.Width, width), min(p.Height, height)
}

// Trim drops the rows at the bottom and the columns at the right that have no
// ink, and reports whether any dots are left.
func (p *Picture) Trim() bool {
	var blank byte
	if p.RGB {
		blank = 0xFF
	}
	for p.Height > 0 && inkedLength(p.Row(p.Height-1), blank) == 0 {
		p.Height--
	}
	used := 0
	for y := 0; y < p.Height && used < p.rowBytes(); y++ {
		used += inkedLength(p.Row(y)[used:], blank)
	}
	if p.RGB {
		p.Width = (used + 2) / 3
	} else {
		p.Width = min(p.Width, 8*used)
	}
	p.Bits = p.Bits[:p.Height*p.Stride]
	return p.Height > 0
}

// inkedLength returns the length of a row without the blank bytes at its end.
func inkedLength(row []byte, blank byte) int {
	n, blanks := len(row), uint64(blank)*0x0101010101010101
	for n >= 8 && binary.LittleEndian.Uint64(row[n-8:]) == blanks {
		n -= 8
	}
	for n > 0 && row[n-1] == blank {
		n--
	}
	return n
}
