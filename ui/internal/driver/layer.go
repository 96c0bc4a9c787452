package driver

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// layer is the content or one overlay. Each layer remembers its own focus, and
// the keyboard goes to that of the top one.
type layer struct {
	root    fyne.CanvasObject
	focused fyne.Focusable
}

// focusables returns the visible objects that take the keyboard, in the order of the Tab key.
func (l *layer) focusables() []fyne.Focusable {
	var found []fyne.Focusable
	walk(l.root, func(n node) {
		if focusable, ok := n.object.(fyne.Focusable); ok {
			found = append(found, focusable)
		}
	})
	return found
}

func (l *layer) shows(target fyne.Focusable) bool {
	return target != nil && slices.Contains(l.focusables(), target)
}

func (l *layer) setFocus(target fyne.Focusable) {
	if target == l.focused {
		return
	}
	if l.focused != nil {
		l.focused.FocusLost()
	}
	l.focused = target
	if target != nil {
		target.FocusGained()
	}
}

// focusAfter moves the focus to the next enabled object of a ring.
func (l *layer) focusAfter(ring []fyne.Focusable) {
	start := slices.Index(ring, l.focused) + 1
	for i := range ring {
		if next := ring[(start+i)%len(ring)]; !disabled(next) {
			l.setFocus(next)
			return
		}
	}
	l.setFocus(nil)
}

func disabled(target fyne.Focusable) bool {
	control, ok := target.(fyne.Disableable)
	return ok && control.Disabled()
}

// selectableText is a text box. Even a disabled one lets its text be selected and copied.
type selectableText interface{ SelectedText() string }

func (c *windowCanvas) top() *layer { return c.layers[len(c.layers)-1] }

func (c *windowCanvas) Focused() fyne.Focusable { return c.top().focused }
func (c *windowCanvas) Unfocus()                { c.top().setFocus(nil) }
func (c *windowCanvas) FocusNext()              { c.top().focusAfter(c.top().focusables()) }

func (c *windowCanvas) FocusPrevious() {
	ring := c.top().focusables()
	slices.Reverse(ring)
	c.top().focusAfter(ring)
}

// Focus gives an object the focus of its own layer, which need not be the top one.
func (c *windowCanvas) Focus(target fyne.Focusable) {
	if target == nil {
		c.Unfocus()
		return
	}
	if _, isText := target.(selectableText); disabled(target) && !isText {
		return
	}
	for _, l := range slices.Backward(c.layers) {
		if l.shows(target) {
			l.setFocus(target)
			return
		}
	}
}

// fitOverlay makes an overlay cover the canvas. A pop-up does that by itself,
// and would take a new size to be that of its content.
func (c *windowCanvas) fitOverlay(overlay fyne.CanvasObject) {
	if popUp, ok := overlay.(*widget.PopUp); ok {
		popUp.Refresh()
		return
	}
	overlay.Resize(c.size)
}

// overlays implements [fyne.OverlayStack].
type overlays struct{ canvas *windowCanvas }

func (o overlays) Add(overlay fyne.CanvasObject) {
	if overlay == nil {
		return
	}
	c := o.canvas
	c.layers, c.dirty = append(c.layers, &layer{root: overlay}), true
	c.fitOverlay(overlay)
}

func (o overlays) List() []fyne.CanvasObject {
	var list []fyne.CanvasObject
	for _, l := range o.canvas.layers[1:] {
		list = append(list, l.root)
	}
	return list
}

// Remove also removes the overlays in front of the given one.
func (o overlays) Remove(overlay fyne.CanvasObject) {
	c := o.canvas
	if i := slices.Index(o.List(), overlay); i >= 0 {
		c.layers, c.dirty = slices.Clone(c.layers[:1+i]), true
	}
}

func (o overlays) Top() fyne.CanvasObject {
	if len(o.canvas.layers) == 1 {
		return nil
	}
	return o.canvas.top().root
}
