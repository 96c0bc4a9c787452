package app

import (
	"slices"

	"vipterm/emulator"
	"vipterm/internal/phrase"
)

const maxUndo = 50

// edits is what can be undone: the operator's changes since data last went either way.
type edits struct {
	checkpoints []func()
	typing      bool              // the last edit is a run of characters, which the next one extends
	field       emulator.Position // of that run
}

func isEdit(action emulator.Action) bool {
	switch action {
	case emulator.Backspace, emulator.Delete, emulator.EraseField, emulator.EraseEOF, emulator.EraseEOP,
		emulator.InsertLine, emulator.DeleteLine, emulator.Clear,
		emulator.FieldExit, emulator.FieldPlus, emulator.FieldMinus, emulator.Dup:
		return true
	default:
		return false
	}
}

// edit makes change one step of undo. If it fails, the screen is put back.
func (e *engine) edit(change func() error) error {
	k := &e.keyboard.edits
	k.checkpoints = append(k.checkpoints, e.terminal.Checkpoint())
	err := change()
	switch {
	case len(k.checkpoints) == 0: // the change sent something
	case err != nil:
		k.pop()()
	case len(k.checkpoints) > maxUndo:
		k.checkpoints = slices.Delete(k.checkpoints, 0, 1)
	}
	return err
}

func (k *edits) pop() func() {
	last := len(k.checkpoints) - 1
	restore := k.checkpoints[last]
	k.checkpoints = slices.Delete(k.checkpoints, last, last+1)
	return restore
}

func (k *edits) undo() error {
	if len(k.checkpoints) == 0 {
		return phrase.Errorf("there is nothing to undo since the last screen from the host")
	}
	k.pop()()
	return nil
}

func (k *edits) forgetEdits() { *k = edits{} }
