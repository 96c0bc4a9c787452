package page

import "encoding/binary"

// columnsAtOnce is how many columns of dots one transposition turns into rows.
const columnsAtOnce = 64

// ColumnPadding is how many bytes of zeros [FromColumns] needs after the last column.
const ColumnPadding = columnsAtOnce*6 + 4

// FromColumns makes a picture of dots that come column by column, as a print
// head makes them. A column has up to 48 dots, the top one in the high bit of its first byte.
func FromColumns(data []byte, count, pins int) *Picture {
	perColumn := (pins + 7) / 8
	stride := (count + columnsAtOnce - 1) / columnsAtOnce * 8
	p := &Picture{Width: count, Height: pins, Stride: stride, Bits: make([]byte, stride*pins), padded: true}
	var square [32]uint64
	for top := 0; top < pins; top += len(square) {
		for left := 0; left < stride; left += 8 {
			// Each word takes 32 dots from each of two columns. Dots below the last pin belong to the next column, and are dropped.
			first := data[8*left*perColumn+top/8:]
			second := first[len(square)*perColumn:]
			for i := range square {
				square[i] = uint64(binary.BigEndian.Uint32(first[i*perColumn:]))<<32 | uint64(binary.BigEndian.Uint32(second[i*perColumn:]))
			}
			transpose(&square)
			rows := p.Bits[top*stride+left:]
			for y, row := range square[:min(len(square), pins-top)] {
				binary.BigEndian.PutUint64(rows[y*stride:], row)
			}
		}
	}
	return p
}

// transpose mirrors two squares of 32 by 32 bits, one in each half of the words, in their diagonals.
// It swaps the blocks of 16 bits that lie across the diagonal, then those of 8 within each block, and so on.
func transpose(s *[32]uint64) {
	for i := range 8 {
		a, b, c, d := s[i], s[i+8], s[i+16], s[i+24]
		a, c = swapBits(a, c, 16, 0x0000FFFF0000FFFF)
		b, d = swapBits(b, d, 16, 0x0000FFFF0000FFFF)
		s[i], s[i+8] = swapBits(a, b, 8, 0x00FF00FF00FF00FF)
		s[i+16], s[i+24] = swapBits(c, d, 8, 0x00FF00FF00FF00FF)
	}
	for i := 0; i < len(s); i += 8 {
		r := (*[8]uint64)(s[i:])
		const fours, twos, ones = 0x0F0F0F0F0F0F0F0F, 0x3333333333333333, 0x5555555555555555
		a, e := swapBits(r[0], r[4], 4, fours)
		b, f := swapBits(r[1], r[5], 4, fours)
		c, g := swapBits(r[2], r[6], 4, fours)
		d, h := swapBits(r[3], r[7], 4, fours)
		a, c = swapBits(a, c, 2, twos)
		b, d = swapBits(b, d, 2, twos)
		e, g = swapBits(e, g, 2, twos)
		f, h = swapBits(f, h, 2, twos)
		r[0], r[1] = swapBits(a, b, 1, ones)
		r[2], r[3] = swapBits(c, d, 1, ones)
		r[4], r[5] = swapBits(e, f, 1, ones)
		r[6], r[7] = swapBits(g, h, 1, ones)
	}
}

// swapBits exchanges the bits of upper that mask names with those of lower that lie shift places to their left.
func swapBits(upper, lower uint64, shift uint, mask uint64) (_, _ uint64) {
	differing := (upper ^ lower>>shift) & mask
	return upper ^ differing, lower ^ differing<<shift
}
