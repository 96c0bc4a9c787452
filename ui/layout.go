package ui

import (
	"fyne.io/fyne/v2"
)

func (w *window) startSize() fyne.Size {
	if p := &w.preferences; p.Width > 0 && p.Height > 0 {
		const largest = 8000 // beyond it a texture may not exist
		return fyne.NewSize(float32(min(p.Width, largest)), float32(min(p.Height, largest)))
	}
	return fyne.NewSize(980, 680) // cells of 12 by 22, in a window that fits a small laptop
}

// The heights of the bars. Multiples of 10 are whole pixels at every scale, which keeps the screen sharp.
const (
	menuHeight   = 40
	tabsHeight   = 40
	statusHeight = 30
	pageTop      = menuHeight + tabsHeight
)

// placement is everything but the window's size that moves its parts.
type placement struct {
	keypad   float32   // its height
	notice   fyne.Size // zero while there is none
	noticeAt fyne.Position
}

func (w *window) placement(size fyne.Size) placement {
	var p placement
	if w.current != nil && w.preferences.Keypad {
		p.keypad = w.keypad.Height(size.Width)
	}
	if w.noticeBar.Text() != "" {
		p.notice, p.noticeAt = w.placeNotice(size)
	}
	return p
}

// placeNotice keeps a notice within the top bars, so that it neither hides nor
// moves the host's text. It takes the first place that holds all its words:
// the tools may be covered, then the menus, and the tabs last.
func (w *window) placeNotice(window fyne.Size) (size fyne.Size, at fyne.Position) {
	const margin, widest, accent = 6, 860, 3
	if t := w.current; t != nil && !t.view.Opened { // there is no text yet
		size, _ = w.noticeBar.Fit(fyne.NewSize(min(window.Width-4*margin, widest), 2*pageTop))
		return size, fyne.NewPos(float32(int(window.Width-size.Width)/2), float32(int(window.Height*0.4)))
	}
	menus, tabs := w.menuBar.MenusWidth(), w.tabBar.Width()
	for _, place := range []struct{ left, top, bottom float32 }{
		{tabs, menuHeight, pageTop}, {menus, 0, menuHeight}, {max(menus, tabs), 0, pageTop},
		{margin, 0, menuHeight}, {menus, 0, pageTop}, {margin, 0, pageTop},
	} {
		var whole bool
		size, whole = w.noticeBar.Fit(fyne.NewSize(window.Width-place.left-margin, place.bottom-place.top))
		at = fyne.NewPos(float32(int(window.Width-size.Width))-margin, max(place.bottom-size.Height-accent, 0))
		if whole {
			break
		}
	}
	return size, at
}

// place lays the window out again, if a part has come, gone or grown.
func (w *window) place() {
	if w.placement(w.content.Size()) != w.placed {
		frame{w}.Layout(nil, w.content.Size())
		w.noticeBar.Refresh()
		w.statusBar.Refresh()
	}
}

// frame is the layout of the window.
type frame struct{ w *window }

// MinSize leaves room for the widest dialog in French, and for a legible screen above the keypad.
func (f frame) MinSize([]fyne.CanvasObject) fyne.Size {
	const smallestScreen = 310
	return fyne.NewSize(760, max(550, pageTop+smallestScreen+f.w.placed.keypad+statusHeight))
}

func (f frame) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	w := f.w
	p := w.placement(size)
	w.placed, w.keypad.Hidden, w.noticeBar.Hidden = p, p.keypad == 0, p.notice.IsZero()
	var y float32
	stack := func(part fyne.CanvasObject, height float32) {
		part.Move(fyne.NewPos(0, y))
		part.Resize(fyne.NewSize(size.Width, height))
		y += height
	}
	stack(w.menuBar.Bar, menuHeight)
	stack(w.tabBar, tabsHeight)
	stack(w.page, size.Height-pageTop-p.keypad-statusHeight)
	stack(w.keypad, p.keypad)
	stack(w.statusBar, statusHeight)
	w.noticeBar.Resize(p.notice)
	w.noticeBar.Move(p.noticeAt)
}
