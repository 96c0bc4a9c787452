package render

import (
	"encoding/json"
	"errors"
	"io"
	"slices"

	"vipterm/emulator"
	"vipterm/printer/internal/page"
)

// storedScreen is a screen copy as the spool holds it.
type storedScreen struct {
	Caption string           `json:"caption"`
	Cols    int              `json:"cols"`
	Text    string           `json:"text"`   // row after row
	Styles  []emulator.Style `json:"styles"` // one for each character
	// Colors has one for each character, or none if the screen has no colours.
	Colors []emulator.Color `json:"colors,omitempty"`
}

// EncodeScreen returns the record of a screen and its status line. What must
// not be printed is not in it, and so never reaches the disk.
func EncodeScreen(screen *emulator.Snapshot, caption string) []byte {
	screen = screen.Redacted()
	cells := slices.Clone(screen.Cells)
	if screen.StatusText() != "" {
		cells = append(cells, screen.Status...)
	}
	for screen.Cols > 0 && len(cells)%screen.Cols != 0 {
		cells = append(cells, emulator.Cell{Rune: ' '})
	}
	text, styles := make([]rune, len(cells)), make([]emulator.Style, len(cells))
	colors := make([]emulator.Color, len(cells))
	for i, cell := range cells {
		text[i] = ' '
		if cell.Style&(emulator.Hidden|emulator.NoPrint) == 0 {
			text[i] = max(cell.Rune, ' ')
			styles[i] = cell.Style
			colors[i] = cell.Color
		}
	}
	if !slices.ContainsFunc(colors, func(c emulator.Color) bool { return c != emulator.DefaultColor }) {
		colors = nil
	}
	record, _ := json.Marshal(storedScreen{Caption: caption, Cols: max(screen.Cols, 1), Text: string(text), Styles: styles, Colors: colors}) // strings and numbers cannot fail
	return record
}

func readScreens(records io.Reader, emit func(*page.Page)) error {
	for decoder := json.NewDecoder(records); ; {
		var stored storedScreen
		if err := decoder.Decode(&stored); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		text := []rune(stored.Text)
		if stored.Cols <= 0 || len(text) != len(stored.Styles) {
			return errors.New("a screen copy in the spool is damaged")
		}
		screen := &emulator.Snapshot{Rows: len(text) / stored.Cols, Cols: stored.Cols}
		for i, r := range text {
			screen.Cells = append(screen.Cells, emulator.Cell{Rune: r, Style: stored.Styles[i]})
			if i < len(stored.Colors) {
				screen.Cells[i].Color = stored.Colors[i]
			}
		}
		emit(page.FromScreen(screen, stored.Caption))
	}
}
