package paint

import (
	"image"
	"slices"
	"testing"

	"vipterm/emulator"
)

func TestRedrawnHoldsExactlyTheChangedCells(t *testing.T) {
	screen := &emulator.Snapshot{Rows: 4, Cols: 10, Cells: slices.Repeat([]emulator.Cell{{Rune: ' '}}, 40)}
	size := image.Pt(200, 200)
	var p Painter
	p.Paint(size, &Frame{Screen: screen})
	if area, paint := p.Redrawn(); area != (image.Rectangle{Max: size}) || paint != 1 {
		t.Errorf("paint %d redrew %v, want the whole image", paint, area)
	}
	screen.Cells[12].Rune = 'x'
	p.Paint(size, &Frame{Screen: screen})
	if area, paint := p.Redrawn(); area != Fit(size, 4, 10).Bounds(emulator.Position{Row: 2, Col: 3}) || paint != 2 {
		t.Errorf("paint %d redrew %v, want one cell", paint, area)
	}
}
