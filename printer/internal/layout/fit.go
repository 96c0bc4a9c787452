package layout

import "vipterm/printer/internal/page"

const (
	margin      = 30.0 // points around a fitted form; more than any printer cannot reach
	sheetMargin = 14.0 // points kept free at the right of a line that had to be narrowed
	// Lines longer than this read better with the paper on its side.
	widestPortrait = 100 * page.Pica
	// How far a shrunken page of text may be out of proportion, to make more of the paper.
	maxWiden, maxHeighten = 1.08, 1.3
)

// Options say how pages go on paper.
type Options struct {
	Paper    page.Size
	GreenBar bool
	// ActualSize sets a form at its true size from the sheet's top left corner,
	// where otherwise it is fitted within margins.
	ActualSize bool
	// OffsetX and OffsetY move the print right and down. The letterhead stays.
	OffsetX, OffsetY page.Length
	Letterhead       *Letterhead
}

// Layout draws the pages of one job. Every page must be measured before the
// first is drawn, so that all get one orientation and type size.
type Layout struct {
	options Options
	usage   map[page.Format]usage

	// These hold the work on the page being drawn.
	drawing    *Drawing
	place      placement
	layer      page.Layer // of what is being added
	turn       turn       // of the text being added
	lineShapes map[shapeKey]int

	sheet      Drawing // is reused for each page
	overlay    drawnOverlay
	cellShapes map[rune][]contour
}

// usage is the room that the pages of one format take.
type usage struct {
	length      page.Length // of the longest form
	text, marks page.Rect
}

// New returns a layout for one job.
func New(options Options) *Layout {
	return &Layout{options: options, usage: map[page.Format]usage{}, lineShapes: map[shapeKey]int{}, cellShapes: map[rune][]contour{}}
}

// Measure makes room for a page.
func (l *Layout) Measure(p *page.Page) {
	if l.isWholePicture(p) {
		return
	}
	known := l.usage[p.Format]
	l.usage[p.Format] = usage{length: max(known.length, p.Length), text: known.text.Union(p.TextArea()), marks: known.marks.Union(p.MarkArea())}
}

// isWholePicture reports whether a driver has laid the page out as dots, margins
// included. Fitting it within further margins would only spoil it.
func (l *Layout) isWholePicture(p *page.Page) bool {
	if l.isExact(p.Format) || len(p.Lines) > 0 || len(p.Marks) == 0 {
		return false
	}
	for i := range p.Marks {
		if p.Marks[i].Picture == nil {
			return false
		}
	}
	return true
}

// isExact reports whether pages of a format keep their true size and place.
func (l *Layout) isExact(format page.Format) bool {
	return format.Sheet != page.Size{} || l.options.ActualSize && format.Columns == 0
}

// Misfits reports, once all pages are measured, whether text had to be shrunk
// although the actual size was asked for, and whether ink lies off the paper.
func (l *Layout) Misfits() (shrunk, cutOff bool) {
	for format, used := range l.usage {
		exact, place := l.isExact(format), l.placeFormat(format)
		const slack = 2.0 // points of a character's cell that have no ink
		before := func(r page.Rect) bool { return r.Width > 0 && min(place.x(r.X), place.y(r.Y)) < -slack }
		beyond := func(r page.Rect) bool {
			return r.Width > 0 && max(place.x(r.Right())-place.sheet.Width.Points(), place.y(r.Bottom())-place.sheet.Height.Points()) > slack
		}
		shrunk = shrunk || exact && l.options.ActualSize && beyond(used.text)
		cutOff = cutOff || min(l.options.OffsetX, l.options.OffsetY) < 0 && before(used.text) || !exact && beyond(used.text)
		if format.Sheet == (page.Size{}) { // A page printer cuts graphics at the edge too.
			cutOff = cutOff || before(used.marks) || beyond(used.marks)
		}
	}
	return shrunk, cutOff
}

// placement maps a page onto its sheet.
type placement struct {
	sheet          page.Size
	extent         page.Size // of the form
	left, top      float64
	scaleX, scaleY float64
	// A line that ends beyond rightLimit, when that is not 0, is narrowed by squeeze towards anchor.
	rightLimit, anchor page.Length
	squeeze            float64
}

