package layout

import (
	"cmp"
	"slices"

	"vipterm/printer/internal/page"
	"vipterm/printer/internal/typeface"
)

const (
	padding     = 6.0 // points between text and the frame or bands around it
	captionSize = 7.0
)

// drawnOverlay is the latest overlay, which the next page is likely to have too.
type drawnOverlay struct {
	form    *page.Page
	drawing *Drawing
}

// Draw returns the drawing of a page. It is good until the next call.
func (l *Layout) Draw(p *page.Page) *Drawing {
	if p.Overlay != nil && p.Overlay != l.overlay.form {
		l.overlay = drawnOverlay{form: p.Overlay, drawing: &Drawing{}}
		l.begin(l.overlay.drawing, p.Overlay)
		l.finish(p.Overlay)
	}
	l.begin(&l.sheet, p)
	l.sheet.letterhead = l.options.Letterhead
	if p.Overlay != nil {
		l.sheet.overlay = l.overlay.drawing
		l.addStep(overlayRank, overlayStep, 0)
	}
	if p.Columns == 0 && l.options.GreenBar {
		l.bands()
	}
	l.finish(p)
	return &l.sheet
}

// begin empties a drawing, keeping its buffers, and makes it the one being drawn.
func (l *Layout) begin(d *Drawing, p *page.Page) {
	l.place = l.placePage(p)
	l.drawing = d
	l.layer = 0
	l.turn = turn{cos: 1}
	clear(l.lineShapes)
	clear(d.images)
	*d = Drawing{
		Width: l.place.sheet.Width.Points(), Height: l.place.sheet.Height.Points(),
		steps: d.steps[:0], boxes: d.boxes[:0], shapes: d.shapes[:0], images: d.images[:0], texts: d.texts[:0], runes: d.runes[:0],
	}
}

// finish adds the page's own ink, and puts all steps in order.
func (l *Layout) finish(p *page.Page) {
	for i := range p.Lines {
		l.line(&p.Lines[i])
	}
	if p.Columns != 0 {
		l.frame(p)
	}
	for i := range p.Marks {
		l.mark(&p.Marks[i])
	}
	slices.SortStableFunc(l.drawing.steps, func(a, b step) int {
		return cmp.Or(cmp.Compare(a.layer, b.layer), cmp.Compare(a.rank, b.rank))
	})
}

func (l *Layout) addStep(r rank, kind stepKind, index int) {
	l.drawing.steps = append(l.drawing.steps, step{layer: l.layer, rank: r, kind: kind, index: int32(index)})
}

func (l *Layout) addBox(r rank, left, top, right, bottom float64, color page.Color) {
	l.addStep(r, boxStep, len(l.drawing.boxes))
	l.drawing.boxes = append(l.drawing.boxes, Box{X: left, Y: top, Width: right - left, Height: bottom - top, Color: color})
}

func (l *Layout) addShape(r rank, shape Shape) {
	l.addStep(r, shapeStep, len(l.drawing.shapes))
	l.drawing.shapes = append(l.drawing.shapes, shape)
}

func (l *Layout) addText(text Text) {
	l.addStep(textRank, textStep, len(l.drawing.texts))
	l.drawing.texts = append(l.drawing.texts, text)
}

func (l *Layout) mark(m *page.Mark) {
	l.layer = m.Layer
	r := inkRank + 3*255 - rank(m.Color.R) - rank(m.Color.G) - rank(m.Color.B)
	if m.Opaque {
		r = opaqueRank
	}
	left, top, right, bottom := l.place.x(m.X), l.place.y(m.Y), l.place.x(m.Right()), l.place.y(m.Bottom())
	switch {
	case m.Label != nil:
		l.label(m.Label)
	case m.Picture != nil:
		if m.Picture.RGB && !m.Opaque { // Its light colours must not hide black rules.
			r--
		}
		l.addStep(r, imageStep, len(l.drawing.images))
		box := Box{X: left, Y: top, Width: right - left, Height: bottom - top, Color: m.Color}
		l.drawing.images = append(l.drawing.images, Image{Box: box, Picture: m.Picture})
	case m.Outline != nil:
		shape := Shape{Color: m.Color, EvenOdd: m.EvenOdd}
		for _, polygon := range m.Outline {
			placed := make(contour, len(polygon))
			for i, p := range polygon {
				placed[i] = typeface.Point{X: l.place.x(p.X), Y: l.place.y(p.Y)}
			}
			shape.Contours = append(shape.Contours, placed)
		}
		l.addShape(r, shape)
	default:
		l.addBox(r, left, top, right, bottom, m.Color)
	}
}

// bands draws the half-inch stripes of listing paper.
func (l *Layout) bands() {
	p := &l.place
	green, edge := page.Color{R: 0xE2, G: 0xF3, B: 0xE0}, p.left-l.options.OffsetX.Points()
	for y := page.Length(0); y < p.extent.Height; y += page.Inch {
		l.addBox(paperRank, edge-padding, p.y(y), l.drawing.Width-edge+padding, p.y(min(y+page.Inch/2, p.extent.Height)), green)
	}
}

// frame shows the edge of a copied screen, and says when and where it was taken.
func (l *Layout) frame(p *page.Page) {
	const stroke = 0.5
	left, right := l.place.x(0)-padding, l.place.x(page.Length(p.Columns)*page.Pica)+padding
	top, bottom := l.place.y(0)-padding, l.place.y(p.Length)+padding
	color := page.Tint(35)
	l.addBox(paperRank, left, top, right, top+stroke, color)
	l.addBox(paperRank, left, bottom-stroke, right, bottom, color)
	l.addBox(paperRank, left, top, left+stroke, bottom, color)
	l.addBox(paperRank, right-stroke, top, right, bottom, color)
	caption := Text{X: left, Y: bottom + captionSize + 3, Size: captionSize, Runes: []rune(p.Caption), Color: page.Tint(60)}
	caption.Stretch = min(1, (right-left)/(captionSize*typeface.Advance*float64(len(caption.Runes))))
	l.addText(caption)
}
