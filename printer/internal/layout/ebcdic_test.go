package layout

import (
	"testing"
	"unicode"
	"unicode/utf8"

	"vipterm/internal/charset"
	"vipterm/printer/internal/page"
)

// The window draws with the same two faces.
func TestEveryEBCDICCharacterHasAShape(t *testing.T) {
	for _, name := range charset.Names(charset.EBCDIC) {
		set, _ := charset.Lookup(name)
		for b := 0x41; b < 0xFF; b++ {
			r := set.Decode(byte(b))
			for _, style := range []page.Style{0, page.Bold} {
				if r != utf8.RuneError && !unicode.IsControl(r) && !CanDraw(&page.Glyph{Pen: page.Pen{Style: style}, Rune: r}) {
					t.Errorf("%s: %U has no shape in style %d", name, r, style)
				}
			}
		}
	}
}
