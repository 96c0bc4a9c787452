package block

import (
	"unicode/utf8"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/term"
)

// g2GapBase maps a one-byte G2 code that the character set lacks to a
// private-use rune, so that it keeps its cell and the host gets it back.
const g2GapBase = gapBase + 0x100

// shiftedCharacter is an SS2 sequence that is being read. It may span messages.
type shiftedCharacter struct {
	open   bool
	bytes  [4]byte // the SS2, an accent and a letter at most
	length int
	code   int // where the G2 code starts in bytes
}

func (c *shiftedCharacter) begin(ss2 []byte) {
	*c = shiftedCharacter{open: true, length: len(ss2), code: len(ss2)}
	copy(c.bytes[:], ss2)
}

func (t *Terminal) hasSS2() bool { return t.presentation.SingleShift && t.config.Charset.HasSS2() }

func (t *Terminal) isSS2(raw []byte) bool {
	return t.hasSS2() && (string(raw) == charset.SS2 || t.paper != nil && raw[0] == charset.SS2Control)
}

// shiftedByte takes the byte at offset in its message as part of an SS2
// sequence. It returns 0 if the byte must be read again: it cannot be part of
// the sequence, or its character belongs on the page after an overflow.
func (t *Terminal) shiftedByte(b byte, offset int) int {
	c := &t.shifted
	switch {
	case b == 0: // time fill
		return 1
	case !charset.IsG2Byte(b):
		c.open = false
		t.report(c.bytes[:c.length], "unfinished G2 character", false)
		return 0
	case c.length == c.code && charset.IsAccent(b):
		c.bytes[c.length] = b
		c.length++
		return 1
	}
	c.bytes[c.length] = b
	raw := c.bytes[:c.length+1]
	code := raw[c.code:]
	r, known := t.config.Charset.DecodeG2(code)
	switch {
	case known:
	case len(code) == 2:
		r = t.glyphs[b] // the letter is legible without its accent
	default:
		r = g2GapBase + rune(b)
	}
	hidden := t.writeShifted(r)
	if t.overflowed {
		return 0
	}
	c.open = false
	switch {
	case !hidden:
		t.reportAs(term.Text, raw, "G2 character", known)
	case t.receiving:
		t.line.Conceal(term.Span{From: max(0, offset+1-len(code)), To: offset + 1})
	}
	return 1
}

// writeShifted writes one character at the cursor, and reports whether it is secret there.
func (t *Terminal) writeShifted(r rune) (hidden bool) {
	place, ok := t.findRoom()
	if !ok {
		return false
	}
	_, secrecy := t.keyed.echo([]byte{t.keyedByte(r)})
	p := t.out()
	cells, style := t.openCells(1, t.pen.style|secrecy, place)
	cell := emulator.Cell{Rune: r, Style: style, Color: t.pen.color}
	if t.overprints(style) {
		cell = overprint(cells[0], cell)
	}
	cells[0] = cell
	p.row(p.y).needsStyling = true
	hidden = isSecret(t.styledRow(p, p.y)[p.x])
	t.passText(1, place)
	return hidden
}

// keyedByte returns the one byte that stands for r in the [keyedLine].
func (t *Terminal) keyedByte(r rune) byte {
	if b, ok := t.config.Charset.Encode(r); ok {
		return b
	}
	return utf8.RuneSelf
}
