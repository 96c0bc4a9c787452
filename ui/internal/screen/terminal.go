package screen

import (
	"image"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"vipterm/emulator"
	"vipterm/ui/internal/paint"
	"vipterm/ui/internal/region"
)

// Terminal is a [Picture] that takes the keyboard and the mouse.
type Terminal struct {
	Picture
	Keys
	OnClick   func(emulator.Position)
	OnHotspot func(emulator.Action)
	OnMenu    func(at fyne.Position)

	anchor    emulator.Position // where the button went down; zero while it is up
	inside    bool              // the anchor is on a cell, not in the margin
	rectangle bool
	clicks    int // in quick succession on the anchor
	lastClick time.Time
	lastCell  emulator.Position
}

// NewTerminal returns a terminal whose callbacks the caller must set.
func NewTerminal(do func(func())) *Terminal {
	t := &Terminal{Picture: Picture{do: do}, Keys: Keys{Held: HeldModifiers}}
	t.init(t)
	return t
}

// FocusGained implements [fyne.Focusable].
func (t *Terminal) FocusGained() { t.setInactive(false) }

// FocusLost implements [fyne.Focusable].
func (t *Terminal) FocusLost() { t.setInactive(true) }

func (t *Terminal) setInactive(inactive bool) {
	if inactive != t.inactive {
		t.inactive = inactive
		t.raster.Refresh()
	}
}

func (t *Terminal) grid() (grid paint.Grid, scale float32) {
	size, pixels := t.Size(), t.pixels
	if pixels.X == 0 {
		pixels = image.Pt(int(size.Width), int(size.Height))
	}
	return paint.Fit(pixels, t.screen.Rows, t.screen.Cols), float32(pixels.X) / max(size.Width, 1)
}

func (t *Terminal) cellAt(at fyne.Position) (emulator.Position, bool) {
	grid, scale := t.grid()
	return grid.At(image.Pt(int(at.X*scale), int(at.Y*scale)))
}

// Centre returns the middle of a cell.
func (t *Terminal) Centre(at emulator.Position) fyne.Position {
	grid, scale := t.grid()
	centre := grid.Bounds(at).Min.Add(grid.Cell.Div(2))
	return fyne.NewPos(float32(centre.X)/scale, float32(centre.Y)/scale)
}

// MouseDown implements [desktop.Mouseable]. Double clicks are counted here,
// because Fyne would hold back every single click to wait for a second.
func (t *Terminal) MouseDown(event *desktop.MouseEvent) {
	t.lastDown = ""
	if event.Button != desktop.MouseButtonPrimary {
		return
	}
	t.anchor, t.inside = t.cellAt(event.Position)
	t.rectangle = event.Modifier&(fyne.KeyModifierAlt|fyne.KeyModifierControl) != 0
	if t.anchor != t.lastCell || time.Since(t.lastClick) > fyne.CurrentApp().Driver().DoubleTapDelay() {
		t.clicks = 0
	}
	t.clicks, t.lastClick, t.lastCell = t.clicks+1, time.Now(), t.anchor
	switch t.clicks {
	case 1:
		t.Select(region.Region{})
	case 2:
		t.Select(region.Word(t.screen, t.anchor))
	default:
		t.Select(region.InRow(t.anchor.Row, 1, t.screen.Cols))
	}
}

// MouseUp implements [desktop.Mouseable].
func (t *Terminal) MouseUp(event *desktop.MouseEvent) {
	if event.Button == desktop.MouseButtonSecondary {
		t.OnMenu(event.AbsolutePosition)
		return
	}
	at := t.anchor
	t.anchor = emulator.Position{}
	if at.Row == 0 || at.Row > t.screen.Rows || !t.inside || t.clicks > 1 || !t.selection.Empty() {
		return
	}
	if key, _ := t.hotspotAt(at); key != "" {
		t.OnHotspot(key)
	} else {
		t.OnClick(at)
	}
}

// Dragged implements [fyne.Draggable].
func (t *Terminal) Dragged(event *fyne.DragEvent) {
	at, _ := t.cellAt(event.Position)
	if t.anchor.Row != 0 && (at != t.anchor || t.clicks == 1 && !t.selection.Empty()) {
		t.Select(region.Region{From: t.anchor, To: at, Rectangle: t.rectangle})
	}
}

// DragEnd implements [fyne.Draggable].
func (t *Terminal) DragEnd() {}

func (t *Terminal) hotspotAt(at emulator.Position) (emulator.Action, region.Region) {
	if !t.options.Hotspots {
		return "", region.Region{}
	}
	return region.Hotspot(t.screen, at)
}

// MouseIn implements [desktop.Hoverable].
func (t *Terminal) MouseIn(event *desktop.MouseEvent) { t.MouseMoved(event) }

// MouseMoved implements [desktop.Hoverable].
func (t *Terminal) MouseMoved(event *desktop.MouseEvent) {
	var label region.Region
	if at, inside := t.cellAt(event.Position); inside {
		_, label = t.hotspotAt(at)
	}
	t.setHotspot(label)
}

// MouseOut implements [desktop.Hoverable].
func (t *Terminal) MouseOut() { t.setHotspot(region.Region{}) }

func (t *Terminal) setHotspot(label region.Region) {
	if label != t.hotspot {
		t.hotspot = label
		t.raster.Refresh()
	}
}

// Cursor implements [desktop.Cursorable].
func (t *Terminal) Cursor() desktop.Cursor {
	if t.hotspot.Empty() {
		return desktop.TextCursor
	}
	return desktop.PointerCursor
}
