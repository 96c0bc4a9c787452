package charset

import (
	"maps"
	"slices"
	"unicode"

	"vipterm/internal/phrase"
)

// CheckSiteCharacter says why a site's table cannot spell r as these bytes.
func CheckSiteCharacter(r rune, sequence string) error {
	const privateUse = 0xE000 // terminals keep the runes from here on for codes without a character
	switch {
	case !unicode.IsPrint(r) || unicode.IsMark(r) || r == ' ' || r >= privateUse:
		return phrase.Errorf("%q cannot be in the table; give a letter or a sign", r)
	case len(sequence) == 1 && sequence[0] > ' ' && sequence[0] != 0x7F, isSS2Sequence(sequence):
		return nil
	default:
		return phrase.Errorf("%c cannot be sent as % X; give one byte that is not a control code, or 1B 45 and a G2 code", r, sequence)
	}
}

// WithTable returns the set with a site's own characters laid over it, in both
// directions. It passes over an entry that [CheckSiteCharacter] refuses.
func (s *Set) WithTable(table map[rune]string) *Set {
	if len(table) == 0 {
		return s
	}
	site := *s
	site.bytes = maps.Clone(s.bytes)
	site.shifted = maps.Clone(s.shifted)
	site.shiftCodes = maps.Clone(s.shiftCodes)
	for _, r := range slices.Sorted(maps.Keys(table)) {
		switch sequence := table[r]; {
		case CheckSiteCharacter(r, sequence) != nil:
		case len(sequence) == 1:
			site.setByte(r, sequence[0])
		default:
			site.addShifted(r, sequence[len(SS2):])
		}
	}
	return &site
}

// setByte makes b the one way to send r. The character that b stood for loses it.
func (s *Set) setByte(r rune, b byte) {
	if former := s.runes[b]; s.bytes[former] == b {
		delete(s.bytes, former)
	}
	delete(s.shiftCodes, r)
	s.runes[b], s.bytes[r] = r, b
	s.hasSiteBytes = true
}
