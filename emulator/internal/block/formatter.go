package block

import (
	"cmp"
	"slices"

	"vipterm/emulator"
	"vipterm/internal/term"
)

const defaultPaperLines = 66

// formatter is a terminal whose screen is a sheet of paper. It is that
// terminal's line too: a sheet goes out whenever the screen is left.
type formatter struct {
	silentLine
	terminal *Terminal
	paper    term.Paper
	size     Size

	started bool // a sheet has gone out
	blanks  int  // blank sheets that count only if text follows
	ranOver bool // the last sheet ended for lack of room
}

// NewFormatter returns a [term.Formatter] for the presentation.
func NewFormatter(presentation *Presentation, config term.Config, paper term.Paper) term.Formatter {
	config.PaperLines = cmp.Or(config.PaperLines, defaultPaperLines)
	f := &formatter{paper: paper, size: Size{Rows: config.PaperLines, Cols: MaxCols}}
	f.terminal = New(presentation, f.size, config, f)
	f.terminal.paper = f
	return f
}

func (f *formatter) Write(data []byte)  { f.terminal.feed(data, 0) }
func (f *formatter) Unknown(raw []byte) { f.paper.Unknown(raw) }

func (f *formatter) Close() {
	if unfinished := f.terminal.lexer.sequence(); len(unfinished) > 0 {
		f.paper.Unknown(unfinished)
		f.terminal.lexer = lexer{}
	}
	if c := &f.terminal.shifted; c.open {
		f.paper.Unknown(c.bytes[:c.length])
		c.open = false
	}
	f.terminal.wipe()
}

// Leaving is called only for a sheet that holds text.
func (f *formatter) Leaving() {
	if f.blanks > 0 {
		cells := slices.Repeat(blankRow, f.size.Rows)
		blank := &emulator.Snapshot{Rows: f.size.Rows, Cols: f.size.Cols, Cells: cells, CursorHidden: true}
		for ; f.blanks > 0; f.blanks-- {
			f.paper.Page(blank)
		}
	}
	sheet := f.terminal.Snapshot()
	sheet.Status, sheet.CursorHidden = nil, true
	f.paper.Page(sheet)
	f.started, f.ranOver = true, false
	f.terminal.screen.work = 0 // one Write may hold many sheets
}

// formFeed ends the sheet. One that comes before any text, or straight after a
// full sheet, only finds the top of the page.
func (f *formatter) formFeed() {
	f.eject(f.started && !f.ranOver)
	f.ranOver = false
}

func (f *formatter) runOver() {
	f.eject(f.started)
	f.ranOver = true
}

func (f *formatter) eject(keepBlank bool) {
	if keepBlank && f.terminal.screen.blank() {
		f.blanks++
	}
	f.terminal.wipe()
}

// overprint strikes one character over another. Unlike on a screen, a space or an underscore takes no ink away.
func overprint(old, over emulator.Cell) emulator.Cell {
	switch {
	case old.Rune == ' ':
		return over
	case over.Rune == ' ':
		return old
	case over.Rune == old.Rune:
		over.Style |= old.Style | emulator.Bold
	case over.Rune == '_':
		over = emulator.Cell{Rune: old.Rune, Style: old.Style | emulator.Underline, Color: old.Color}
	case old.Rune == '_':
		over.Style |= emulator.Underline
	}
	return over
}
