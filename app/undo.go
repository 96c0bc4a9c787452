package app

import (
	"slices"

	"vipterm/emulator"
	"vipterm/internal/phrase"
)

const maxUndo = 50

// edits is the state of the operator's editing since data last went either way.
type edits struct {
	checkpoints []func()          // Each takes back one step; the last is the latest.
	typing      bool              // The latest step is a run of characters, which the next one extends.
	field       emulator.Position // That run is in this field.
	inserting   bool              // What is being typed replaces a selection, so it pushes the text after it along.
	selection   selection
	command     command
}

// edit makes a change of several parts one step of undo. If a part is refused,
// the screen is put back.
func (e *engine) edit(change func() error) error { return e.undoStep(change, true) }

// editByKey makes one key or character a step of undo. If it is refused, the
// screen stays as the terminal left it: a 5250 moves the cursor to the field at fault.
func (e *engine) editByKey(change func() error) error { return e.undoStep(change, false) }

func (e *engine) undoStep(change func() error, restoreIfRefused bool) error {
	k := &e.keyboard.edits
	restore, command := e.terminal.Checkpoint(), k.command
	k.checkpoints = append(k.checkpoints, func() {
		restore()
		k.command = command
	})
	err := change()
	switch {
	case len(k.checkpoints) == 0: // The change sent something, which cannot be taken back.
	case err != nil && restoreIfRefused:
		k.pop()()
	case err != nil:
		k.pop()
	case len(k.checkpoints) > maxUndo:
		k.checkpoints = slices.Delete(k.checkpoints, 0, 1)
	}
	return err
}

func (e *edits) pop() func() {
	last := len(e.checkpoints) - 1
	restore := e.checkpoints[last]
	e.checkpoints = slices.Delete(e.checkpoints, last, last+1)
	return restore
}

func (e *edits) undo() error {
	if len(e.checkpoints) == 0 {
		return refuse(ErrNothingToUndo, phrase.Errorf("there is nothing to undo since the last screen from the host"))
	}
	e.pop()()
	return nil
}

// forgetEdits follows data in either direction. A line that is still being typed stays secret.
func (e *edits) forgetEdits() { *e = edits{command: command{secret: e.command.secret}} }
