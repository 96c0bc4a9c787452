package app

import (
	"slices"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

const (
	maxText      = 1 << 20 // bytes in one paste or one piece of typing
	maxTypeAhead = 2 << 20 // keystrokes
)

// keyboard is the state between the operator and the terminal.
type keyboard struct {
	typeAhead []Input
	waiting   int // keystrokes in typeAhead
	dropped   int

	refusal error
	// errorLocked makes a refusal lock the keyboard: typing on unawares would put
	// the rest in the wrong place, and Transmit would send it.
	errorLocked bool

	acting  bool            // an input is being applied
	lastKey emulator.Action // of the last input on this connection; empty if it was no key
	edits
}

func (k *keyboard) clearError() { k.refusal, k.errorLocked = nil, false }

func (e *engine) lock() emulator.Lock {
	switch {
	case e.state == Disconnected, e.state != Connected && e.connections > 0:
		return emulator.LockDisconnected // keys meant for one connection never reach the next
	case e.state != Connected, e.awaitingFirstScreen && len(e.keyboard.typeAhead) > 0:
		return emulator.LockConnecting
	case e.keyboard.errorLocked && !e.overflowing():
		return emulator.LockError
	default:
		return e.terminal.Lock()
	}
}

// waitIsOver reports whether the keyboard is free, or will not be until the operator acts.
func (e *engine) waitIsOver() bool {
	lock := e.lock()
	return lock == emulator.Unlocked && !e.awaitingFirstScreen || lock == emulator.LockError || e.state == Disconnected
}

// input applies an input now, or keeps it until the keyboard unlocks.
func (e *engine) input(in Input) error {
	lock := e.lock()
	if err := e.checkInput(in); err != nil {
		return err
	}
	e.interruptFileForKey(in)
	if in.action == emulator.Transmit && lock == emulator.LockOverflow {
		in.action = emulator.Continue
	}
	switch {
	case lock == emulator.LockConnecting && in.action == emulator.ScreenCopy && e.link != nil:
		return e.queueTypeAhead(in) // the server will want to be asked
	case isPrinterKey(in.action):
		return e.apply(in)
	case lock == emulator.LockDisconnected:
		return phrase.Errorf("not connected; reconnect first")
	case in.action == emulator.Reset:
		return e.reset()
	case lock == emulator.LockConnecting, e.awaitingFirstScreen && in.byPerson && in.kind == inputText:
		return e.queueTypeAhead(in)
	case in.action == emulator.SystemRequest:
		e.dropTypeAhead() // or it would be taken for the request's option
		return e.apply(in)
	case jumpsQueue(in.action):
		return e.apply(in)
	case lock == emulator.LockError:
		return e.inputInError(in)
	case lock != emulator.Unlocked || len(e.keyboard.typeAhead) > 0:
		return e.queueTypeAhead(in)
	default:
		e.keyboard.clearError()
		return e.apply(in)
	}
}

// checkInput refuses what could never succeed, so that it does not wait as type-ahead first.
func (e *engine) checkInput(in Input) error {
	switch {
	case len(in.text) > maxText:
		return phrase.Errorf("the text is longer than the limit of 1 MiB; enter it in smaller parts")
	case in.kind == inputKey && !slices.Contains(e.model.Actions, in.action):
		return phrase.Errorf("the %s has no %s key", e.model.Name, in.action)
	case in.kind == inputCodes && e.model.Protocol != term.TNVIP:
		return phrase.Errorf("the %s has no function codes", e.model.Name)
	case in.kind == inputCodes && (min(in.fc1, in.fc2) < 0x20 || max(in.fc1, in.fc2) > 0x7F):
		return phrase.Errorf("function codes range from 20 to 7F hexadecimal")
	default:
		return nil
	}
}

// operatorInput is input from a person, who gets no answer but what the view shows.
func (e *engine) operatorInput(in Input) {
	in.byPerson = true
	err := e.input(in)
	switch {
	case err == nil:
	case in.kind == inputPaste:
		e.bellRung = true
		e.warn(err)
	case e.keyboard.errorLocked:
		e.bellRung = true
	default:
		e.bellRung = true
		e.keyboard.refusal, e.keyboard.errorLocked = err, in.kind == inputText && e.lock() == emulator.Unlocked
	}
}

func jumpsQueue(action emulator.Action) bool {
	return term.ActsWhileLocked(action) || isPrinterKey(action) ||
		action == emulator.Local || action == emulator.Online || action == emulator.SendCopy
}

var cursorKeys = []emulator.Action{
	emulator.Tab, emulator.Backtab, emulator.Up, emulator.Down, emulator.Left, emulator.Right,
	emulator.Home, emulator.End, emulator.Newline,
}

func (e *engine) inputInError(in Input) error {
	if in.action == emulator.Help {
		e.keyboard.clearError()
		return e.apply(in)
	}
	// Backspace is a reflex after a refused character, and must not erase a good one.
	if in.kind != inputMove && in.action != emulator.Backspace && !slices.Contains(cursorKeys, in.action) {
		if e.keyboard.refusal != nil {
			return phrase.Errorf("the keyboard is locked by an error (%w); press Reset or a cursor key", e.keyboard.refusal)
		}
		return phrase.Errorf("the keyboard is locked by an error; press Reset or a cursor key")
	}
	e.keyboard.clearError()
	if e.terminal.Lock() == emulator.LockError {
		if err := e.apply(Key(emulator.Reset)); err != nil {
			return err
		}
	}
	if in.action == emulator.Backspace {
		return nil
	}
	return e.input(in)
}

func (e *engine) reset() error {
	e.dropTypeAhead()
	e.keyboard.clearError()
	e.awaitingFirstScreen = false
	if e.state != Connected {
		return nil
	}
	return e.apply(Key(emulator.Reset))
}

func (e *engine) queueTypeAhead(in Input) error {
	k := &e.keyboard
	if k.waiting+in.keystrokes() > maxTypeAhead {
		return phrase.Errorf("too much has been typed ahead; wait for the host, or press Reset")
	}
	k.clearError()
	k.typeAhead, k.waiting = append(k.typeAhead, in), k.waiting+in.keystrokes()
	return nil
}

// requeue returns the rest of an input that locked the keyboard half way.
func (k *keyboard) requeue(in Input) {
	k.typeAhead, k.waiting = slices.Insert(k.typeAhead, 0, in), k.waiting+in.keystrokes()
}

func (e *engine) drainTypeAhead() {
	k := &e.keyboard
	for len(k.typeAhead) > 0 && e.state == Connected && !e.awaitingFirstScreen {
		in, lock := k.typeAhead[0], e.lock()
		if lock == emulator.LockError {
			e.dropTypeAhead() // it was meant for the screen that the host did not show
			return
		}
		if lock != emulator.Unlocked && !jumpsQueue(in.action) {
			return
		}
		k.typeAhead[0] = Input{}
		k.typeAhead, k.waiting = k.typeAhead[1:], k.waiting-in.keystrokes()
		if err := e.apply(in); err != nil {
			k.refusal, k.errorLocked, e.bellRung = err, true, true
		}
	}
}

func (e *engine) dropTypeAhead() {
	if e.keyboard.waiting > 0 {
		e.warn(phrase.Errorf("keystrokes typed ahead were not entered (%d); check the screen and type them again", e.keyboard.waiting))
	}
	e.keyboard.dropped += e.keyboard.waiting
	e.keyboard.typeAhead, e.keyboard.waiting = nil, 0
}
