package ibm5250

import (
	"strconv"
	"unicode"

	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// hexEntry is the code that the operator is typing after the Hex key (FR 2-125).
// Any input but a typed character ends it.
type hexEntry struct {
	digitsDue int // 0 unless the key has been pressed
	code      byte
}

// typeHex takes one digit of the code. After the second it types the code's
// character, within the rules of the field.
func (t *terminal) typeHex(r rune) error {
	const lowestFirstDigit = blank >> 4
	entry := t.hex
	t.hex = hexEntry{}
	digit, err := strconv.ParseUint(string(r), 16, 4)
	isFirst := entry.digitsDue == 2
	switch {
	case err != nil, isFirst && digit < lowestFirstDigit:
		return badHexCode()
	case isFirst:
		t.hex = hexEntry{digitsDue: 1, code: byte(digit) << 4}
		return nil
	}
	character := t.Charset.Decode(entry.code | byte(digit))
	if character == unicode.ReplacementChar || unicode.IsControl(character) {
		return badHexCode()
	}
	return t.typeInField(character, term.Keyed)
}

func badHexCode() error {
	return refuse(0x0023, phrase.Errorf("a hex code is two digits, from 40 to FE, that stand for a character; press Hex code and type it again"))
}
