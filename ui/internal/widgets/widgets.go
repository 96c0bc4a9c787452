// Package widgets is dialogs and controls that work without a mouse. Fyne's own
// controls keep every key, so that neither Enter nor Esc reaches their dialog.
package widgets

import (
	"slices"

	"vipterm/ui/internal/intent"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Factory makes the dialogs and controls of one canvas.
type Factory struct {
	// OnKey and OnShortcut receive what no control used, while no dialog is open.
	OnKey      func(*fyne.KeyEvent)
	OnShortcut func(fyne.Shortcut)
	// OnIdle is called when the last dialog has closed.
	OnIdle func()
	// Do runs a function on the main goroutine.
	Do func(func())
	// Gate keeps a held Enter, and the click that brings the focus, from pressing a button.
	Gate *intent.Gate
	// PageScroll, if not nil, follows the focus while no dialog is open.
	PageScroll *container.Scroll

	canvas  fyne.Canvas
	dialogs []*Dialog
}

// New returns a factory, which also takes the keys typed while nothing has the focus.
func New(canvas fyne.Canvas, do func(func())) *Factory {
	k := &Factory{canvas: canvas, Do: do, Gate: &intent.Gate{}}
	canvas.SetOnTypedKey(k.key)
	return k
}

// Top returns the dialog in front, or nil.
func (k *Factory) Top() *Dialog {
	if len(k.dialogs) == 0 {
		return nil
	}
	return k.dialogs[len(k.dialogs)-1]
}

// Focus gives a control the keyboard.
func (k *Factory) Focus(control fyne.Focusable) { k.canvas.Focus(control) }

// Background runs slow work off the main goroutine, and then its result on it.
func (k *Factory) Background(work func() error, done func(error)) {
	go func() {
		err := work()
		k.Do(func() { done(err) })
	}()
}

func (k *Factory) key(event *fyne.KeyEvent) {
	if dialog := k.Top(); dialog != nil {
		dialog.key(event)
	} else if k.OnKey != nil {
		k.OnKey(event)
	}
}

func (k *Factory) shortcut(shortcut fyne.Shortcut) {
	if k.Top() == nil && k.OnShortcut != nil {
		k.OnShortcut(shortcut)
	}
}

// reveal scrolls the front dialog, or else the page, to a control that got the focus.
func (k *Factory) reveal(control fyne.CanvasObject) {
	if dialog := k.Top(); dialog != nil {
		scrollTo(dialog.Scroll, control)
		scrollTo(dialog.overflow, control)
	} else {
		scrollTo(k.PageScroll, control)
	}
}

func scrollTo(scroll *container.Scroll, control fyne.CanvasObject) {
	if scroll == nil {
		return
	}
	const margin = 44 // the line of help below a control
	top, found := depth(scroll.Content, control)
	if !found {
		return
	}
	offset := min(max(scroll.Offset.Y, top+control.Size().Height+margin-scroll.Size().Height), top-8)
	scroll.ScrollToOffset(fyne.NewPos(0, max(offset, 0)))
}

// depth returns how far below the top of root a descendant is.
func depth(root, target fyne.CanvasObject) (float32, bool) {
	if root == target {
		return 0, true
	}
	if parent, ok := root.(*fyne.Container); ok {
		for _, child := range parent.Objects {
			if y, found := depth(child, target); found {
				return child.Position().Y + y, true
			}
		}
	}
	return 0, false
}

func (k *Factory) remove(d *Dialog) {
	i := slices.Index(k.dialogs, d)
	if i < 0 {
		return
	}
	for len(k.dialogs) > i+1 {
		k.Top().Close()
	}
	k.dialogs = k.dialogs[:i]
	k.canvas.Unfocus() // or the cursor of a text box would go on blinking, unseen
	k.canvas.Overlays().Remove(d.overlay)
	if d.OnClosed != nil {
		d.OnClosed()
	}
	if k.Top() == nil && k.OnIdle != nil {
		k.OnIdle()
	}
}
