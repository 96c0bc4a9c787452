package secrets

import (
	"slices"
	"unicode"

	"vipterm/emulator"
	"vipterm/internal/term"
)

const escape = 0x1B

// Searches reports whether the list has anything to find in a place, so that a caller can skip preparing the text.
func (l *List) Searches(place Place) bool {
	return len(l.certain) > 0 || place == InTrace && len(l.doubtful) > 0
}

// Find returns the parts of text that repeat a secret, in any letter case. They may overlap.
func (l *List) Find(text []rune, place Place) []term.Span {
	if place == OnScreen {
		return l.findWhole(text, place)
	}
	return append(l.findWhole(text, place), l.findInterrupted(text)...)
}

func (l *List) findWhole(text []rune, place Place) []term.Span {
	var found []term.Span
	for at, r := range text {
		if !l.mayStart[byte(unicode.ToUpper(r))] {
			continue
		}
		for _, p := range l.certain {
			if p.startsAt(text, at) && p.isEcho(text, at, place) {
				found = append(found, p.secretAt(at))
			}
		}
		if place != InTrace {
			continue
		}
		for _, p := range l.doubtful {
			if len(p.text) >= shortLength && p.startsAt(text, at) && p.endsWord(text, at) && !inControlSequence(text, at, p) {
				found = append(found, p.secretAt(at))
			}
		}
	}
	return slices.DeleteFunc(found, func(span term.Span) bool { return l.isHostsOwn(text, span) })
}

func (p pattern) startsAt(text []rune, at int) bool {
	return at+len(p.text) <= len(text) && p.startsWith(text[at:at+len(p.text)])
}

func (p pattern) startsWith(text []rune) bool {
	return slices.EqualFunc(p.text[:len(text)], text, func(folded, r rune) bool { return folded == unicode.ToUpper(r) })
}

func (p pattern) secretAt(at int) term.Span {
	return term.Span{From: at + p.secret.From, To: at + p.secret.To}
}

func (p pattern) endsWord(text []rune, at int) bool {
	end := at + len(p.text)
	return end == len(text) || !isWordRune(text[end])
}

// isEcho tells whether a match counts. A long one does anywhere, and a short one only as a word of its own.
func (p pattern) isEcho(text []rune, at int, place Place) bool {
	isWord := p.endsWord(text, at) && (at == 0 || !isWordRune(text[at-1]))
	if place == OnScreen {
		return len(p.text) >= longLength || len(p.text) >= shortLength && isWord
	}
	return (len(p.text) >= shortLength || isWord) && !inControlSequence(text, at, p)
}

// inControlSequence reports whether a match lies within the parameters of an ESC [ command,
// such as a cursor address. A mask there would give a PIN away, and spoil the replay.
func inControlSequence(text []rune, at int, p pattern) bool {
	const longestParameters = 16
	isText := func(r rune) bool { return r < '0' || r > ';' }
	if slices.ContainsFunc(p.text, isText) {
		return false
	}
	start := at
	for start > 0 && at-start < longestParameters && !isText(text[start-1]) {
		start--
	}
	return start >= 2 && text[start-2] == escape && text[start-1] == '['
}

// Unfinished returns how many characters at the end of text may be the start of
// an echo whose rest has yet to arrive.
func (l *List) Unfinished(text []rune, place Place) int {
	if place == InTrace {
		return max(unfinished(text, l.certain), unfinished(text, l.doubtful), l.unfinishedInterrupted(text))
	}
	return unfinished(text, l.certain)
}

func unfinished(text []rune, patterns []pattern) int {
	longest := 0
	for _, p := range patterns {
		for n := min(len(p.text)-1, len(text)); n > longest; n-- {
			if p.startsWith(text[len(text)-n:]) {
				longest = n
			}
		}
	}
	return longest
}

// Mask returns text with an asterisk for each character of a secret.
func (l *List) Mask(text []rune, place Place) []rune {
	masked := slices.Clone(text)
	for _, span := range l.Find(text, place) {
		for i := span.From; i < span.To; i++ {
			masked[i] = '*'
		}
	}
	return masked
}

// MaskBytes is [List.Mask] for bytes of the host's character set.
func (l *List) MaskBytes(data []byte, place Place) []byte {
	if !l.Searches(place) {
		return data
	}
	masked := slices.Clone(data)
	asterisk, _ := l.charset.Encode('*')
	for _, span := range l.Find(l.decode(data), place) {
		for i := span.From; i < span.To; i++ {
			masked[i] = asterisk
		}
	}
	return masked
}

// decode returns a character for each byte.
func (l *List) decode(data []byte) []rune {
	text := make([]rune, len(data))
	for i, b := range data {
		text[i] = l.charset.Decode(b)
	}
	return text
}

// MarkScreen marks the echoes on a screen as [emulator.Private]. Nobody else may hold the snapshot yet.
func (l *List) MarkScreen(screen *emulator.Snapshot) {
	if l.Searches(OnScreen) {
		l.markCells(l.rolled, screen.Cells)
		l.markCells(nil, screen.Status)
	}
}

// MarkRolledRow returns a row that rolls off the screen, with its echoes marked.
// An echo may wrap from this row to the next, which cannot be seen from here, so
// what looks like the start of one at the end of the row is marked too.
func (l *List) MarkRolledRow(row []emulator.Cell) []emulator.Cell {
	if !l.Searches(OnScreen) {
		return row
	}
	l.showLatest() // The row may have been written by the same data that rolls it off.
	row = slices.Clone(row)
	text := l.markCells(l.rolled, row)
	unfinished := l.Unfinished(text, OnScreen)
	markPrivate(row[max(len(row)-unfinished, 0):])
	l.rolled = text[len(text)-unfinished:]
	return row
}

// markCells marks the echoes in cells that follow the text before, and returns the text of both.
func (l *List) markCells(before []rune, cells []emulator.Cell) []rune {
	text := slices.Concat(before, textOf(cells))
	for _, span := range slices.Concat(l.Find(text, OnScreen), l.FindPieces(text)) {
		markPrivate(cells[max(span.From-len(before), 0):max(span.To-len(before), 0)])
	}
	return text
}

func textOf(cells []emulator.Cell) []rune {
	text := make([]rune, len(cells))
	for i, cell := range cells {
		text[i] = cell.Rune
	}
	return text
}

func markPrivate(cells []emulator.Cell) {
	for i := range cells {
		cells[i].Style |= emulator.Private
	}
}
