package paint

import (
	"image"

	"vipterm/emulator"
)

// Grid is where the cells of a screen lie in an image. Below its rows is one
// more for the host's status line, so that a message never resizes the text.
type Grid struct {
	Rows, Cols int
	Origin     image.Point
	Cell       image.Point
}

// Fit centres the largest grid of whole-pixel cells that an image holds,
// stretching cells only as far as text still reads well.
func Fit(size image.Point, rows, cols int) Grid {
	margin := min(size.X, size.Y) / 100
	width := max(1, (size.X-2*margin)/cols)
	height := max(1, (size.Y-2*margin)/(rows+1))
	cell := image.Pt(min(width, max(1, height*62/100)), min(height, width*26/10))
	used := image.Pt(cell.X*cols, cell.Y*(rows+1))
	return Grid{Rows: rows, Cols: cols, Cell: cell, Origin: size.Sub(used).Div(2)}
}

// Bounds returns the pixels of a cell.
func (g Grid) Bounds(at emulator.Position) image.Rectangle {
	corner := g.Origin.Add(image.Pt((at.Col-1)*g.Cell.X, (at.Row-1)*g.Cell.Y))
	return image.Rectangle{Min: corner, Max: corner.Add(g.Cell)}
}

// At returns the cell nearest to a pixel, and whether the pixel is in it.
func (g Grid) At(pixel image.Point) (at emulator.Position, inside bool) {
	offset := pixel.Sub(g.Origin)
	at = emulator.Position{
		Row: min(max(offset.Y/g.Cell.Y+1, 1), g.Rows),
		Col: min(max(offset.X/g.Cell.X+1, 1), g.Cols),
	}
	return at, pixel.In(g.Bounds(at))
}
