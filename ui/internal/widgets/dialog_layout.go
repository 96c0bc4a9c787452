package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

const (
	cardMargin  = 8  // between a dialog and the window's edge
	cardPadding = 16 // between a dialog's edge and its content
	buttonGap   = 8
)

// centred lays out a dialog's shade and card.
type centred struct{ dialog *Dialog }

func (centred) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (c centred) Layout(objects []fyne.CanvasObject, room fyne.Size) {
	shade, card := objects[0], objects[1]
	shade.Resize(room)
	largest := room.SubtractWidthHeight(2*cardMargin, 2*cardMargin)
	for range 2 { // Wrapped text knows its height only once it has its width.
		card.Resize(c.dialog.Size.Max(card.MinSize()).Min(largest))
	}
	spare := room.Subtract(card.Size())
	card.Move(fyne.NewPos(float32(int(spare.Width/2)), float32(int(spare.Height*0.45))))
}

// overflow is the layout of a scroller that asks for all the room of its
// content, and so scrolls only in a window that is too small to give it.
type overflow struct{ scroll *container.Scroll }

// overflowRim is how far the scroller reaches beyond the content, because it
// clips, and focus marks and borders are drawn slightly outside their controls.
const overflowRim = 8

func newOverflow(content fyne.CanvasObject) (view *fyne.Container, scroll *container.Scroll) {
	scroll = container.NewScroll(Pad(content, 1, 1, overflowRim, overflowRim))
	return container.New(overflow{scroll}, scroll), scroll
}

func (o overflow) MinSize([]fyne.CanvasObject) fyne.Size {
	return o.scroll.Content.MinSize().SubtractWidthHeight(2*overflowRim, 2)
}

func (o overflow) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	o.scroll.Move(fyne.NewPos(-overflowRim, -1))
	o.scroll.Resize(size.AddWidthHeight(2*overflowRim, 2))
}

// buttonRows is the layout of a dialog's buttons: the extras from the left, and
// the others at the right. In a narrow window they take more than one row.
type buttonRows struct {
	canvas fyne.Canvas
	extras int // So many of the objects, from the first, are extras.
}

func (b buttonRows) MinSize(buttons []fyne.CanvasObject) fyne.Size {
	widest := b.canvas.Size().Width - 2*cardMargin - 2*cardPadding
	width := min(rowWidth(buttons), widest)
	_, height := b.positions(buttons, width)
	return fyne.NewSize(width, height)
}

func (b buttonRows) Layout(buttons []fyne.CanvasObject, size fyne.Size) {
	positions, _ := b.positions(buttons, size.Width)
	for i, button := range buttons {
		button.Move(positions[i])
		button.Resize(button.MinSize())
	}
}

func (b buttonRows) positions(buttons []fyne.CanvasObject, width float32) (positions []fyne.Position, height float32) {
	const tolerance = 0.5 // for rounding in the sums of widths
	var at fyne.Position
	for i, button := range buttons {
		if !button.Visible() {
			positions = append(positions, at)
			continue
		}
		needed := button.MinSize().Width
		if i >= b.extras {
			needed = rowWidth(buttons[i:])
		}
		if at.X > 0 && at.X+needed > width+tolerance {
			at = fyne.NewPos(0, height+buttonGap)
		}
		if i >= b.extras {
			at.X = max(at.X, width-needed)
		}
		positions = append(positions, at)
		at.X += button.MinSize().Width + buttonGap
		height = max(height, at.Y+button.MinSize().Height)
	}
	return positions, height
}

func rowWidth(buttons []fyne.CanvasObject) (width float32) {
	for _, button := range buttons {
		if button.Visible() {
			width += button.MinSize().Width + buttonGap
		}
	}
	return max(0, width-buttonGap)
}
