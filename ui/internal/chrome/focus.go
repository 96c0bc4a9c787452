package chrome

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// bystander leaves the keyboard where it is. Fyne drops the focus at a click on
// anything that is not focusable, and never gives it to what is disabled.
type bystander struct{}

func (bystander) FocusGained()            {}
func (bystander) FocusLost()              {}
func (bystander) TypedRune(rune)          {}
func (bystander) TypedKey(*fyne.KeyEvent) {}
func (bystander) Enable()                 {}
func (bystander) Disable()                {}
func (bystander) Disabled() bool          { return true }

type keeper struct {
	widget.BaseWidget
	bystander
	content fyne.CanvasObject
}

// KeepFocus wraps content, so that a click on its bare parts leaves the keyboard where it is.
func KeepFocus(content fyne.CanvasObject) fyne.CanvasObject {
	k := &keeper{content: content}
	k.ExtendBaseWidget(k)
	return k
}

func (k *keeper) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(k.content) }
