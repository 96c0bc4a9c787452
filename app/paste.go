package app

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
	"vipterm/internal/trace"
)

// plainText undoes what word processors and spreadsheets do to text.
var plainText = strings.NewReplacer(
	"\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n",
	"‘", "'", "’", "'", "‚", "'", "‛", "'", "′", "'", "“", `"`, "”", `"`, "„", `"`, "‟", `"`, "″", `"`,
	"‐", "-", "‑", "-", "‒", "-", "–", "-", "—", "-", "―", "-", "−", "-", "…", "...",
	"\u00A0", " ", "\u2007", " ", "\u2009", " ", "\u202F", " ",
	"\u00AD", "", "\u200B", "", "\u200E", "", "\u200F", "", "\u2060", "", "\uFEFF", "",
)

// errPasteCutShort is the kind of refusal that leaves part of a paste on the screen.
var errPasteCutShort = fmt.Errorf("the paste was cut short: %w", ErrFieldFull)

// pasting is one paste under way.
type pasting struct {
	*engine
	text    []rune
	shown   []bool // which of text may be traced: it was entered, and not as a secret
	secret  bool
	leftOut int
	cutAt   emulator.Position // of the last character before any was left out
}

func (e *engine) paste(text string) error {
	text = strings.TrimSuffix(plainText.Replace(norm.NFC.String(text)), "\n")
	if text == "" {
		return nil
	}
	p := &pasting{engine: e, text: []rune(text)}
	p.shown = make([]bool, len(p.text))
	selected := e.keyboard.selection
	if err := e.edit(p.replaceSelection); err != nil {
		e.keyboard.selection = selected
		err = phrase.Errorf("nothing was pasted: %w", err)
		e.tracer.Refused(err)
		return err
	}
	entry := e.tracer.Add(trace.Paste, nil)
	for i, r := range p.text {
		e.noteTyped(entry, r, !p.shown[i] && !isSeparator(r))
	}
	e.recorder.Pasted(text, p.secret, markedTerminal{e})
	if p.leftOut > 0 {
		return refuse(errPasteCutShort, phrase.Errorf("characters of the pasted text did not fit and were left out (%d), after row %d, column %d; check the screen, or undo the paste",
			p.leftOut, p.cutAt.Row, p.cutAt.Col))
	}
	return nil
}

func isSeparator(r rune) bool { return r == '\t' || r == '\n' }

// replaceSelection enters the text in the place of the selection, if there is one.
func (p *pasting) replaceSelection() error {
	mustInsert, err := p.eraseForReplacement()
	if err != nil {
		return err
	}
	isTable := slices.ContainsFunc(p.text, isSeparator)
	return p.insertingIf(mustInsert && !isTable, p.run)
}

func (p *pasting) run() error {
	focus := p.terminal.Focus()
	p.cutAt = focus.Cursor
	switch focus.Mode {
	case emulator.CharacterMode:
		return phrase.Errorf("in character mode a paste would be sent at once; type the text instead")
	case emulator.FormMode:
		return p.intoFields(focus)
	case emulator.LineMode:
		end := slices.Index(p.text, '\n')
		if end < 0 {
			end = len(p.text)
		}
		p.leaveOut(end, len(p.text))
		return p.put(0, end, end)
	default:
		return p.intoRows(focus.Cursor)
	}
}

// put enters up to room characters of text[from:to] and leaves out the rest.
func (p *pasting) put(from, to, room int) error {
	end := min(to, from+room)
	for i := from; i < end; i++ {
		focus := p.terminal.Focus()
		if err := p.enter(p.text[i], term.Pasted); err != nil {
			return phrase.Errorf("at row %d, column %d, %w", focus.Cursor.Row, focus.Cursor.Col, hideSecretInError(err, focus.Secret))
		}
		p.shown[i], p.secret = !focus.Secret, p.secret || focus.Secret
		if p.leftOut == 0 {
			p.cutAt = focus.Cursor
		}
	}
	p.leaveOut(end, to)
	return nil
}

func (p *pasting) leaveOut(from, to int) {
	for _, r := range p.text[from:to] {
		if !unicode.IsSpace(r) {
			p.leftOut++
		}
	}
}

// cellEnd returns where the run of text that starts at from meets a tab, a line end or the end.
func (p *pasting) cellEnd(from int) int {
	if n := slices.IndexFunc(p.text[from:], isSeparator); n >= 0 {
		return from + n
	}
	return len(p.text)
}

// intoFields gives each cell of the text a field, and never goes round to the first again.
func (p *pasting) intoFields(focus term.Focus) error {
	fields := slices.DeleteFunc(slices.Clone(p.terminal.Snapshot().Fields), func(f emulator.Field) bool { return !f.Input })
	current := slices.IndexFunc(fields, func(f emulator.Field) bool { return f.Start == focus.Field })
	if current < 0 {
		return errOutsideFields()
	}
	table := p.cellEnd(0) < len(p.text)
	for from := 0; ; {
		if table { // a cell replaces its field's text, as in a spreadsheet
			if err := p.terminal.Do(emulator.EraseEOF); err != nil {
				return err
			}
		}
		to := p.cellEnd(from)
		if err := p.put(from, to, p.terminal.Focus().Room); err != nil || to == len(p.text) {
			return err
		}
		if p.text[to] == '\n' {
			current = fieldBelow(fields, current, focus.Field.Col)
		} else {
			current++
		}
		from = to + 1
		if current == len(fields) {
			p.leaveOut(from, len(p.text))
			return nil
		}
		if err := p.terminal.Move(fields[current].Start); err != nil {
			return err
		}
	}
}

// fieldBelow returns where a new line of a table goes: the next row that has
// fields, in the column where the table began if a field starts there.
func fieldBelow(fields []emulator.Field, current, col int) int {
	first := slices.IndexFunc(fields, func(f emulator.Field) bool { return f.Start.Row > fields[current].Start.Row })
	if first < 0 {
		if fields[0].Start.Row == fields[current].Start.Row {
			return current + 1 // the whole form is on one row
		}
		return len(fields)
	}
	below := emulator.Position{Row: fields[first].Start.Row, Col: col}
	return max(first, slices.IndexFunc(fields, func(f emulator.Field) bool { return f.Start == below }))
}

// intoRows enters free text as far as the last cell of the screen.
func (p *pasting) intoRows(at emulator.Position) error {
	screen := p.terminal.Snapshot()
	for from := 0; ; {
		to := p.cellEnd(from)
		offset := offsetOf(at, screen.Cols)
		if err := p.put(from, to, len(screen.Cells)-offset); err != nil || to == len(p.text) {
			return err
		}
		end := offset + to - from
		lastRow := max(offset, end-1)/screen.Cols + 1
		if end >= len(screen.Cells) || p.text[to] == '\n' && lastRow == screen.Rows {
			p.leaveOut(to, len(p.text))
			return nil
		}
		if err := p.separate(p.text[to], lastRow); err != nil {
			return err
		}
		next := p.terminal.Focus().Cursor
		from = to + 1
		if next.Row < at.Row {
			p.leaveOut(from, len(p.text))
			return nil
		}
		at = next
	}
}

func (p *pasting) separate(separator rune, row int) error {
	switch {
	case separator == '\n' && p.terminal.Focus().Cursor.Row > row:
		return nil // a full row has wrapped already
	case separator == '\n':
		return p.terminal.Do(emulator.Newline)
	case p.hasKey(emulator.Tab):
		return p.terminal.Do(emulator.Tab)
	default:
		return p.terminal.Type(' ', term.Pasted)
	}
}
