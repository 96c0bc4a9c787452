package charset

import (
	"bytes"
	"strings"
	"sync"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// SS2 is the single shift of a DKU terminal: the next code comes from the G2
// set. A code is one byte, or an accent and its base letter.
const SS2 = "\x1bE"

// SS2Control is the one-byte form of [SS2], which only print data uses.
const SS2Control = 0x19

// g2Signs are the one-byte codes of G2, by rows of sixteen. G2 is the upper half
// of ISO 6937, less 0x80. A space stands for a code that is not assigned.
var g2Signs = map[byte]string{
	0x20: "\u00a0¡¢£ ¥ §¤‘“«←↑→↓",
	0x30: "°±²³×µ¶·÷’”»¼½¾¿",
	0x50: "—¹®©™♪¬¦    ⅛⅜⅝⅞",
	0x60: "\u2126ÆÐªĦ ĲĿŁØŒºÞŦŊŉ",
	0x70: "ĸæđðħıĳŀłøœßþŧŋ",
}

// g2Accents lists the characters that each accent of G2 makes. alone is the accent over a space.
var g2Accents = []struct {
	code    byte
	alone   rune
	letters string
}{
	{0x41, 0, "ÀÈÌÒÙàèìòù"},
	{0x42, '´', "ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź"},
	{0x43, 0, "ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ"},
	{0x44, 0, "ÃĨÑÕŨãĩñõũ"},
	{0x45, '¯', "ĀĒĪŌŪāēīōū"},
	{0x46, '˘', "ĂĞŬăğŭ"},
	{0x47, '˙', "ĊĖĠİŻċėġż"},
	{0x48, '¨', "ÄËÏÖÜŸäëïöüÿ"},
	{0x4A, '˚', "ÅŮåů"},
	{0x4B, '¸', "ÇĢĶĻŅŖŞŢçģķļņŗşţ"},
	{0x4D, '˝', "ŐŰőű"},
	{0x4E, '˛', "ĄĘĮŲąęįų"},
	{0x4F, 'ˇ', "ČĎĚĽŇŘŠŤŽčďěľňřšťž"},
}

// SS2Set returns the set named "ss2". It sends every character of G2 as an SS2
// sequence. It reads those, and ISO 8859-1 too.
var SS2Set = sync.OnceValue(newSS2Set)

func newSS2Set() *Set {
	set := eightBit("ss2", Shifted, charmap.ISO8859_1)
	for first, signs := range g2Signs {
		for i, r := range []rune(signs) {
			if r != ' ' {
				set.addShifted(r, string([]byte{first + byte(i)}))
			}
		}
	}
	for _, accent := range g2Accents {
		if accent.alone != 0 {
			set.addShifted(accent.alone, string([]byte{accent.code, ' '}))
		}
		for _, r := range accent.letters {
			base := norm.NFD.String(string(r))[0]
			set.addShifted(r, string([]byte{accent.code, base}))
		}
	}
	return set
}

// addShifted gives r a G2 code, which any other character loses.
func (s *Set) addShifted(r rune, code string) {
	if s.shifted == nil {
		s.shifted, s.shiftCodes = map[string]rune{}, map[rune]string{}
	}
	if former, taken := s.shifted[code]; taken && s.shiftCodes[former] == code {
		delete(s.shiftCodes, former)
	}
	s.shifted[code], s.shiftCodes[r] = r, code
}

// HasSS2 reports whether the set spells some characters as SS2 sequences.
func (s *Set) HasSS2() bool { return s.shifted != nil }

// IsAccent reports whether b, coming after an SS2, is followed by a base letter.
func IsAccent(b byte) bool { return b >= 0x41 && b <= 0x4F }

// IsG2Byte reports whether b can be part of the code after an SS2.
func IsG2Byte(b byte) bool { return b >= ' ' && b < 0x7F }

// DecodeG2 returns the character of the code that follows an SS2, and whether the set has one.
func (s *Set) DecodeG2(code []byte) (rune, bool) {
	r, ok := s.shifted[string(code)]
	return r, ok
}

// Append adds the bytes that the host is sent for r, and reports whether the set has r.
func (s *Set) Append(data []byte, r rune) ([]byte, bool) {
	if code, ok := s.shiftCodes[r]; ok {
		return append(append(data, SS2...), code...), true
	}
	if b, ok := s.Encode(r); ok {
		return append(data, b), true
	}
	return data, false
}

// decodeFirst returns the character that data starts with, and its length.
func (s *Set) decodeFirst(data []byte) (r rune, size int) {
	if code, ok := bytes.CutPrefix(data, []byte(SS2)); ok && len(code) > 0 {
		code = code[:min(len(code), g2Length(code[0]))]
		if r, ok := s.DecodeG2(code); ok {
			return r, len(SS2) + len(code)
		}
	}
	return s.Decode(data[0]), 1
}

func g2Length(first byte) int {
	if IsAccent(first) {
		return 2
	}
	return 1
}

// isSS2Sequence reports whether sequence is an SS2 and one whole code.
func isSS2Sequence(sequence string) bool {
	code, ok := strings.CutPrefix(sequence, SS2)
	return ok && code != "" && len(code) == g2Length(code[0]) && IsG2Byte(code[0]) && IsG2Byte(code[len(code)-1])
}
