package ui

// This file takes the operator's keys and clicks to the session in front. Each
// command passes through [window.perform], where the rule of package intent is applied.

import (
	"runtime"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/internal/term"
	"vipterm/ui/internal/desk"
	"vipterm/ui/internal/intent"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/region"
	"vipterm/ui/internal/screen"
	"vipterm/ui/internal/tr"
)

// echoWait is how long a key may hold the window up, so that it is drawn in
// the tick that saw it. A slower session is drawn when it has caught up.
const echoWait = 3 * time.Millisecond

// connectInput joins the keyboard and the mouse to the window, once its widgets exist.
func (w *window) connectInput() {
	w.gate.Watch(w.app)
	w.widgets.Gate = &w.gate
	w.menuBar.Gate = &w.gate
	w.tabBar.Gate = &w.gate
	w.statusBar.Gate = &w.gate
	w.keypad.Gate, w.noticeBar.Gate = &w.gate, &w.gate

	w.terminal.OnRune, w.terminal.OnChord = w.typeRune, w.chord
	w.terminal.Bound = func(chord keymap.Chord) bool { return w.keys.Holder(chord) != "" }
	w.terminal.HasKey = func(key emulator.Action) bool { return w.current.has(key) }
	w.terminal.OnKey = func(key emulator.Action, act intent.Act) { w.perform(keymap.Command(key), act) }
	w.terminal.OnClick = w.click
	w.terminal.OnSelected = w.offerPrimary
	w.terminal.OnMiddleClick = w.pastePrimary
	w.terminal.OnMenu = func(at fyne.Position) {
		w.showMenu(w.items(keymap.Cut, keymap.Copy, keymap.CopyAppend, keymap.CopyColumns, keymap.Paste, keymap.SelectAll,
			divider, keymap.Command(emulator.ScreenCopy)), at)
	}

	w.widgets.OnKey = w.strayKey
	w.widgets.OnShortcut = func(shortcut fyne.Shortcut) { w.chordCommand(screen.ShortcutChord(shortcut), intent.Press) }
	w.menuBar.OnClosed, w.menuBar.OnRune = w.overlayClosed, w.strayRune
	w.menuBar.OnShortcut = func(shortcut fyne.Shortcut) { w.openMenuByLetter(screen.ShortcutChord(shortcut)) }
	w.native.Canvas().SetOnTypedRune(w.strayRune)
	if canvas, ok := w.native.Canvas().(desktop.Canvas); ok {
		canvas.SetOnKeyDown(w.strayKeyDown)
	}
	desk.Current().Listen(func(change desk.Change) {
		if change == desk.LocksChanged {
			w.changed()
		}
	})
}

// overlayClosed gives the keyboard back after a menu or a dialog.
func (w *window) overlayClosed() {
	w.gate.Uncovered()
	w.focus()
}

// perform carries out a command, if the act that asked for it was deliberate
// and the command is possible now.
func (w *window) perform(name keymap.Command, act intent.Act) {
	t := w.current
	if !w.gate.Allows(act, name, t != nil && t.busy()) {
		return
	}
	c := w.command(name)
	key, isKey := name.Action()
	switch press := w.noticeButton(name); {
	case press != nil:
		press()
	case !c.possible():
	case isKey:
		w.pressBy(key, act)
	default:
		c.run()
	}
}

// free reports whether an input would act at once.
func (t *tab) free() bool { return t.view.Lock == emulator.Unlocked && !t.busy() }

// busy reports whether an input would wait for the host or for a macro.
func (t *tab) busy() bool {
	lock := t.view.Lock
	return t.macro != nil || t.view.TypeAhead > 0 ||
		lock == emulator.LockConnecting || lock == emulator.LockWaiting || lock == emulator.LockByHost
}

func (w *window) typeRune(r rune, act intent.Act) {
	w.offerSelection()
	w.postBy(app.Text(string(r)), act)
}

// click moves the cursor only when that can be done now, since the place would
// mean something else on a later screen.
func (w *window) click(at emulator.Position) {
	t := w.current
	shown := t.view.Screen
	reachable := shown.Mode != emulator.CharacterMode && (shown.Mode != emulator.LineMode || at.Row == shown.Cursor.Row)
	if reachable && (t.free() || t.view.Lock == emulator.LockError && t.macro == nil) {
		w.post(app.MoveTo(at))
	}
}

// postBy posts an input. One that a held key or the wheel gave never waits.
func (w *window) postBy(input app.Input, act intent.Act) {
	switch {
	case act != intent.Repeat && act != intent.Wheel:
		w.post(input)
	case w.current.macro == nil:
		w.post(input.Repeated())
	}
}

// post gives the current session an input, and shows the result.
func (w *window) post(input app.Input) {
	t := w.current
	w.terminal.Select(region.Region{})
	if t.macro != nil && t.macro.attached {
		w.refuseWhileAttached(t)
		return
	}
	if t.macro != nil {
		t.macro.typedMeanwhile = append(t.macro.typedMeanwhile, input)
		return
	}
	t.dismissed = false // Typing into a dead line needs its explanation.
	t.posted = t.session.Post(input)
	w.catchUp(echoWait)
}

