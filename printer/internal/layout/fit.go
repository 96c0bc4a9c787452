package layout

import "vipterm/printer/internal/page"

const (
	margin      = 30.0 // points around a form; more than any printer cannot reach
	sheetMargin = 14.0 // points kept free at the right of a page that has its own sheet
	// Lines longer than this read better with the paper on its side.
	widestPortrait = 100 * page.Pica
	// How far a shrunken page may be out of proportion, to make more of the paper.
	maxWiden, maxHeighten = 1.08, 1.3
)

// Layout draws the pages of one job. Every page must be measured before the
// first is drawn, so that all get one orientation and type size.
type Layout struct {
	paper    page.Size
	greenBar bool
	extents  map[page.Format]page.Size

	place   placement
	drawing Drawing
	runes   []rune // backs the drawing's texts
	shapes  map[rune][]contour
}

// New returns a layout for upright paper of the given size.
func New(paper page.Size, greenBar bool) *Layout {
	return &Layout{paper: paper, greenBar: greenBar, extents: map[page.Format]page.Size{}, shapes: map[rune][]contour{}}
}

// Measure makes room for a page.
func (l *Layout) Measure(p *page.Page) {
	extent, known := p.Extent(), l.extents[p.Format]
	l.extents[p.Format] = page.Size{Width: max(extent.Width, known.Width), Height: max(extent.Height, known.Height)}
}

// placement maps a page onto its sheet.
type placement struct {
	sheet          page.Size
	extent         page.Size
	left, top      float64
	scaleX, scaleY float64
}

func (p *placement) x(x page.Length) float64 { return p.left + x.Points()*p.scaleX }
func (p *placement) y(y page.Length) float64 { return p.top + y.Points()*p.scaleY }

func (l *Layout) fit(format page.Format) placement {
	extent := l.extents[format]
	if format.Sheet != (page.Size{}) {
		return placement{
			sheet: format.Sheet, extent: format.Sheet,
			scaleX: min(1, (format.Sheet.Width.Points()-sheetMargin)/extent.Width.Points()),
			scaleY: min(1, format.Sheet.Height.Points()/extent.Height.Points()),
		}
	}
	extent = page.Size{Width: max(extent.Width, 80*page.Pica), Height: max(extent.Height, page.LinePitch)}
	sheet := l.paper
	if format.Orientation == page.Landscape || format.Orientation == page.AnyOrientation && extent.Width > widestPortrait {
		sheet = sheet.Turned()
	}
	across := min(1, (sheet.Width.Points()-2*margin)/extent.Width.Points())
	down := min(1, (sheet.Height.Points()-2*margin)/extent.Height.Points())
	across, down = min(across, down*maxWiden), min(down, across*maxHeighten)
	return placement{
		sheet: sheet, extent: extent, scaleX: across, scaleY: down,
		left: (sheet.Width.Points() - extent.Width.Points()*across) / 2, top: margin,
	}
}
