// Package bytescreen has the helpers for a screen whose cells are addressed by one number, from 0
// and row by row, as in the 5250, NETCRT and NVT terminals. [Size] converts between addresses and
// positions. [Glyphs] and [Key] convert between host bytes and characters. The package holds no
// state.
package bytescreen

import (
	"unicode"
	"unicode/utf8"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// Size is the shape of a screen.
type Size struct{ Rows, Cols int }

// Cells returns the number of addresses.
func (s Size) Cells() int { return s.Rows * s.Cols }

// Position returns the place of an address.
func (s Size) Position(at int) emulator.Position {
	return emulator.Position{Row: at/s.Cols + 1, Col: at%s.Cols + 1}
}

// Address is the inverse of [Size.Position]; it refuses a place off the screen.
func (s Size) Address(p emulator.Position) (int, error) {
	if err := term.CheckPosition(p, s.Rows, s.Cols); err != nil {
		return 0, err
	}
	return (p.Row-1)*s.Cols + p.Col - 1, nil
}

// Step returns where an arrow key leads from an address, wrapping at the
// edges, and false for any other action.
func (s Size) Step(at int, key emulator.Action) (int, bool) {
	switch key {
	case emulator.Left:
		at--
	case emulator.Right:
		at++
	case emulator.Up:
		at -= s.Cols
	case emulator.Down:
		at += s.Cols
	default:
		return at, false
	}
	return (at + s.Cells()) % s.Cells(), true
}

// Show writes plain ASCII text into cells from an address, scrolling as needed,
// and returns the address after it.
func (s Size) Show(cells []byte, at int, set *charset.Set, text []byte) int {
	blank, _ := set.Encode(' ')
	for _, c := range text {
		switch b, ok := set.Encode(rune(c)); {
		case c == '\r':
			at -= at % s.Cols
		case c == '\n':
			at += s.Cols - at%s.Cols
		case ok && c >= ' ' && c <= '~' && at < len(cells):
			cells[at] = b
			at++
		}
		if at >= len(cells) {
			at = copy(cells, cells[s.Cols:])
			Fill(cells[at:], blank)
		}
	}
	return at
}

// Fill sets every cell to b.
func Fill(cells []byte, b byte) {
	for i := range cells {
		cells[i] = b
	}
}

// Glyphs returns what each byte of a set looks like: a space where it is not text.
func Glyphs(set *charset.Set) *[256]rune {
	var glyphs [256]rune
	for b := range glyphs {
		r := set.Decode(byte(b))
		if r == utf8.RuneError || unicode.IsControl(r) {
			r = ' '
		}
		glyphs[b] = r
	}
	return &glyphs
}

// Key returns the byte of a character that the operator typed.
func Key(set *charset.Set, r rune) (byte, error) {
	if unicode.IsControl(r) {
		return 0, phrase.Errorf("the control character %U cannot be typed as text; use the key that has its function", r)
	}
	b, _ := set.Encode(r)
	return b, set.Check(r)
}

// NoKey returns the refusal of an action that a terminal does not have.
func NoKey(a emulator.Action) error {
	return phrase.Errorf("this terminal has no %s key", string(a))
}