func (p *placement) x(x page.Length) float64 { return p.left + x.Points()*p.scaleX }
func (p *placement) y(y page.Length) float64 { return p.top + y.Points()*p.scaleY }

// placePage adds to the placement of a page's format what keeps its own text on the sheet.
func (l *Layout) placePage(p *page.Page) placement {
	if l.isWholePicture(p) {
		place, ink := l.exact(p.Format), p.MarkArea()
		right, bottom := p.Origin.X+ink.Right(), p.Origin.Y+ink.Bottom()
		if sideways := l.paper(true); right > place.sheet.Width+page.Inch/2 && bottom <= sideways.Height {
			place.sheet, place.extent = sideways, sideways
		}
		scale := min(1, place.sheet.Width.Points()/right.Points(), place.sheet.Height.Points()/bottom.Points())
		place.scaleX, place.scaleY = scale, scale
		place.left -= (1 - scale) * p.Origin.X.Points()
		place.top -= (1 - scale) * p.Origin.Y.Points()
		return place
	}
	place := l.placeFormat(p.Format)
	if !l.isExact(p.Format) {
		return place
	}
	text := p.TextArea()
	if edge := place.sheet.Width - l.options.OffsetX; text.Right() > edge && edge > 0 {
		end := edge
		if !l.options.ActualSize {
			end -= min(sheetMargin*page.Point, edge/4)
		}
		place.rightLimit, place.anchor = edge, min(text.X, edge/4)
		place.squeeze = float64(end-place.anchor) / float64(text.Right()-place.anchor)
	}
	// A page printer keeps its own text on the sheet.
	if room := place.sheet.Height - l.options.OffsetY; p.Sheet == (page.Size{}) && text.Bottom() > room && room > 0 {
		place.scaleY = float64(room) / float64(text.Bottom())
	}
	return place
}

func (l *Layout) placeFormat(format page.Format) placement {
	if l.isExact(format) {
		return l.exact(format)
	}
	return l.fit(format)
}

func (l *Layout) exact(format page.Format) placement {
	sheet := format.Sheet
	if sheet == (page.Size{}) {
		sheet = l.paper(format.Orientation == page.Landscape)
	}
	left, top := format.Origin.X+l.options.OffsetX, format.Origin.Y+l.options.OffsetY
	return placement{sheet: sheet, extent: sheet, scaleX: 1, scaleY: 1, left: left.Points(), top: top.Points()}
}

func (l *Layout) paper(landscape bool) page.Size {
	paper := l.options.Paper
	if landscape && paper.Width < paper.Height {
		return paper.Turned()
	}
	return paper
}

// fit centres the forms of a format within margins, as large as they can be up to their true size.
func (l *Layout) fit(format page.Format) placement {
	used, paper := l.usage[format], l.options.Paper
	ink := used.text.Union(used.marks)
	narrowest := max(min(80*page.Pica, paper.Width), page.Length(format.Columns)*page.Pica)
	extent := page.Size{Width: max(ink.Right(), narrowest), Height: max(ink.Bottom(), used.length, page.LinePitch)}
	sheet := l.paper(format.Orientation == page.Landscape || format.Orientation == page.AnyOrientation && extent.Width > widestPortrait)
	border := min(margin, min(paper.Width, paper.Height).Points()/16) // A label has no room for more.
	across := min(1, (sheet.Width.Points()-2*border)/extent.Width.Points())
	down := min(1, (sheet.Height.Points()-2*border)/extent.Height.Points())
	if used.marks == (page.Rect{}) {
		across, down = min(across, down*maxWiden), min(down, across*maxHeighten)
	} else { // A logo must keep its shape.
		across, down = min(across, down), min(across, down)
	}
	return placement{
		sheet: sheet, extent: extent, scaleX: across, scaleY: down,
		left: (sheet.Width.Points()-extent.Width.Points()*across)/2 + l.options.OffsetX.Points(),
		top:  border + l.options.OffsetY.Points(),
	}
}
