package interp

import "vipterm/printer/internal/page"

// An Epson's first dot lies wherever the paper was loaded, and no command says
// where that is. Most drivers count from the sheet's corner. Ghostscript's for
// 9-pin printers leave out a margin that they expect the loading to add, so
// their pages are known by their opening commands, and get that margin back.

// ghostscriptOpening follows the ESC @ of each page from the devices epson, eps9mid and eps9high.
const ghostscriptOpening = "\x1bP\x1bl\x00\r\x1bQ"

// driverMargin is the margin that the driver of the current page has left out.
type driverMargin uint8

const (
	noMargin driverMargin = iota
	// onePassMargin is that of epson: 60 columns and 28.8 rows, at any resolution.
	onePassMargin
	// wovenMargin is that of eps9mid and eps9high, which feed by thirds of a pin: 48 columns.
	wovenMargin
)

// recogniseDriver is called after ESC @.
func (e *escp) recogniseDriver() {
	e.margin = noMargin
	if e.Inked() {
		return
	}
	e.Origin = page.Position{}
	if e.in.at(ghostscriptOpening) {
		e.margin = onePassMargin
	}
}

// restoreMargin is called for each pass of the head, with the size of its dots.
func (e *escp) restoreMargin(dot page.Size) {
	if e.margin == onePassMargin && e.Y()%dot.Height != 0 {
		e.margin = wovenMargin
	}
	switch e.margin {
	case onePassMargin:
		e.Origin = page.Position{X: 60 * dot.Width, Y: dot.Height * 288 / 10}
	case wovenMargin:
		e.Origin = page.Position{X: 48 * dot.Width}
	case noMargin:
	}
}
