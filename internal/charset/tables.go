package charset

import (
	"slices"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

var aliases = map[string]string{
	"usascii": "ascii", "latin1": "iso-8859-1", "latin9": "iso-8859-15", "cp1252": "windows-1252",
	"iso646dk": "iso646-no", "iso646fi": "iso646-se", "iso646uk": "iso646-gb", "cp37": "cp037",
	"latin2": "iso-8859-2", "roman8": "hp-roman8",
}

var all = sync.OnceValue(func() []*Set { return slices.Concat(asciiSets(), ebcdicSets()) })

var asciiSets = sync.OnceValue(func() []*Set {
	return []*Set{
		sevenBit("ascii", Plain, nationalPositions),
		eightBit("iso-8859-1", Plain, charmap.ISO8859_1),
		eightBit("iso-8859-15", Plain, charmap.ISO8859_15),
		eightBit("windows-1252", Plain, charmap.Windows1252),
		sevenBit("iso646-fr", National, "£$à°ç§^µéùè¨"),
		sevenBit("iso646-de", National, "#$§ÄÖÜ^`äöüß"),
		sevenBit("iso646-it", National, "£$§°çé^ùàòèì"),
		sevenBit("iso646-es", National, "£$§¡Ñ¿^`°ñç~"),
		sevenBit("iso646-gb", National, "£$@[\\]^`{|}‾"),
		sevenBit("iso646-no", National, "#$@ÆØÅ^`æøå‾"),
		sevenBit("iso646-se", National, "#¤@ÄÖÅ^`äöå‾"),
		SS2Set(),
		eightBit("cp437", PC, charmap.CodePage437),
		eightBit("cp850", PC, charmap.CodePage850),
	}
})

// nationalPositions are the twelve codes that ISO 646 leaves to each country.
const nationalPositions = "#$@[\\]^`{|}~"

func sevenBit(name string, kind Kind, national string) *Set {
	var runes [256]rune
	for b := range runes {
		runes[b] = utf8.RuneError
		if b < utf8.RuneSelf {
			runes[b] = rune(b)
		}
	}
	for i, r := range []rune(national) {
		runes[nationalPositions[i]] = r
	}
	return newSet(name, kind, runes)
}

func eightBit(name string, kind Kind, table *charmap.Charmap) *Set {
	var runes [256]rune
	for b := range runes {
		runes[b] = table.DecodeByte(byte(b))
	}
	return newSet(name, kind, runes)
}
