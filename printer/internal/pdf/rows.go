package pdf

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"slices"

	"vipterm/printer/internal/page"
)

// A page of dots is megabytes, and a general compressor spends most of a
// conversion searching it for matches. But most rows are nearly the row above.
// So a rowPacker writes each row as its difference from that one (PNG's Up
// filter, 7.4.4.4), and codes only the runs of zeros, with a Huffman code that
// is fixed in advance. Strips of halftones, where that fails, go through package
// flate. The result is one ordinary zlib stream (RFC 1950 and 1951).
type rowPacker struct {
	out     bitWriter
	sum     adler
	inBlock bool // a block in the code for differences is open
	general *flate.Writer
	strip   []byte
	packed  bytes.Buffer
}

// PNG's filters, one of which starts each row.
const noFilter, upFilter = 0, 2

// pack returns the rows of a picture that is not RGB. They are good until the next call.
func (p *rowPacker) pack(picture *page.Picture) []byte {
	const stripRows = 32
	p.out, p.sum = bitWriter{buf: append(p.out.buf[:0], 0x78, 0x01)}, adler{a: 1}
	above := make([]byte, len(picture.Row(0)))
	for top := 0; top < picture.Height; top += stripRows {
		bottom := min(top+stripRows, picture.Height)
		if isHalftone(picture, top, bottom) {
			p.packGenerally(picture, top, bottom)
			above = picture.Row(bottom - 1)
			continue
		}
		for y := top; y < bottom; y++ {
			p.packDifference(picture.Row(y), above)
			above = picture.Row(y)
		}
	}
	p.endBlock()
	p.emptyStoredBlock(true)
	return binary.BigEndian.AppendUint32(p.out.buf, p.sum.value())
}

// isHalftone looks at some words of some rows of a strip. It reports whether
// nearly all differ from the row above, as in a photograph, or many differ and
// repeat along their row, as in an even shade.
func isHalftone(picture *page.Picture, top, bottom int) bool {
	const word, step = 8, 56
	var samples, changed, repeating int
	for y := top + 1; y < bottom; y += 3 {
		row, above := picture.Row(y), picture.Row(y-1)
		for at := y % step; at+step <= len(row); at += step {
			samples++
			if sample := row[at : at+word]; !bytes.Equal(sample, above[at:at+word]) {
				changed++
				if bytes.Contains(row[at+1:at+step], sample) {
					repeating++
				}
			}
		}
	}
	return changed > samples*15/16 || repeating > samples/16 && repeating > changed/2
}

func (p *rowPacker) packGenerally(picture *page.Picture, top, bottom int) {
	if p.inBlock {
		p.endBlock()
		p.emptyStoredBlock(false)
	}
	p.strip = p.strip[:0]
	for y := top; y < bottom; y++ {
		p.strip = append(append(p.strip, noFilter), picture.Row(y)...)
	}
	p.sum.addBytes(p.strip)
	if p.general == nil {
		p.general, _ = flate.NewWriter(nil, flate.BestSpeed) // It fails only for a wrong level.
	}
	p.packed.Reset()
	p.general.Reset(&p.packed)
	_, _ = p.general.Write(p.strip) // A bytes.Buffer takes everything.
	_ = p.general.Flush()
	p.out.buf = append(p.out.buf, p.packed.Bytes()...)
}

func (p *rowPacker) endBlock() {
	if p.inBlock {
		p.out.write(differenceCode().symbols[endOfBlock])
		p.inBlock = false
	}
}

// emptyStoredBlock brings the stream to a whole byte.
func (p *rowPacker) emptyStoredBlock(last bool) {
	header := code{length: 3}
	if last {
		header.bits = 1
	}
	p.out.write(header)
	p.out.write(code{length: (8 - p.out.count) % 8})
	p.out.buf = append(p.out.buf, 0, 0, 0xFF, 0xFF)
}

func (p *rowPacker) packDifference(row, above []byte) {
	table := differenceCode()
	if !p.inBlock {
		table.writeHeader(&p.out)
		p.inBlock = true
	}
	p.out.write(table.symbols[upFilter])
	p.sum.addBytes([]byte{upFilter})
	words := len(row) &^ 7
	p.packWords(table, row[:words], above[:words])
	for i := words; i < len(row); i++ {
		p.out.write(table.symbols[row[i]-above[i]])
		p.sum.addBytes([]byte{row[i] - above[i]})
	}
}

// packWords takes rows whose length is a multiple of eight. Most of the time for
// a page is spent here, so it keeps the state of the output in local variables.
func (p *rowPacker) packWords(table *huffmanCode, row, above []byte) {
	used := len(p.out.buf)
	buf := slices.Grow(p.out.buf, 2*len(row)+8) // No byte takes more than 11 bits.
	buf = buf[:cap(buf)]
	pending, count := p.out.pending, p.out.count
	write := func(c code) {
		pending |= c.bits << (count & 7)
		count += c.length
		binary.LittleEndian.PutUint64(buf[used:], pending)
		used += int(count / 8)
		pending >>= count & 56
		count %= 8
	}
	for at := 0; at < len(row); {
		now, before := binary.LittleEndian.Uint64(row[at:]), binary.LittleEndian.Uint64(above[at:])
		if now == before {
			zeros := equalLength(row[at:min(at+longestRun, len(row))], above[at:])
			p.sum.addZeros(zeros)
			write(table.zeroRuns[zeros/8])
			at += zeros
			continue
		}
		// This subtracts eight pairs of bytes at once, with no borrow from one to the next.
		const high = 0x8080808080808080
		difference := (now | high - before&^high) ^ (now^^before)&high
		p.sum.addWord(difference)
		write(table.two(uint16(difference)).then(table.two(uint16(difference >> 16))))
		write(table.two(uint16(difference >> 32)).then(table.two(uint16(difference >> 48))))
		at += 8
	}
	p.out = bitWriter{buf: buf[:used], pending: pending, count: count}
}

// equalLength returns how many bytes, in whole words, two rows have in common at their start.
func equalLength(a, b []byte) int {
	n := 0
	for n+8 <= len(a) && binary.LittleEndian.Uint64(a[n:]) == binary.LittleEndian.Uint64(b[n:]) {
		n += 8
	}
	return n
}

// adler is the Adler-32 checksum, in a form that skips a run of zeros in one step.
type adler struct{ a, b uint64 }

const adlerBase = 65521

func (a *adler) addZeros(count int) { a.b += a.a * uint64(count) }

// addWord adds eight bytes, low byte first. Each product sums four 16-bit lanes into the top one.
func (a *adler) addWord(word uint64) {
	const lanes = 0x00FF00FF00FF00FF
	even, odd := word&lanes, word>>8&lanes
	a.b += 8*a.a + even*0x0008000600040002>>48 + odd*0x0007000500030001>>48
	a.a += (even + odd) * 0x0001000100010001 >> 48
}

// addBytes is called for every row, which keeps the sums from overflowing.
func (a *adler) addBytes(data []byte) {
	for ; len(data) >= 8; data = data[8:] {
		a.addWord(binary.LittleEndian.Uint64(data))
	}
	for _, b := range data {
		a.a += uint64(b)
		a.b += a.a
	}
	a.a, a.b = a.a%adlerBase, a.b%adlerBase
}

func (a *adler) value() uint32 { return uint32(a.b%adlerBase<<16 | a.a%adlerBase) }
