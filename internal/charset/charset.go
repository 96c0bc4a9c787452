// Package charset converts between a host's character sets and Unicode.
//
// A [Set] gives each byte a character; tables.go and ebcdic.go list the sets.
// The set of Bull's DKU terminals also spells characters as SS2 sequences of
// several bytes (ss2.go), and a site can lay its own table over a set (site.go).
package charset

import (
	"strings"
	"unicode/utf8"

	"vipterm/internal/phrase"
)

// Kind groups character sets by where they are used.
type Kind uint8

// The kinds.
const (
	Plain    Kind = iota // ASCII, and the 8-bit sets that extend it
	National             // ISO 646: letters stand in the place of brackets and signs
	PC                   // DOS and other code pages, which only printers use
	EBCDIC
	Shifted // accented letters travel as SS2 sequences
)

// Set is one character set. It is safe for concurrent use.
type Set struct {
	name  string
	kind  Kind
	runes [256]rune
	bytes map[rune]byte

	// shifted and shiftCodes map the bytes after an SS2 to their character, and
	// back. They are nil in a set without SS2 sequences.
	shifted    map[string]rune
	shiftCodes map[rune]string
	// hasSiteBytes is set where a character may be read from one byte and sent as another.
	hasSiteBytes bool
}

// newSet builds a set from its decoding table, where utf8.RuneError marks a gap.
func newSet(name string, kind Kind, runes [256]rune) *Set {
	set := &Set{name: name, kind: kind, runes: runes, bytes: make(map[rune]byte, len(runes))}
	for b, r := range runes {
		if r != utf8.RuneError {
			set.bytes[r] = byte(b)
		}
	}
	return set
}

// Name returns the name that profiles use.
func (s *Set) Name() string { return s.name }

// Kind returns the set's group.
func (s *Set) Kind() Kind { return s.kind }

// Decode returns the character at b, which may be a control character, or
// utf8.RuneError where the set has none.
func (s *Set) Decode(b byte) rune { return s.runes[b] }

// Encode returns the single byte for r, and whether the set has one. To spell
// r for a host, which may take several bytes, use [Set.Append].
func (s *Set) Encode(r rune) (byte, bool) {
	if r >= 0 && r < 256 && s.runes[r] == r && !s.hasSiteBytes {
		return byte(r), true
	}
	b, ok := s.bytes[r]
	return b, ok
}

// Check returns the message for the operator if the set lacks r.
func (s *Set) Check(r rune) error {
	if _, ok := s.Encode(r); !ok && s.shiftCodes[r] == "" {
		return phrase.Errorf("the character set %s has no %q; type another character or change the profile's character set", s.name, r)
	}
	return nil
}

// Names lists the sets of the given kinds.
func Names(kinds ...Kind) []string {
	var names []string
	for _, kind := range kinds {
		for _, set := range all() {
			if set.kind == kind {
				names = append(names, set.name)
			}
		}
		if kind == PC {
			for _, page := range printerPages {
				names = append(names, page.name)
			}
		}
	}
	return names
}

// Lookup finds a set by name, ignoring letter case and punctuation.
func Lookup(name string) (*Set, error) {
	key := fold(name)
	if proper, ok := aliases[key]; ok {
		key = fold(proper)
	}
	// Each group is built when first needed, which spares most starts the EBCDIC tables.
	for _, group := range []func() []*Set{asciiSets, all, glibcSets} {
		for _, set := range group() {
			if fold(set.name) == key {
				return set, nil
			}
		}
	}
	for _, page := range printerPages {
		if name := fold(page.name); name == key || name == strings.Replace(key, "cp", "windows", 1) {
			return page.set(), nil
		}
	}
	return nil, phrase.Errorf("there is no character set %q; use one of %s", name, strings.Join(Names(Plain, National, Shifted, PC, EBCDIC), ", "))
}

var punctuation = strings.NewReplacer("-", "", "_", "", " ", "")

func fold(name string) string { return punctuation.Replace(strings.ToLower(name)) }

// DecodeString returns the text that the bytes stand for.
func (s *Set) DecodeString(data []byte) string {
	var text strings.Builder
	for len(data) > 0 {
		r, size := s.decodeFirst(data)
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
