package page

import (
	"cmp"
	"slices"
	"strings"

	"vipterm/printer/internal/typeface"
)

// ligatures are the letters of U+FB00 to U+FB04.
var ligatures = [...]string{"ff", "fi", "fl", "ffi", "ffl"}

// IsLigature reports whether r stands for several letters.
func IsLigature(r rune) bool { return r >= 'ﬀ' && r <= 'ﬄ' }

// AppendLetters appends a character as a search must find it: a ligature as its letters.
func AppendLetters(runes []rune, r rune) []rune {
	if IsLigature(r) {
		return append(runes, []rune(ligatures[r-'ﬀ'])...)
	}
	return append(runes, r)
}

// Text returns what the page and its overlay say, line by line, with spaces for
// the gaps. Text at an angle comes last.
func (p *Page) Text() string {
	lines, marks := p.Lines, p.Marks
	if p.Overlay != nil {
		lines, marks = mergeLines(p.Overlay.Lines, lines), slices.Concat(p.Overlay.Marks, marks)
	}
	var rows []string
	for i := range lines {
		rows = append(rows, spell(lines[i].Glyphs))
	}
	for i := range marks {
		if label := marks[i].Label; label != nil {
			rows = append(rows, spell(label.Glyphs))
		}
	}
	return strings.Join(rows, "\n")
}

// mergeLines puts a form's captions and the page's data on the lines that they share.
func mergeLines(form, data []Line) []Line {
	all := slices.Concat(form, data)
	slices.SortStableFunc(all, func(a, b Line) int { return cmp.Compare(a.Y, b.Y) })
	var merged []Line
	for _, line := range all {
		if n := len(merged); n > 0 && line.Y-merged[n-1].Y < LinePitch/4 {
			glyphs := slices.Concat(merged[n-1].Glyphs, line.Glyphs)
			slices.SortStableFunc(glyphs, func(a, b Glyph) int { return cmp.Compare(a.X, b.X) })
			merged[n-1].Glyphs = glyphs
		} else {
			merged = append(merged, line)
		}
	}
	return merged
}

func spell(glyphs []Glyph) string {
	var runes []rune
	var end Length
	for i := range glyphs {
		g := &glyphs[i]
		gap := g.X - end
		spaces := (gap + g.Advance/2) / max(g.Advance, Inch/60)
		if g.Family != typeface.Mono {
			spaces = 0
			if gap > g.WordGap() {
				spaces = max(gap/Pica, 1)
			}
		}
		for range spaces {
			runes = append(runes, ' ')
		}
		runes, end = AppendLetters(runes, g.Rune), g.X+g.Advance
	}
	return string(runes)
}

// WordGap is the widest gap that proportional type has within a word.
func (p Pen) WordGap() Length { return p.Size / 8 }
