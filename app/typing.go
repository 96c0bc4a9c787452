package app

import (
	"errors"
	"strings"
	"unicode/utf8"

	"vipterm/app/internal/tracer"
	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
	"vipterm/internal/trace"
)

// typeText enters the characters of an input one by one. If one locks the
// keyboard, the rest waits as type-ahead.
func (e *engine) typeText(in Input) error {
	if in.secret {
		for _, secret := range strings.FieldsFunc(in.text, isSeparator) {
			e.secrets.Add(secret)
		}
		e.secrets.SpareOwnText(e.terminal.Snapshot)
	}
	if in.confined {
		if err := e.rehearse(in); err != nil {
			e.tracer.Refused(err)
			return err
		}
	}
	var entry *tracer.Entry
	for i, r := range in.text {
		if e.terminal.Lock() != emulator.Unlocked {
			e.keyboard.requeue(in.from(i))
			return nil
		}
		focus, how := e.terminal.Focus(), in.originAt(i)
		if kind := e.traceKind(how, focus); entry == nil || entry.Kind != kind || !e.tracer.IsLast(entry) {
			entry = e.tracer.Add(kind, nil)
		}
		secret := focus.Secret || in.secret
		if err := e.typeRune(r, how, focus); err != nil {
			if !secret && focus.Mode == emulator.FormMode {
				entry.Typed(r, false) // The refusal may have moved the cursor, so a replay must meet it too.
			}
			err = hideSecretInError(err, secret)
			e.tracer.Refused(err)
			return err
		}
		secret = secret && !isSeparator(r) // Tabs and line ends stay unmasked, so that a replay moves to the next field too.
		e.noteTyped(entry, r, secret)
		e.recorder.Typed(r, secret, markedTerminal{e})
	}
	return nil
}

// traceKind records a literal character as pasted where a replay might take it for the control character.
func (e *engine) traceKind(how term.Origin, focus term.Focus) trace.Kind {
	if how == term.Literal && focus.Mode == emulator.LineMode && e.profile.Terminal.ControlCharacter != "" {
		return trace.Paste
	}
	return trace.Type
}

// rehearse returns the refusal that a value would meet, and changes nothing. It
// cannot be left to the typing itself, which transmits when it fills an auto-enter field.
func (e *engine) rehearse(in Input) error {
	if mode := e.terminal.Mode(); mode == emulator.TextMode || mode == emulator.CharacterMode {
		return e.checkCharacters(in) // Typing there may scroll or send, which cannot be taken back.
	}
	restore := e.terminal.Checkpoint()
	defer restore()
	filled := false // The last character left no room in its field.
	for i, r := range in.text {
		focus := e.terminal.Focus()
		var err error
		switch {
		case isSeparator(r):
			err = e.terminal.Do(separatorKey(r))
		case filled:
			return refuse(ErrFieldFull, phrase.Errorf("the value is longer than its field; shorten it"))
		case focus.Mode == emulator.LineMode:
			err = e.rehearseRune(r, in.originAt(i))
		default:
			err = e.rehearseRune(r, term.Pasted)
		}
		if err != nil {
			return hideSecretInError(err, focus.Secret || in.secret)
		}
		filled = focus.Mode == emulator.FormMode && focus.Room == 1 && !isSeparator(r)
	}
	return nil
}

func (e *engine) rehearseRune(r rune, how term.Origin) error {
	if r == utf8.RuneError {
		return errNotUTF8()
	}
	if err := e.terminal.Type(r, how); err != nil {
		return refuse(e.whyNotTyped(), err)
	}
	return nil
}

func (e *engine) checkCharacters(in Input) error {
	for _, r := range in.text {
		if r == utf8.RuneError {
			return errNotUTF8()
		}
		if err := e.config.Charset.Check(r); err != nil {
			return hideSecretInError(refuse(ErrBadCharacter, err), in.secret || e.terminal.Focus().Secret)
		}
	}
	return nil
}

func errNotUTF8() error {
	return refuse(ErrBadCharacter, phrase.Errorf("the text is not valid UTF-8; save or send it as UTF-8"))
}

func separatorKey(r rune) emulator.Action {
	if r == '\t' {
		return emulator.Tab
	}
	return emulator.Newline
}

func (e *engine) typeRune(r rune, how term.Origin, focus term.Focus) error {
	k := &e.keyboard
	switch {
	case focus.Mode == emulator.CharacterMode:
		return e.enter(r, how)
	case isSeparator(r):
		k.takeSelection()
		return e.terminal.Do(separatorKey(r))
	case k.typing && k.field == focus.Field:
		return e.insertingIf(k.inserting, func() error { return e.enter(r, how) })
	}
	k.inserting = k.inserting && k.field == focus.Field
	err := e.beginTyping(r, how)
	k.typing = err == nil && len(k.checkpoints) > 0
	k.field = focus.Field
	return err
}

// beginTyping enters the first character of a run, in the place of any selection.
func (e *engine) beginTyping(r rune, how term.Origin) error {
	k, enter := &e.keyboard, func() error { return e.enter(r, how) }
	selected := k.selection
	if selected.empty() {
		k.selection = selection{}
		return e.editByKey(func() error { return e.insertingIf(k.inserting, enter) })
	}
	err := e.edit(func() (err error) {
		k.inserting, err = e.eraseForReplacement()
		if err != nil {
			return err
		}
		return e.insertingIf(k.inserting, enter)
	})
	if err != nil {
		k.selection = selected
	}
	return err
}

// anyCharacter is what a replay types for a masked character. It is one of Unicode's noncharacters.
const anyCharacter = '\uFFFF'

func (e *engine) enter(r rune, how term.Origin) error {
	if r == utf8.RuneError {
		return errNotUTF8()
	}
	if r == anyCharacter && e.replaying {
		e.keyboard.command.secret = true
		if e.typeInTerminal('0', how) == nil {
			return nil
		}
		r = 'A'
	}
	if err := e.typeInTerminal(r, how); err != nil {
		return refuse(e.whyNotTyped(), err)
	}
	return nil
}

// hideSecretInError replaces a refusal that might quote a character of a password.
func hideSecretInError(err error, secret bool) error {
	if !secret {
		return err
	}
	message := phrase.Errorf("a hidden character was refused: the field is full, or it or the character set does not take that character")
	if cause, ok := errors.AsType[*refusal](err); ok {
		return refuse(cause.kind, message)
	}
	return message
}