// catchUp waits, for a limited time, until the current session has taken every
// input that it was given. Then it shows the result.
func (w *window) catchUp(limit time.Duration) {
	if posted := w.current.posted; posted != nil {
		timeout := time.NewTimer(limit)
		defer timeout.Stop()
		select {
		case <-posted:
		case <-timeout.C:
		}
	}
	w.refresh()
}

func (w *window) chord(chord keymap.Chord, act intent.Act) {
	r, isControl := chord.Control()
	switch {
	case !isControl || !w.typesControl(chord):
		w.chordCommand(chord, act)
	case act != intent.Repeat: // A control character is a command to the host, as Enter is.
		w.typeRune(r, act)
	}
}

// chordCommand carries out the command of a chord or, without one, opens a menu by its letter.
func (w *window) chordCommand(chord keymap.Chord, act intent.Act) {
	if name := w.keys.Lookup(chord); name != "" {
		w.perform(name, act)
	} else if act == intent.Press {
		w.openMenuByLetter(chord)
	}
}

func (w *window) openMenuByLetter(chord keymap.Chord) {
	if chord.Modifiers == keymap.Alt && runtime.GOOS != "darwin" { // Option+letter types a character there.
		w.menuBar.OpenByLetter(chord.Key)
	}
}

// typesControl reports whether Esc or Ctrl+letter goes to the host as a character.
func (w *window) typesControl(chord keymap.Chord) bool {
	t := w.current
	if t.view.Screen.Mode != emulator.CharacterMode || t.view.Lock != emulator.Unlocked || t.macro != nil {
		return false
	}
	switch name := w.keys.Lookup(chord); name {
	case keymap.Paste, keymap.Command(emulator.ScreenCopy):
		return false
	case keymap.Copy:
		return w.terminal.Selection().Empty()
	default:
		return w.noticeButton(name) == nil
	}
}

func (w *window) press(key emulator.Action) { w.pressBy(key, intent.Press) }

// pressBy presses a key of the terminal, after what the window itself does for that key.
func (w *window) pressBy(key emulator.Action, act intent.Act) {
	t := w.current
	erases := key == emulator.Delete || key == emulator.Backspace || key == emulator.EraseWordLeft || key == emulator.EraseWordRight
	switch {
	case key == emulator.Reset:
		w.closeNotice()
		if p := t.macro; p != nil {
			t.stopMacro()
			w.notify(info(p.stoppedText()))
		}
		if t.view.State == app.Disconnected {
			return // It would be refused, and bring the disconnection's notice back.
		}
	case (key == emulator.ScreenCopy || key == emulator.SaveCopy) && t.macro == nil && blank(t.session.View().Screen):
		w.notify(info(tr.T("The screen is empty, so there is nothing to print.")))
		return
	case t.macro != nil && term.Is(key, term.Interrupts):
		t.session.Post(app.Key(key)) // Attention and Break wait for no macro.
		return
	case key == emulator.Transmit && t.view.State == app.Disconnected && t.view.Connections == 0:
		w.reconnect(t) // Nothing was typed, so Enter can stand for Retry.
		return
	case act == intent.Wheel && t.view.Screen.Mode == emulator.CharacterMode:
		return // The key would go to the host as characters, whatever it is doing.
	case act == intent.Label && key == emulator.PageDown && t.view.Lock == emulator.LockOverflow:
		key = emulator.Continue
	case erases && w.selectionSpansFields():
		w.terminal.Select(region.Region{})
		w.notify(info(tr.T("Nothing was erased. Select text inside one input field.")))
		return
	case erases || key == emulator.Left || key == emulator.Right || term.Is(key, term.Composed):
		w.offerSelection()
	case t.live() && (term.Is(key, term.Submits) || key == emulator.Undo):
		w.notices.OperatorMovedOn(t.id)
	}
	w.postBy(app.Key(key), act)
}

func blank(screen *emulator.Snapshot) bool {
	return strings.TrimSpace(strings.Join(screen.Lines(), "")) == ""
}

// strayKeyDown takes a key that goes down while nothing has the focus.
func (w *window) strayKeyDown(event *fyne.KeyEvent) {
	if w.current != nil && w.widgets.Top() == nil {
		w.focus()
		w.terminal.KeyDown(event)
	}
}

// strayKey takes a key that no control used, or that came while nothing had the focus.
func (w *window) strayKey(event *fyne.KeyEvent) {
	if w.current != nil {
		w.focus()
		w.terminal.TypedKey(event)
		return
	}
	if event.Name == fyne.KeyEscape {
		w.closeNotice()
	}
	if chord := screen.Chord(event.Name, 0); w.keys.Lookup(chord) == keymap.Menu {
		w.perform(keymap.Menu, intent.Press)
	} else {
		w.manager.Key(event)
	}
}

func (w *window) strayRune(r rune) {
	if w.widgets.Top() == nil {
		w.focus()
		w.native.Canvas().Focused().TypedRune(r)
	}
}
