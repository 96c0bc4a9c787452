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

// placement is everything but the window's size that moves its parts.
type placement struct {
	keypad  float32   // its height
	notice  fyne.Size // zero while there is none
	noticeY float32   // from 0 at the top of the page to 1 at its bottom
}

func (w *window) placement(size fyne.Size) placement {
	var p placement
	if w.current != nil && w.preferences.Keypad {
		p.keypad = w.keypad.Height(size.Width)
	}
	if w.notice.Text() == "" {
		return p
	}
	p.notice, p.noticeY = w.notice.Fit(min(size.Width-30, 860)), 1
	switch t := w.current; {
	case t == nil:
	case !t.view.Opened:
		p.noticeY = 0.4 // the screen is empty
	case t.view.Screen.Cursor.Row > t.view.Screen.Rows*3/4:
		p.noticeY = 0 // never over what is being typed
	}
	return p
}

// place lays the window out again, if a part has come, gone or grown.
func (w *window) place() {
	if w.placement(w.content.Size()) != w.placed {
		frame{w}.Layout(nil, w.content.Size())
		w.notice.Refresh()
		w.statusBar.Refresh()
	}
}

// frame is the layout of the window.
type frame struct{ w *window }

func (frame) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(680, 500) }

func (f frame) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	w := f.w
	p := w.placement(size)
	w.placed, w.keypad.Hidden, w.notice.Hidden = p, p.keypad == 0, p.notice.IsZero()
	var y float32
	stack := func(part fyne.CanvasObject, height float32) {
		part.Move(fyne.NewPos(0, y))
		part.Resize(fyne.NewSize(size.Width, height))
		y += height
	}
	stack(w.menuBar.Bar, w.menuBar.MinSize().Height)
	stack(w.tabBar, w.tabBar.MinSize().Height)
	top, height := y, size.Height-y-p.keypad-w.statusBar.MinSize().Height
	stack(w.page, height)
	stack(w.keypad, p.keypad)
	stack(w.statusBar, w.statusBar.MinSize().Height)

	const margin = 4
	w.notice.Resize(p.notice)
	w.notice.Move(fyne.NewPos(float32(int(size.Width-p.notice.Width)/2), top+margin+float32(int((height-2*margin-p.notice.Height)*p.noticeY))))
}
