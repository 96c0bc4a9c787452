package interp

import (
	"encoding/binary"
	"slices"
)

// Each function here unpacks one row of dots. A row never grows past limit
// bytes, which is what fits on the paper.

func appendRepeated(row []byte, b byte, count int) []byte {
	start := len(row)
	row = slices.Grow(row, count)[:start+count]
	added := row[start:]
	if b == 0 || count == 0 {
		clear(added)
		return row
	}
	added[0] = b
	for filled := 1; filled < count; filled *= 2 {
		copy(added[filled:], added[:filled])
	}
	return row
}

// unpackRuns reads pairs of a count and a byte: PCL's mode 1.
func unpackRuns(row, data []byte, limit int) []byte {
	for ; len(data) >= 2; data = data[2:] {
		row = appendRepeated(row, data[1], min(int(data[0])+1, limit-len(row)))
	}
	return row
}

// unpackBits reads TIFF's PackBits: PCL's mode 2.
func unpackBits(row, data []byte, limit int) []byte {
	for len(data) >= 2 {
		switch counter := int(int8(data[0])); {
		case counter >= 0:
			literal := data[1:min(counter+2, len(data))]
			row, data = append(row, literal[:min(len(literal), limit-len(row))]...), data[1+len(literal):]
		case counter == -128:
			data = data[1:]
		default:
			row, data = appendRepeated(row, data[1], min(1-counter, limit-len(row))), data[2:]
		}
	}
	return row
}

// extendedCount adds to a count that is at its maximum the bytes that follow, up to one below 255.
func extendedCount(count, maximum int, data []byte) (int, []byte) {
	for more := count == maximum; more && len(data) > 0; data = data[1:] {
		count, more = count+int(data[0]), data[0] == 255
	}
	return count, data
}

// overwrite puts bytes into a row at an offset, lengthening it with zeros if need be.
func overwrite(row []byte, at int, bytes []byte, limit int) []byte {
	if at >= limit {
		return row
	}
	if end := min(at+len(bytes), limit); end > len(row) {
		row = appendRepeated(row, 0, end-len(row))
	}
	copy(row[at:], bytes)
	return row
}

// applyDelta changes some bytes of the row before: PCL's mode 3.
func applyDelta(row, data []byte, limit int) []byte {
	for at := 0; len(data) > 0; {
		count := int(data[0]>>5) + 1
		offset := int(data[0] & 31)
		// Nearly every change is near the one before, and far from the ends. One masked word then makes it.
		if start := at + offset; offset < 31 && start+8 <= len(row) && len(data) > 8 {
			word, mask := row[start:start+8], ^uint64(0)>>(64-8*count)
			binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)&^mask|binary.LittleEndian.Uint64(data[1:9])&mask)
			at, data = start+count, data[1+count:]
			continue
		}
		offset, data = extendedCount(offset, 31, data[1:])
		count = min(count, len(data))
		row = overwrite(row, at+offset, data[:count], limit)
		at, data = at+offset+count, data[count:]
	}
	return row
}

// applyRunDelta is applyDelta with runs: the DeskJet's mode 9.
func applyRunDelta(row, data []byte, limit int) []byte {
	var run []byte
	for at := 0; len(data) > 0; {
		var offset, count int
		if command := int(data[0]); command < 0x80 {
			offset, data = extendedCount(command>>3, 15, data[1:])
			count, data = extendedCount(command&7, 7, data)
			count = min(count+1, len(data))
			row, data = overwrite(row, at+offset, data[:count], limit), data[count:]
		} else {
			offset, data = extendedCount(command>>5&3, 3, data[1:])
			count, data = extendedCount(command&31, 31, data)
			count += 2
			if len(data) > 0 {
				run = appendRepeated(run[:0], data[0], min(count, max(limit-at-offset, 0)))
				row, data = overwrite(row, at+offset, run, limit), data[1:]
			}
		}
		at += offset + count
	}
	return row
}

// bitsAt returns the value of dot x in a row with so many bits a dot, or 0 past its end.
func bitsAt(row []byte, x, depth int) int {
	at := x * depth
	if at/8 >= len(row) {
		return 0
	}
	return int(row[at/8]) >> (8 - depth - at%8) & (1<<depth - 1)
}
