package app

import (
	"errors"
	"strconv"
	"unicode/utf8"

	"vipterm/app/internal/tracer"
	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
	"vipterm/internal/trace"
)

// apply carries out an input whose turn has come. Only now is it known whether
// text lands in a hidden field, so only now is it traced and recorded.
func (e *engine) apply(in Input) error {
	e.keyboard.acting, e.keyboard.lastKey = true, in.action
	defer func() { e.keyboard.acting = false }()
	e.recorder.BeforeInput(e.terminal)
	if in.kind == inputText {
		return e.typeText(in)
	}
	e.keyboard.typing = false
	if in.kind == inputPaste {
		return e.paste(in.text)
	}
	if in.kind == inputSelect {
		return e.selectCells(in.position, in.last)
	}
	e.traceInput(in)
	if err := e.applyKey(in); err != nil {
		e.tracer.Refused(err)
		return err
	}
	e.recordKey(in)
	return nil
}

func (e *engine) traceInput(in Input) {
	switch in.kind {
	case inputMove:
		e.tracer.Add(trace.Move, nil, strconv.Itoa(in.position.Row), strconv.Itoa(in.position.Col))
	case inputCodes:
		e.tracer.Add(trace.Codes, trace.Bytes{uint16(in.fc1), uint16(in.fc2)})
	default:
		e.tracer.Add(trace.Key, nil, string(in.action))
	}
}

func (e *engine) applyKey(in Input) error {
	if handled, err := e.pressWithSelection(in.action); handled {
		return err
	}
	if station, ok := e.terminal.(term.Station); ok && in.kind == inputCodes {
		return station.TransmitCodes(in.fc1, in.fc2)
	}
	switch {
	case in.kind == inputMove:
		return e.terminal.Move(in.position)
	case in.action == emulator.Undo:
		return e.keyboard.undo()
	case in.action == emulator.Transmit:
		return e.transmit()
	case term.Is(in.action, term.Prints):
		return e.printerKey(in.action)
	case term.Is(in.action, term.Edits):
		return e.pressEditKey(in.action)
	default:
		return e.link.press(in.action)
	}
}

// pressEditKey has the terminal carry out one of its keys that change text.
func (e *engine) pressEditKey(key emulator.Action) error {
	protected := isProtected(e.terminal.Focus())
	err := e.editByKey(func() error { return e.link.press(key) })
	if err != nil && protected {
		return refuse(ErrProtected, err)
	}
	return err
}

func (e *engine) typeText(in Input) error {
	if in.secret {
		e.tracer.RememberText(in.text)
		e.log.Withhold(in.text)
	}
	var entry *tracer.Entry
	filled := false // the last character left no room in its field
	for i, r := range in.text {
		if e.terminal.Lock() != emulator.Unlocked {
			in.text = in.text[i:]
			e.keyboard.requeue(in)
			return nil
		}
		if entry == nil || !e.tracer.IsLast(entry) {
			entry = e.tracer.Add(trace.Type, nil)
		}
		focus := e.terminal.Focus()
		focus.Secret = focus.Secret || in.secret
		if in.confined && filled && !isSeparator(r) {
			return refuse(ErrFieldFull, phrase.Errorf("the value is longer than its field; shorten it"))
		}
		filled = focus.Mode == emulator.FormMode && focus.Room == 1 && !isSeparator(r)
		if err := e.typeRune(r, focus); err != nil {
			if !focus.Secret && focus.Mode == emulator.FormMode {
				entry.Typed(r, false) // The refusal may have moved the cursor, so a replay must meet it too.
			}
			err = hideSecretInError(err, focus.Secret)
			e.tracer.Refused(err)
			return err
		}
		secret := focus.Secret && !isSeparator(r) // a replay must leave the field too
		entry.Typed(r, secret)
		e.recorder.Typed(r, secret, e.terminal)
	}
	return nil
}

func (e *engine) typeRune(r rune, focus term.Focus) error {
	k, how := &e.keyboard, term.Keyed
	if focus.Secret {
		how = term.Password
	}
	switch {
	case focus.Mode == emulator.CharacterMode:
		return e.enter(r, how)
	case r == '\t':
		k.takeSelection()
		return e.terminal.Do(emulator.Tab)
	case r == '\n':
		k.takeSelection()
		return e.terminal.Do(emulator.Newline)
	case k.typing && k.field == focus.Field:
		return e.insertingIf(k.inserting, func() error { return e.enter(r, how) })
	}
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
		k.selection, k.inserting = selection{}, false
		return e.editByKey(enter)
	}
	err := e.edit(func() (err error) {
		if k.inserting, err = e.eraseForReplacement(); err != nil {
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
		return refuse(ErrBadCharacter, phrase.Errorf("the text is not valid UTF-8; save or send it as UTF-8"))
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
