package pdf

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"
)

// code is up to 56 bits, the first in the lowest.
type code struct {
	bits   uint64
	length uint
}

func (c code) then(next code) code {
	return code{c.bits | next.bits<<(c.length&63), c.length + next.length}
}

// bitWriter packs codes as RFC 1951, 3.1.1 says. It holds back fewer than eight bits.
type bitWriter struct {
	buf     []byte
	pending uint64
	count   uint
}

func (w *bitWriter) write(c code) {
	pending, count := w.pending|c.bits<<(w.count&7), w.count+c.length
	w.buf = binary.LittleEndian.AppendUint64(w.buf, pending)[:len(w.buf)+int(count/8)]
	w.pending, w.count = pending>>(count&56), count%8
}

const (
	endOfBlock = 256
	// longestRun is the most zeros, in whole words, that one literal and one match can stand for.
	longestRun = 256
)

// huffmanCode is a code for the literals and lengths of a block (RFC 1951, 3.2.5).
type huffmanCode struct {
	symbols [286]code
	// zeroRuns has, for each number of words, a zero and the match that repeats it.
	zeroRuns [longestRun/8 + 1]code
	// pairs has, for each two literals, the bits of both codes above one byte for their length.
	pairs [1 << 16]uint32
}

// differenceCode suits the differences between rows of text and lines. Most are
// zero, and most others come from an edge that has moved by a dot or a few.
var differenceCode = sync.OnceValue(func() *huffmanCode {
	literals := make([]byte, 255)
	for i := range literals {
		literals[i] = byte(i + 1)
	}
	dots := func(b byte) int { return min(bits.OnesCount8(b), bits.OnesCount8(-b)) }
	slices.SortStableFunc(literals, func(a, b byte) int { return cmp.Compare(dots(a), dots(b)) })

	// These lengths use up the code exactly: 1/2 + 15/64 + 29/256 + 71/1024 + 170/2048.
	table := &huffmanCode{}
	for i := range table.symbols {
		table.symbols[i].length = 8
	}
	table.symbols[0].length, table.symbols[endOfBlock].length = 1, 11
	for rank, b := range literals {
		switch {
		case rank < 15:
			table.symbols[b].length = 6
		case rank < 15+71:
			table.symbols[b].length = 10
		default:
			table.symbols[b].length = 11
		}
	}
	table.assignBits()
	for i := range table.pairs {
		both := table.symbols[byte(i)].then(table.symbols[i>>8])
		table.pairs[i] = uint32(both.bits)<<8 | uint32(both.length)
	}
	table.zeroRuns[1] = code{length: 8} // Eight literals are shorter than a match.
	for words := 2; words < len(table.zeroRuns); words++ {
		distanceOne := code{length: 1}
		table.zeroRuns[words] = table.symbols[0].then(table.matchLength(8*words - 1)).then(distanceOne)
	}
	return table
})

// reversed returns a Huffman code, which is sent from its highest bit.
func reversed(value, length uint) code {
	return code{uint64(bits.Reverse16(uint16(value)) >> (16 - length)), length}
}

// assignBits gives the symbols the codes that follow from their lengths (3.2.2).
func (h *huffmanCode) assignBits() {
	var next uint
	for length := uint(1); length <= 15; length++ {
		for i := range h.symbols {
			if h.symbols[i].length == length {
				h.symbols[i] = reversed(next, length)
				next++
			}
		}
		next *= 2
	}
}

// matchLength returns the symbol and the extra bits for a length from 11 to 257.
func (h *huffmanCode) matchLength(length int) code {
	value := uint(length - 3)
	extra := uint(bits.Len(value) - 3)
	return h.symbols[257+4*extra+value>>extra].then(code{uint64(value & (1<<extra - 1)), extra})
}

// two returns the codes of two literals, low byte first.
func (h *huffmanCode) two(literals uint16) code {
	pair := h.pairs[literals]
	return code{uint64(pair >> 8), uint(byte(pair))}
}

// writeHeader begins a block that is not the last (3.2.7). It spells every length in four bits.
func (h *huffmanCode) writeHeader(w *bitWriter) {
	const dynamic, distances, lengthCodes = 2, 2, 19
	w.write(code{dynamic << 1, 3})
	w.write(code{uint64(len(h.symbols) - 257), 5})
	w.write(code{distances - 1, 5})
	w.write(code{lengthCodes - 4, 4})
	w.write(code{length: 3 * 3}) // The three codes for repeats are unused.
	for range 16 {
		w.write(code{4, 3})
	}
	for _, symbol := range h.symbols {
		w.write(reversed(symbol.length, 4))
	}
	for range distances {
		w.write(reversed(1, 4))
	}
}
