package profiles

import (
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"vipterm/internal/charset"
	"vipterm/internal/phrase"
)

// charactersValue is a site's own table, a list of CHARACTER=BYTES.
func charactersValue() value {
	v := field(KindList, func(p *Profile) *map[rune]string { return &p.Terminal.Characters }, formatCharacters, parseCharacters)
	v.agrees = func(p *Profile) error {
		model := p.model()
		if !slices.Contains(model.Keys, "characters") || slices.Contains(model.Charsets, charset.Shifted) {
			return nil
		}
		for _, r := range slices.Sorted(maps.Keys(p.Terminal.Characters)) {
			if len(p.Terminal.Characters[r]) > 1 {
				return phrase.Errorf("the model %s has no SS2 sequences; give %c one byte", model.Name, r)
			}
		}
		return nil
	}
	return v
}

func formatCharacters(table map[rune]string) string {
	var entries []string
	for _, r := range slices.Sorted(maps.Keys(table)) {
		name := string(r)
		if r == ',' { // a comma would end the entry
			name = fmt.Sprintf("%U", r)
		}
		entries = append(entries, fmt.Sprintf("%s=% X", name, table[r]))
	}
	return strings.Join(entries, ", ")
}

func parseCharacters(text string) (map[rune]string, error) {
	var table map[rune]string
	for entry := range strings.SplitSeq(norm.NFC.String(text), ",") {
		entry = strings.TrimSpace(entry)
		if entry == "" {
			continue
		}
		r, sequence, ok := parseCharacter(entry)
		if !ok {
			return nil, phrase.Errorf("%q is not a character with its bytes; write, for example, €=A4 or €=1B 45 24", entry)
		}
		if err := charset.CheckSiteCharacter(r, sequence); err != nil {
			return nil, err
		}
		for other, itsSequence := range table {
			if other == r || itsSequence == sequence {
				return nil, phrase.Errorf("%q repeats a character or its bytes; give each once", entry)
			}
		}
		if table == nil {
			table = map[rune]string{}
		}
		table[r] = sequence
	}
	return table, nil
}

// hexNoise is what people put around hexadecimal digits.
var hexNoise = strings.NewReplacer("0x", "", `\x`, "")

// parseCharacter reads one entry, whose character stands as itself or as U+20AC.
func parseCharacter(entry string) (r rune, sequence string, ok bool) {
	equals := strings.LastIndexByte(entry, '=')
	if equals < 0 {
		return 0, "", false
	}
	digits := hexNoise.Replace(strings.ToLower(entry[equals+1:]))
	data, err := hex.DecodeString(strings.Join(strings.Fields(digits), ""))
	if err != nil || len(data) == 0 {
		return 0, "", false
	}
	name := strings.TrimSpace(entry[:equals])
	if number, isNumber := strings.CutPrefix(strings.ToUpper(name), "U+"); isNumber {
		code, err := strconv.ParseUint(number, 16, 21)
		return rune(code), string(data), err == nil
	}
	r, size := utf8.DecodeRuneInString(name)
	return r, string(data), size > 0 && size == len(name)
}

// checkText says which character of text the terminal cannot send. It leaves
// an unknown character set for the charset key to report.
func (p *Profile) checkText(text string) error {
	set, _ := charset.Lookup(p.TerminalCharset())
	if set == nil || text == "" {
		return nil
	}
	set = set.WithTable(p.Terminal.Characters)
	for _, r := range text {
		if err := set.Check(r); err != nil {
			return err
		}
	}
	return nil
}
