package interp

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"vipterm/internal/charset"
)

// table gives the character for each byte.
type table [256]rune

// tableOf takes nil for UTF-8, whose single bytes are ASCII.
func tableOf(set *charset.Set) table {
	if set == nil {
		return tableFrom(charmap.ISO8859_1)
	}
	var t table
	for b := range t {
		t[b] = set.Decode(byte(b))
	}
	return t
}

func tableFrom(page *charmap.Charmap) table {
	var t table
	for b := range t {
		t[b] = page.DecodeByte(byte(b))
	}
	return t
}

// namedTable returns the table of a set that package charset has.
func namedTable(name string) (table, bool) {
	set, err := charset.Lookup(name)
	if err != nil {
		return table{}, false
	}
	return tableOf(set), true
}

// setLow and setHigh replace one half of the table.
func (t *table) setLow(from table)  { copy(t[:0x80], from[:0x80]) }
func (t *table) setHigh(from table) { copy(t[0x80:], from[0x80:]) }

// replace puts the given characters at the given codes.
func (t *table) replace(codes, runes string) {
	for i, r := range []rune(runes) {
		t[codes[i]] = r
	}
}

// nationalCodes are the twelve codes that differ between countries.
const nationalCodes = "#$@[\\]^`{|}~"

// epsonCountries are the sets of ESC R, which are close to ISO 646 but not the same.
var epsonCountries = map[byte]string{
	0:  nationalCodes,   // USA
	1:  "#$à°ç§^`éùè¨",  // France
	2:  "#$§ÄÖÜ^`äöüß",  // Germany
	3:  "£$@[\\]^`{|}~", // United Kingdom
	4:  "#$@ÆØÅ^`æøå~",  // Denmark I
	5:  "#¤ÉÄÖÅÜéäöåü",  // Sweden
	6:  "#$@°\\é^ùàòèì", // Italy
	7:  "₧$@¡Ñ¿^`¨ñ}~",  // Spain I
	8:  "#$@[¥]^`{|}~",  // Japan
	9:  "#¤ÉÆØÅÜéæøåü",  // Norway
	10: "#$ÉÆØÅÜéæøåü",  // Denmark II
	11: "#$á¡Ñ¿é`íñóú",  // Spain II
	12: "#$á¡Ñ¿éüíñóú",  // Latin America
	13: "#$@[₩]^`{|}~",  // Korea
}

// epsonCodePages are the tables of ESC ( t, by its d2 and d3.
var epsonCodePages = map[[2]byte]*charmap.Charmap{
	{1, 0}: charmap.CodePage437, {3, 0}: charmap.CodePage850, {7, 0}: charmap.CodePage860,
	{8, 0}: charmap.CodePage863, {9, 0}: charmap.CodePage865, {10, 0}: charmap.CodePage852,
	{29, 16}: charmap.ISO8859_1, {44, 0}: charmap.CodePage858,
}

// symbolSets are PCL's names for the sets that package charset has.
var symbolSets = map[string]string{
	"0U": "ascii", "0N": "iso-8859-1", "9N": "iso-8859-15", "19U": "windows-1252", "10U": "cp437", "12U": "cp850",
	"1F": "iso646-fr", "1G": "iso646-de", "0I": "iso646-it", "2S": "iso646-es", "1E": "iso646-gb", "0D": "iso646-no", "0S": "iso646-se",
}

func symbolSet(id string) (table, bool) {
	switch id {
	case "8U":
		return roman8(), true
	case "13U":
		return tableFrom(charmap.CodePage858), true
	case "17U":
		return tableFrom(charmap.CodePage852), true
	case "2N":
		return tableFrom(charmap.ISO8859_2), true
	}
	if name, known := symbolSets[id]; known {
		return namedTable(name)
	}
	return table{}, false
}

func roman8() table {
	t := tableOf(nil)
	copy(t[0xA1:], []rune("ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±"))
	t[0xFF] = utf8.RuneError
	return t
}

// designations are the final bytes of ESC ( and ESC ) in ISO 2022 and on DEC printers.
var designations = map[byte]string{
	'B': "ascii", 'A': "iso646-gb", 'R': "iso646-fr", 'f': "iso646-fr", 'K': "iso646-de",
	'Y': "iso646-it", 'Z': "iso646-es", '`': "iso646-no", 'G': "iso646-se",
}

func designatedSet(final byte) (table, bool) {
	if final == '0' { // DEC special graphics
		t := tableOf(nil)
		t.replace("_`afgjklmnopqrstuvwxyz{|}~", " ◆▒°±┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·")
		return t, true
	}
	if name, known := designations[final]; known {
		return namedTable(name)
	}
	return table{}, false
}
