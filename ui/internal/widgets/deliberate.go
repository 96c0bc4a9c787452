package widgets

// This file applies the rule of package intent to dialogs. A held Enter would
// otherwise answer each question that follows the one it was pressed for.

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"vipterm/ui/internal/intent"
)

func (k *Factory) enterRepeats(event *fyne.KeyEvent) bool {
	return isEnter(event) && k.Gate.KeyAct(event.Name) == intent.Repeat
}

// KeyDown implements [desktop.Keyable].
func (b *Button) KeyDown(event *fyne.KeyEvent) { b.factory.Gate.KeyDown(event.Name) }

// KeyUp implements [desktop.Keyable].
func (b *Button) KeyUp(event *fyne.KeyEvent) { b.factory.Gate.KeyUp(event.Name) }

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
	e.factory.Gate.KeyDown(event.Name)
	e.Entry.KeyDown(event)
}

// KeyUp implements [desktop.Keyable].
func (e *Entry) KeyUp(event *fyne.KeyEvent) {
	e.factory.Gate.KeyUp(event.Name)
	e.Entry.KeyUp(event)
}
