package charset

import "golang.org/x/text/encoding/charmap"

// changes are the codes at which a page differs from the one it derives from.
type changes map[byte]rune

// ebcdicPages derive each country's page from page 37, and its euro variant
// from the country's page. The values are those of the GNU C library's iconv.
var ebcdicPages = []struct {
	name, euroName string
	national, euro changes
}{
	// United States, Canada
	{"cp037", "cp1140", nil, changes{0x9F: '€'}},
	// Germany, Austria
	{"cp273", "cp1141", changes{
		0x43: '{', 0x4A: 'Ä', 0x4F: '!', 0x59: '~', 0x5A: 'Ü', 0x5F: '^', 0x63: '[', 0x6A: 'ö', 0x7C: '§',
		0xA1: 'ß', 0xB0: '¢', 0xB5: '@', 0xBA: '¬', 0xBB: '|', 0xC0: 'ä', 0xCC: '¦', 0xD0: 'ü', 0xDC: '}',
		0xE0: 'Ö', 0xEC: '\\', 0xFC: ']',
	}, changes{0x9F: '€'}},
	// Denmark, Norway
	{"cp277", "cp1142", changes{
		0x47: '}', 0x4A: '#', 0x4F: '!', 0x5A: '¤', 0x5B: 'Å', 0x5F: '^', 0x67: '$', 0x6A: 'ø', 0x70: '¦',
		0x7B: 'Æ', 0x7C: 'Ø', 0x80: '@', 0x9C: '{', 0x9E: '[', 0x9F: ']', 0xA1: 'ü', 0xB0: '¢', 0xBA: '¬',
		0xBB: '|', 0xC0: 'æ', 0xD0: 'å', 0xDC: '~',
	}, changes{0x5A: '€'}},
	// Finland, Sweden
	{"cp278", "cp1143", changes{
		0x43: '{', 0x47: '}', 0x4A: '§', 0x4F: '!', 0x51: '`', 0x5A: '¤', 0x5B: 'Å', 0x5F: '^', 0x63: '#',
		0x67: '$', 0x6A: 'ö', 0x79: 'é', 0x7B: 'Ä', 0x7C: 'Ö', 0x9F: ']', 0xA1: 'ü', 0xB0: '¢', 0xB5: '[',
		0xBA: '¬', 0xBB: '|', 0xC0: 'ä', 0xCC: '¦', 0xD0: 'å', 0xDC: '~', 0xEC: '@',
	}, changes{0x5A: '€', 0x71: '\\', 0xE0: 'É'}},
	// Italy
	{"cp280", "cp1144", changes{
		0x44: '{', 0x48: '\\', 0x4A: '°', 0x4F: '!', 0x51: ']', 0x54: '}', 0x58: '~', 0x5A: 'é', 0x5F: '^',
		0x6A: 'ò', 0x79: 'ù', 0x7B: '£', 0x7C: '§', 0x90: '[', 0xA1: 'ì', 0xB0: '¢', 0xB1: '#', 0xB5: '@',
		0xBA: '¬', 0xBB: '|', 0xC0: 'à', 0xCD: '¦', 0xD0: 'è', 0xDD: '`', 0xE0: 'ç',
	}, changes{0x9F: '€'}},
	// Spain, Latin America
	{"cp284", "cp1145", changes{
		0x49: '¦', 0x4A: '[', 0x5A: ']', 0x69: '#', 0x6A: 'ñ', 0x7B: 'Ñ', 0xA1: '¨', 0xB0: '¢', 0xBA: '^',
		0xBB: '!', 0xBD: '~',
	}, changes{0x9F: '€'}},
	// United Kingdom
	{"cp285", "cp1146", changes{0x4A: '$', 0x5B: '£', 0xA1: '‾', 0xB0: '¢', 0xB1: '[', 0xBA: '^', 0xBC: '~'}, changes{0x9F: '€', 0xA1: '¯'}},
	// France
	{"cp297", "cp1147", changes{
		0x44: '@', 0x48: '\\', 0x4A: '°', 0x4F: '!', 0x51: '{', 0x54: '}', 0x5A: '§', 0x5F: '^', 0x6A: 'ù',
		0x79: 'µ', 0x7B: '£', 0x7C: 'à', 0x90: '[', 0xA0: '`', 0xA1: '¨', 0xB0: '¢', 0xB1: '#', 0xB5: ']',
		0xBA: '¬', 0xBB: '|', 0xBD: '~', 0xC0: 'é', 0xD0: 'è', 0xDD: '¦', 0xE0: 'ç',
	}, changes{0x9F: '€'}},
	// International
	{"cp500", "cp1148", changes{0x4A: '[', 0x4F: '!', 0x5A: ']', 0x5F: '^', 0xB0: '¢', 0xBA: '¬', 0xBB: '|'}, changes{0x9F: '€'}},
}

func ebcdicSets() []*Set {
	var plain, euro []*Set
	base := eightBit("", EBCDIC, charmap.CodePage037)
	for _, page := range ebcdicPages {
		national := page.national.derive(page.name, base)
		plain = append(plain, national)
		euro = append(euro, page.euro.derive(page.euroName, national))
	}
	return append(plain, euro...)
}

func (c changes) derive(name string, from *Set) *Set {
	runes := from.runes
	for b, r := range c {
		runes[b] = r
	}
	return newSet(name, EBCDIC, runes)
}
