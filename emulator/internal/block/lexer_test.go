package block

import (
	"bytes"
	"testing"
)

// lexedLength returns the length of the command that the lexer finds at the start of
// data, or 0 if that is unfinished, broken, too long, or not the bytes as they came.
func lexedLength(syntax *Syntax, data []byte) int {
	var l lexer
	for i, b := range data {
		switch l.step(syntax, b) {
		case complete:
			if !l.tooLong && bytes.Equal(l.sequence(), data[:i+1]) {
				return i + 1
			}
			return 0
		case broken:
			return 0
		default:
		}
	}
	return 0
}

func TestASequenceReadWholeIsWhatTheLexerReads(t *testing.T) {
	const edges = "\x00\x1b\x1f ?@[\\Psf~\x7f\x80"
	for _, syntax := range []*Syntax{{EscapeOperands: [del]uint8{'s': 1, 'f': 2}}, {Strings: true, RawParameter: true}} {
		var extend func(data []byte)
		extend = func(data []byte) {
			if whole := syntax.escapeLength(data); whole != 0 && whole != lexedLength(syntax, data) {
				t.Fatalf("%q is read whole as %d bytes, and by the lexer as %d", data, whole, lexedLength(syntax, data))
			}
			for i := 0; i < len(edges) && len(data) < 5; i++ {
				extend(append(data, edges[i]))
			}
		}
		extend([]byte{esc})
	}
}

func TestWhichSequencesAreReadWhole(t *testing.T) {
	syntax := &Syntax{EscapeOperands: [del]uint8{'s': 1}}
	parameters := func(n int) string { return "\x1b[" + string(bytes.Repeat([]byte{'1'}, n)) + "f" }
	for data, want := range map[string]int{
		"\x1bHtext": 2, "\x1bsPtext": 3, "\x1b[001001ftext": 9, parameters(253): 256,
		"\x1b": 0, "\x1bs": 0, "\x1b[001": 0, "\x1b[0\x001f": 0, "\r": 0, parameters(254): 0,
	} {
		if got := syntax.escapeLength([]byte(data)); got != want {
			t.Errorf("%q: got %d bytes, want %d", data, got, want)
		}
	}
}
