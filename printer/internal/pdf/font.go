package pdf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/jung-kurt/gofpdf"
	"golang.org/x/image/font/sfnt"

	"vipterm/fonts"
)

// glyphWidth is every character's, in thousandths of an em.
const glyphWidth = 602

// runeSet is a set of characters up to U+FFFF.
type runeSet [1 << 10]uint64

func (s *runeSet) add(r rune) { s[uint16(r)>>6] |= 1 << (r & 63) }

func (s *runeSet) runes() []rune {
	var runes []rune
	for r := range rune(1 << 16) {
		if s[r>>6]&(1<<(r&63)) != 0 {
			runes = append(runes, r)
		}
	}
	return runes
}

// font embeds the part of a face that draws the given characters, which are in order.
func (w *Writer) font(f face, runes []rune) object {
	file, name, stem := fonts.Regular(), "DejaVuSansMono", 80
	if f&bold != 0 {
		file, name, stem = fonts.Bold(), "DejaVuSansMono-Bold", 140
	}
	// gofpdf may write to the bytes it is given, and needs one character that the font has.
	file = gofpdf.UTF8CutFont(bytes.Clone(file), " "+string(runes))
	name = subsetTag(file) + "+" + name
	descriptor := w.add("<</Type/FontDescriptor/FontName/%s/Flags 33/FontBBox[-559 -375 718 1028]/ItalicAngle 0"+
		"/Ascent 760/Descent -240/CapHeight 729/StemV %d/FontFile2 %d 0 R>>",
		name, stem, w.stream(fmt.Sprintf("/Length1 %d", len(file)), file))
	if f&wide == 0 {
		return w.add("<</Type/Font/Subtype/TrueType/BaseFont/%s/Encoding/WinAnsiEncoding/FirstChar 32/LastChar 255/Widths[%s]/FontDescriptor %d 0 R/ToUnicode %d 0 R>>",
			name, strings.Repeat(fmt.Sprintln(glyphWidth), 256-32), descriptor, w.stream("", toUnicode(runes, 2)))
	}
	glyphs, err := glyphMap(file, runes)
	if err != nil {
		w.err = fmt.Errorf("embedding the font: %w", err)
	}
	descendant := w.add("<</Type/Font/Subtype/CIDFontType2/BaseFont/%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"+
		"/FontDescriptor %d 0 R/DW %d/CIDToGIDMap %d 0 R>>", name, descriptor, glyphWidth, w.stream("", glyphs))
	return w.add("<</Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%d 0 R]/ToUnicode %d 0 R>>",
		name, descendant, w.stream("", toUnicode(runes, 4)))
}

// glyphMap returns the CIDToGIDMap of a font whose CIDs are Unicode.
func glyphMap(file []byte, runes []rune) ([]byte, error) {
	font, err := sfnt.Parse(file)
	if err != nil {
		return nil, err
	}
	glyphs := make([]byte, 2*(runes[len(runes)-1]+1))
	var scratch sfnt.Buffer
	for _, r := range runes {
		index, err := font.GlyphIndex(&scratch, r)
		if err != nil {
			return nil, err
		}
		binary.BigEndian.PutUint16(glyphs[2*r:], uint16(index))
	}
	return glyphs, nil
}

// subsetTag returns the six capitals that tell one subset from another (9.6.4).
func subsetTag(file []byte) string {
	var tag [6]byte
	sum := crc32.ChecksumIEEE(file)
	for i := range tag {
		tag[i], sum = 'A'+byte(sum%26), sum/26
	}
	return string(tag[:])
}

// toUnicode returns the CMap that makes the text searchable (9.10.3), for codes of so many hexadecimal digits.
func toUnicode(runes []rune, digits int) []byte {
	var b bytes.Buffer
	b.WriteString("/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n" +
		"/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n" +
		"/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n")
	fmt.Fprintf(&b, "1 begincodespacerange\n<%0*X> <%s>\nendcodespacerange\n", digits, 0, strings.Repeat("F", digits))
	for block := range slices.Chunk(runes, 100) {
		fmt.Fprintf(&b, "%d beginbfchar\n", len(block))
		for _, r := range block {
			fmt.Fprintf(&b, "<%0*X> <%04X>\n", digits, r, r)
		}
		b.WriteString("endbfchar\n")
	}
	b.WriteString("endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n")
	return b.Bytes()
}
