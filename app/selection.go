package app

import (
	"slices"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// selection is the text selected at the cursor, between two places of its
// [fieldText]. It lasts until the next input, or until data goes either way.
//
// A selection whose ends meet holds no text, but still matters at the end of a
// full field: the cursor shows on the last cell, while the caret is after it.
type selection struct {
	text          fieldText // It has no cells while nothing is selected.
	anchor, caret int
}

func (s selection) empty() bool { return s.anchor == s.caret }

func (s selection) bounds() (from, to int) { return min(s.anchor, s.caret), max(s.anchor, s.caret) }

// corners returns the first and the last selected cell, or zeros.
func (s selection) corners() (first, last emulator.Position) {
	if s.empty() {
		return first, last
	}
	from, to := s.bounds()
	return s.text.position(from), s.text.position(to - 1)
}

// takeSelection ends the selection and returns it.
func (k *keyboard) takeSelection() selection {
	taken := k.selection
	k.selection = selection{}
	return taken
}

// pressWithSelection carries out the keys whose effect depends on the selection.
// It reports false for a key that the terminal must carry out itself.
func (e *engine) pressWithSelection(key emulator.Action) (handled bool, err error) {
	selected := e.keyboard.takeSelection()
	from, to := selected.bounds()
	switch {
	case key == emulator.RecallPrevious:
		return true, e.recall(1)
	case key == emulator.RecallNext:
		return true, e.recall(-1)
	case term.Is(key, term.Composed):
		return true, e.pressComposedKey(key, selected)
	case key == emulator.End:
		return true, e.pressEnd()
	case selected.empty():
		return false, nil
	case key == emulator.Backspace, key == emulator.Delete:
		return true, e.edit(func() error { return e.erase(selected) })
	case key == emulator.Left:
		return true, e.selectPlaces(selected.text, from, from)
	case key == emulator.Right:
		return true, e.selectPlaces(selected.text, to, to)
	default:
		return false, nil
	}
}

// pressEnd presses End. In a full field the cursor stops on the last character,
// but a selection or an erasure that follows must include that character.
func (e *engine) pressEnd() error {
	if err := e.link.press(emulator.End); err != nil || e.terminal.Mode() == emulator.CharacterMode {
		return err
	}
	if text := e.textAtCursor(); text.full() {
		e.keyboard.selection = selection{text, text.end, text.end}
	}
	return nil
}

// pressComposedKey moves, selects or erases from the caret to the place that the key names.
func (e *engine) pressComposedKey(key emulator.Action, selected selection) error {
	if e.terminal.Mode() == emulator.CharacterMode {
		return phrase.Errorf("the %s key has no use in character mode", key)
	}
	if selected.text.cells == nil {
		text := e.textAtCursor()
		selected = selection{text, text.caret, text.caret}
	}
	text := selected.text
	if text.cells == nil {
		return e.pressOutsideFields(key)
	}
	target := e.targetOf(key, text, selected.caret)
	switch key {
	case emulator.WordLeft, emulator.WordRight:
		return e.selectPlaces(text, target, target)
	case emulator.EraseWordLeft, emulator.EraseWordRight:
		if selected.empty() {
			selected.caret = target
		}
		if selected.empty() {
			return nil
		}
		return e.edit(func() error { return e.erase(selected) })
	default:
		return e.selectPlaces(text, selected.anchor, target)
	}
}

// pressOutsideFields gives a composed key its meaning in a protected area.
func (e *engine) pressOutsideFields(key emulator.Action) error {
	switch key {
	case emulator.WordLeft:
		return e.terminal.Do(emulator.Backtab)
	case emulator.WordRight:
		return e.terminal.Do(emulator.Tab)
	default:
		return errOutsideFields()
	}
}

// targetOf returns the place to which a composed key leads from the caret.
func (e *engine) targetOf(key emulator.Action, text fieldText, caret int) int {
	switch key {
	case emulator.SelectLeft:
		return max(caret-1, 0)
	case emulator.SelectRight:
		return min(caret+1, len(text.cells))
	case emulator.SelectUp:
		return max(caret-text.cols, 0)
	case emulator.SelectDown:
		return max(caret, min(caret+text.cols, text.end))
	case emulator.SelectHome:
		if start := e.keyboard.command.start - text.start; e.keyboard.command.begun && start >= 0 && start < caret {
			return start // The host's prompt is left out.
		}
		return 0
	case emulator.SelectEnd:
		return text.end
	case emulator.WordLeft, emulator.SelectWordLeft, emulator.EraseWordLeft:
		return text.wordLeft(caret)
	default:
		return text.wordRight(caret)
	}
}

// selectPlaces selects between two places, and puts the cursor at the second.
func (e *engine) selectPlaces(text fieldText, anchor, caret int) error {
	if err := e.terminal.Move(text.position(caret)); err != nil {
		return err
	}
	e.keyboard.selection = selection{text, anchor, caret}
	return nil
}

// selectCells selects from one cell to another as the keys would, so that
// traces and macros need no entry of their own for the mouse.
func (e *engine) selectCells(first, last emulator.Position) error {
	if e.terminal.Mode() == emulator.LineMode {
		// The cursor cannot leave the line, so the cells are cut down to it.
		line := e.textAtCursor()
		if offsetOf(last, line.cols) < line.start || offsetOf(first, line.cols) >= line.start+line.end {
			return nil
		}
		first = line.position(max(offsetOf(first, line.cols)-line.start, 0))
	}
	if err := e.apply(MoveTo(first)); err != nil {
		return err
	}
	text := e.textAtCursor()
	end := min(offsetOf(last, text.cols)-text.start+1, len(text.cells))
	for range end - text.caret {
		if err := e.apply(Key(emulator.SelectRight)); err != nil {
			return err
		}
	}
	return nil
}

// erase removes the selected text and closes the gap. The caller makes it a step of undo.
func (e *engine) erase(selected selection) error {
	text := selected.text
	from, to := selected.bounds()
	key := emulator.Delete
	presses := to - from
	at := from
	switch {
	case !e.hasKey(emulator.Delete):
		key = emulator.Backspace
		presses = min(to, text.lastCursor) - from
		at = to
	case to >= text.end:
		key, presses = emulator.EraseEOF, 1 // Unlike Delete, this also takes the sign of a number.
	}
	if err := e.terminal.Move(text.position(at)); err != nil {
		return err
	}
	return e.pressTimes(key, presses)
}

func (e *engine) pressTimes(key emulator.Action, presses int) error {
	for range presses {
		if err := e.terminal.Do(key); err != nil {
			return err
		}
	}
	return nil
}

// hasKey reports whether the terminal itself has a key.
func (e *engine) hasKey(key emulator.Action) bool { return slices.Contains(e.model.Actions, key) }

// eraseForReplacement erases the selection, if there is one, before new text is
// entered. It reports whether that text must be inserted although insert mode is
// off, because it would otherwise overwrite what followed the selection.
func (e *engine) eraseForReplacement() (mustInsert bool, err error) {
	selected := e.keyboard.takeSelection()
	if selected.empty() {
		return false, nil
	}
	_, to := selected.bounds()
	mustInsert = to < selected.text.end && e.hasKey(emulator.Insert) && !e.terminal.Snapshot().Insert
	return mustInsert, e.erase(selected)
}

// insertingIf runs enter, with insert mode turned on meanwhile if insert is true.
func (e *engine) insertingIf(insert bool, enter func() error) error {
	if !insert {
		return enter()
	}
	if err := e.terminal.Do(emulator.Insert); err != nil {
		return err
	}
	defer func() {
		// A field that sends itself when it is full has ended insert mode already.
		if e.terminal.Snapshot().Insert {
			_ = e.terminal.Do(emulator.Insert) // It was accepted a moment ago.
		}
	}()
	return enter()
}
