package secrets

// This file finds an echo that the host has interrupted, with a line end or a change of rendition.

import (
	"slices"
	"unicode"

	"vipterm/internal/term"
)

// findInterrupted returns each character of the long passwords that commands interrupt in text.
func (l *List) findInterrupted(text []rune) []term.Span {
	if !slices.ContainsFunc(l.certain, isLong) {
		return nil
	}
	var found []term.Span
	plain, origins := withoutCommands(text)
	for _, span := range l.findWhole(plain, OnScreen) {
		if span.To-span.From >= longLength {
			for _, at := range origins[span.From:span.To] {
				found = append(found, term.Span{From: at, To: at + 1})
			}
		}
	}
	return found
}

// unfinishedInterrupted is [List.Unfinished] for such an echo.
func (l *List) unfinishedInterrupted(text []rune) int {
	plain, origins := withoutCommands(text)
	if length := unfinished(plain, l.certain); length > 0 {
		return len(text) - origins[len(plain)-length]
	}
	return 0
}

func isLong(p pattern) bool { return len(p.text) >= longLength }

// withoutCommands leaves out control characters and escape sequences. It also
// returns the index in text of each character that stays.
func withoutCommands(text []rune) (plain []rune, origins []int) {
	for at := 0; at < len(text); at++ {
		switch {
		case text[at] == escape:
			at += escapeLength(text[at+1:])
		case !unicode.IsControl(text[at]):
			plain = append(plain, text[at])
			origins = append(origins, at)
		}
	}
	return plain, origins
}

// escapeLength returns how many of the characters after an ESC belong to its command.
func escapeLength(rest []rune) int {
	switch {
	case len(rest) == 0:
		return 0
	case rest[0] == 's': // The 7800's attribute command has one operand.
		return 2
	case rest[0] == '[':
		isFinal := func(r rune) bool { return r < ' ' || r >= '@' }
		if final := slices.IndexFunc(rest[1:], isFinal); final >= 0 {
			return final + 2
		}
		return len(rest)
	default:
		return 1
	}
}
