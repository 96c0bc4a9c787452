package ui

import (
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/internal/term"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/region"
	"vipterm/ui/internal/screen"
	"vipterm/ui/internal/tr"
)

// echoWait is how long a key may hold the window up, so that it is drawn in
// the tick that saw it. A slower session is drawn when it has caught up.
const echoWait = 3 * time.Millisecond

func (w *window) connectTerminal() {
	w.terminal.OnRune = w.typeRune
	w.terminal.OnChord = w.chord
	w.terminal.OnClick = w.click
	w.terminal.OnHotspot = func(action emulator.Action) { w.run(keymap.Command(action)) }
	w.terminal.OnMenu = func(at fyne.Position) {
		w.showMenu(w.items(keymap.Copy, keymap.CopyColumns, keymap.Paste, keymap.SelectAll, divider, keymap.Command(emulator.ScreenCopy)), at)
	}
}

func (w *window) typeRune(r rune) { w.post(app.Text(string(r))) }

// click moves the cursor only when that can be done now: a click that merely
// brings the window forward must not wait as type-ahead.
func (w *window) click(at emulator.Position) {
	view := w.current.view
	if mode := view.Screen.Mode; mode != emulator.CharacterMode && w.current.macro == nil &&
		(view.Lock == emulator.Unlocked || view.Lock == emulator.LockError) && (mode != emulator.LineMode || at.Row == view.Screen.Cursor.Row) {
		w.post(app.MoveTo(at))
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
	t.dismissed = false // typing into a dead line needs its explanation
	timeout := time.NewTimer(echoWait)
	defer timeout.Stop()
	select {
	case <-t.session.Post(input):
	case <-timeout.C:
	}
	w.refresh()
}

func (w *window) chord(chord keymap.Chord) {
	if r, ok := chord.Control(); ok && w.typesControl(chord) {
		w.typeRune(r)
		return
	}
	w.run(w.keys.Lookup(chord))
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

func (w *window) press(action emulator.Action) {
	t := w.current
	switch {
	case action == emulator.Reset:
		w.closeNotice()
		if p := t.macro; p != nil {
			t.stopMacro()
			w.notify(info(p.stoppedText()))
		}
		if t.view.State == app.Disconnected {
			return // it would be refused, and bring the disconnection's notice back
		}
	case (action == emulator.ScreenCopy || action == emulator.SaveCopy) && t.macro == nil && blank(t.session.View().Screen):
		w.notify(info(tr.T("The screen is empty, so there is nothing to print.")))
		return
	case t.macro != nil && term.Is(action, term.Interrupts):
		t.session.Post(app.Key(action)) // Attention and Break wait for no macro
		return
	case action == emulator.Transmit && t.view.State == app.Disconnected && t.view.Connections == 0:
		w.reconnect(t) // nothing was typed, so Enter can stand for Retry
		return
	case t.live() && (action == emulator.Transmit || action == emulator.TransmitAll || action == emulator.Undo || action.Function() != 0):
		w.notices.OperatorMovedOn(t.id)
	}
	w.post(app.Key(action))
}

func blank(screen *emulator.Snapshot) bool {
	return strings.TrimSpace(strings.Join(screen.Lines(), "")) == ""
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
		w.run(keymap.Menu)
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
