package widgets

// This file applies the rule of package intent to dialogs. A held Enter or Space
// would otherwise answer each question that follows the one it was pressed for.

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"vipterm/ui/internal/intent"
)

// gated is part of every control that can have the keyboard. It reports each key
// to the gate, which on Fyne's stock driver has no other way to recognise a repeat.
type gated struct{ factory *Factory }

// KeyDown implements [desktop.Keyable].
func (g gated) KeyDown(event *fyne.KeyEvent) { g.factory.Gate.KeyDown(event.Name) }

// KeyUp implements [desktop.Keyable].
func (g gated) KeyUp(event *fyne.KeyEvent) { g.factory.Gate.KeyUp(event.Name) }

// repeats reports whether a key is being held. TypedKey may call it only once.
func (g gated) repeats(event *fyne.KeyEvent) bool {
	return g.factory.Gate.KeyAct(event.Name) == intent.Repeat
}

func (g gated) enterRepeats(event *fyne.KeyEvent) bool { return isEnter(event) && g.repeats(event) }

// passOn gives the dialog, or else the page, a key that the control has no use for.
func (g gated) passOn(event *fyne.KeyEvent) {
	if !g.enterRepeats(event) {
		g.factory.key(event)
	}
}

// MouseDown implements [desktop.Mouseable].
func (b *Button) MouseDown(*desktop.MouseEvent) { b.factory.Gate.MouseDown() }

// MouseUp implements [desktop.Mouseable].
func (b *Button) MouseUp(*desktop.MouseEvent) {}

// Tapped implements [fyne.Tappable].
func (b *Button) Tapped(event *fyne.PointEvent) {
	if !b.factory.Gate.FocusClick() {
		b.Button.Tapped(event)
	}
}

// KeyDown implements [desktop.Keyable].
func (e *Entry) KeyDown(event *fyne.KeyEvent) {
	e.gated.KeyDown(event)
	e.Entry.KeyDown(event)
}

// KeyUp implements [desktop.Keyable].
func (e *Entry) KeyUp(event *fyne.KeyEvent) {
	e.gated.KeyUp(event)
	e.Entry.KeyUp(event)
}
