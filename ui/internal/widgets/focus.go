package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// unfocusable leaves the keyboard where it is. Fyne drops the focus at a click on
// anything that is not focusable, and never gives it to what is disabled.
type unfocusable struct{}

func (unfocusable) FocusGained()            {}
func (unfocusable) FocusLost()              {}
func (unfocusable) TypedRune(rune)          {}
func (unfocusable) TypedKey(*fyne.KeyEvent) {}
func (unfocusable) Enable()                 {}
func (unfocusable) Disable()                {}
func (unfocusable) Disabled() bool          { return true }

type focusKeeper struct {
	widget.BaseWidget
	unfocusable
	content fyne.CanvasObject
}

// KeepFocus wraps content, so that a click on its bare parts leaves the keyboard where it is.
func KeepFocus(content fyne.CanvasObject) fyne.CanvasObject {
	k := &focusKeeper{content: content}
	k.ExtendBaseWidget(k)
	return k
}

func (k *focusKeeper) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(k.content)
}
