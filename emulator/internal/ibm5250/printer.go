package ibm5250

import (
	"slices"
	"strings"
	"unicode/utf8"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// printerPicture says what the tab is without words, which could not be translated.
var printerPicture = []string{
	"┌──────────────┐",
	"│ ──────────── │",
	"│ ────────     │",
	"┌────┴──────────────┴────┐",
	"│                        │",
	"│                        │",
	"└────────────────────────┘",
}

const (
	pictureRow = 5              // of the picture's top
	modelRow   = pictureRow + 4 // inside the picture
	maxCaption = 400            // bytes
)

// printer is what a printer session shows: a picture, above the text given to
// Show. The session itself takes the host's records, since it owns the spool.
type printer struct {
	model   string
	caption []byte
}

// NewPrinter returns the screen of a printer session.
func NewPrinter(config term.Config, _ term.Line) term.Terminal { return &printer{model: config.Model} }

func (p *printer) Show(text []byte) {
	for _, b := range text {
		if b == '\n' || b >= ' ' && b <= '~' {
			p.caption = append(p.caption, b)
		}
	}
	p.caption = slices.Delete(p.caption, 0, max(len(p.caption)-maxCaption, 0))
}

func (*printer) Receive([]byte)      {}
func (*printer) MarkOld()            {}
func (*printer) Notify(term.Signal)  {}
func (*printer) Lock() emulator.Lock { return emulator.Unlocked }
func (*printer) Checkpoint() func()  { return func() {} }

func (*printer) Mode() emulator.Mode { return emulator.FormMode }

func (*printer) Focus() term.Focus {
	return term.Focus{Mode: emulator.FormMode, Cursor: emulator.Position{Row: 1, Col: 1}}
}

func noKeyboard() error {
	return phrase.Errorf("this session is a printer and takes no typing; what the host sends it is printed")
}

func (*printer) Type(rune, term.Origin) error { return noKeyboard() }

// Move lets a click on the screen pass.
func (*printer) Move(emulator.Position) error { return nil }

func (*printer) Do(a emulator.Action) error {
	if a == emulator.Reset {
		return nil
	}
	return noKeyboard()
}

func (p *printer) Snapshot() *emulator.Snapshot {
	s := &emulator.Snapshot{
		Rows: normalSize.Rows, Cols: normalSize.Cols, Cells: slices.Repeat([]emulator.Cell{{Rune: ' '}}, normalSize.Cells()),
		Cursor: p.Focus().Cursor, CursorHidden: true, Mode: emulator.FormMode,
	}
	caption := strings.Split(strings.TrimLeft(string(p.caption), "\n"), "\n")
	lines := slices.Concat(printerPicture, []string{""}, caption)
	for i, line := range lines[:min(len(lines), s.Rows-pictureRow+1)] {
		centre(s.Row(pictureRow+i), line)
	}
	centre(s.Row(modelRow), p.model)
	return s
}

func centre(row []emulator.Cell, text string) {
	row = row[max(len(row)-utf8.RuneCountInString(text), 0)/2:]
	for i, r := range []rune(text) {
		if i < len(row) {
			row[i].Rune = r
		}
	}
}
