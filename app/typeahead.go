package app

import (
	"slices"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// queueTypeAhead keeps an input until the keyboard is free.
func (e *engine) queueTypeAhead(in Input) error {
	k := &e.keyboard
	if k.waiting+in.keystrokes() > maxTypeAhead {
		return refuse(ErrTooMuchInput, phrase.Errorf("too much has been typed ahead; wait for the host, or press Reset"))
	}
	if !k.errorLocked { // A page overflow can hide an error lock, but does not end it.
		k.clearError()
	}
	k.typeAhead = append(k.typeAhead, in)
	k.waiting += in.keystrokes()
	return nil
}

// requeue puts back the rest of an input that locked the keyboard half way.
func (k *keyboard) requeue(in Input) {
	k.typeAhead = slices.Insert(k.typeAhead, 0, in)
	k.waiting += in.keystrokes()
}

// drainTypeAhead applies waiting inputs for as long as the keyboard stays free.
func (e *engine) drainTypeAhead() {
	k := &e.keyboard
	for len(k.typeAhead) > 0 && e.state == Connected && !e.awaitingFirstScreen {
		in, lock := k.typeAhead[0], e.lock()
		if lock == emulator.LockError {
			// These inputs were meant for a screen that is not there.
			e.dropTypeAhead()
			k.keysLost = true
			return
		}
		if lock != emulator.Unlocked && !term.Is(in.action, term.SkipsTypeAhead) {
			return
		}
		k.typeAhead[0] = Input{} // The array must not keep a password.
		k.typeAhead = k.typeAhead[1:]
		k.waiting -= in.keystrokes()
		if err := e.apply(in); err != nil {
			e.lockForError(in, err)
			e.bellRung = true
		}
	}
}

// dropTypeAhead gives up the waiting inputs, and tells the operator how many there were.
func (e *engine) dropTypeAhead() {
	k := &e.keyboard
	if k.waiting > 0 {
		e.warn(phrase.Errorf("keystrokes typed ahead were not entered (%d); check the screen and type them again", k.waiting))
	}
	k.dropped += k.waiting
	k.typeAhead, k.waiting = nil, 0
}
