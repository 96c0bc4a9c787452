package page

import "vipterm/emulator"

// FromScreen lays a screen out as a page, without its hidden and no-print
// cells. A page with a caption is a screen copy; any other is a form.
func FromScreen(screen *emulator.Snapshot, caption string) *Page {
	page := &Page{Length: Length(screen.Rows) * LinePitch}
	if caption != "" {
		page.Columns, page.Caption = screen.Cols, caption
	}
	for row := range screen.Rows {
		line := Line{Y: Length(row) * LinePitch, Pitch: LinePitch}
		for col, cell := range screen.Row(row + 1) {
			g := Glyph{Pen: Pen{Advance: Pica, Size: TypeSize, Style: styleOf(cell.Style), Color: screenInks[cell.Color]}, X: Length(col) * Pica, Rune: max(cell.Rune, ' ')}
			if cell.Style&(emulator.Hidden|emulator.NoPrint) == 0 && (g.Rune != ' ' || g.Style&(Underline|Inverse) != 0) {
				line.Glyphs = append(line.Glyphs, g)
			}
		}
		if len(line.Glyphs) > 0 {
			page.Lines = append(page.Lines, line)
		}
	}
	return page
}

// screenInks are the colours of a screen, dark enough for paper. The others, white too, are black.
var screenInks = map[emulator.Color]Color{
	emulator.Green: {0x00, 0x6E, 0x1E}, emulator.Red: {0xC0, 0x10, 0x10}, emulator.Turquoise: {0x00, 0x70, 0x7A},
	emulator.Yellow: {0x85, 0x68, 0x00}, emulator.Pink: {0xB8, 0x1E, 0x78}, emulator.Blue: {0x14, 0x3C, 0xC0}, emulator.Violet: {0x70, 0x28, 0xB0},
}

func styleOf(screen emulator.Style) Style {
	var style Style
	style.Set(Bold, screen&(emulator.Bold|emulator.Blink) != 0) // paper cannot blink
	style.Set(Underline, screen&emulator.Underline != 0)
	style.Set(Inverse, screen&emulator.Inverse != 0)
	style.Set(Faint, screen&emulator.Dim != 0)
	return style
}
