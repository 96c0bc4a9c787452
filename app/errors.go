package app

import (
	"errors"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// These errors say why an input was refused. [Session.Do] returns a fuller
// message for the operator, so compare with [errors.Is]. They also apply to
// [View.OperatorError].
var (
	// ErrNotConnected means that there is no connection, or that a new one is not ready yet.
	ErrNotConnected = errors.New("not connected")
	// ErrLocked means that an error holds the keyboard until Reset or an arrow key.
	ErrLocked = errors.New("the keyboard is locked by an error")
	// ErrNoSuchKey means that the terminal lacks the key, or has no function codes.
	ErrNoSuchKey = errors.New("the terminal has no such key")
	// ErrTooMuchInput means that one text, or all the type-ahead together, is over its limit.
	ErrTooMuchInput = errors.New("too much input")
	// ErrProtected means that the cursor is not in an input field.
	ErrProtected = errors.New("the cursor is in a protected area")
	// ErrFieldFull means that some text did not fit in its field, line or screen.
	ErrFieldFull = errors.New("the field is full")
	// ErrBadCharacter means that the field or the character set does not take a character.
	ErrBadCharacter = errors.New("the character is not allowed")
	// ErrNothingToUndo means that nothing was edited since data last went either way.
	ErrNothingToUndo = errors.New("nothing to undo")
)

// refusal is a message for the operator that also matches one of the errors above.
type refusal struct{ message, kind error }

func refuse(kind, message error) error { return &refusal{message, kind} }

func (r *refusal) Error() string { return r.message.Error() }

// Unwrap lists the message first, where the window looks for what to translate.
func (r *refusal) Unwrap() []error { return []error{r.message, r.kind} }

// whyNotTyped returns the kind of refusal that a character has just met. A
// refusal changes nothing, so the terminal's state still shows the cause.
func (e *engine) whyNotTyped() error {
	focus := e.terminal.Focus()
	switch {
	case isProtected(focus):
		return ErrProtected
	case focus.Room == 0 && focus.Mode != emulator.CharacterMode:
		return ErrFieldFull
	case e.terminal.Snapshot().Insert && e.textAtCursor().full():
		return ErrFieldFull
	default:
		return ErrBadCharacter
	}
}

func isProtected(focus term.Focus) bool {
	return focus.Mode == emulator.FormMode && focus.Field == emulator.Position{}
}

func errDisconnected() error {
	return refuse(ErrNotConnected, phrase.Errorf("not connected; reconnect first"))
}

func errOutsideFields() error {
	return refuse(ErrProtected, phrase.Errorf("the cursor is not in an input field; press Tab to reach one"))
}
