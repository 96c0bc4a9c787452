package interp

import (
	"cmp"

	"vipterm/printer/internal/hpgl"
	"vipterm/printer/internal/page"
)

// plotCommand obeys the commands that set up, enter and leave HP-GL/2.
func (l *pcl) plotCommand(c command) bool {
	switch c.name {
	case "%B":
		if l.plotter == nil {
			l.plotter = hpgl.New(plotOutput{l}, l.plotFrame())
		}
		l.plotter.SetFrame(l.plotFrame())
		if c.number()%2 == 1 {
			l.plotter.MovePen(l.onSheet(l.cursor, l.Direction))
		}
		l.plotting = true
	case "%A":
		if l.plotting && c.number() == 1 {
			l.moveToSheet(l.plotter.Pen())
		}
		l.plotting = false
	case "*cX":
		l.Frame.Width, l.Frame.Plot = max(c.length(decipoint), 0), page.Size{}
	case "*cY":
		l.Frame.Height, l.Frame.Plot = max(c.length(decipoint), 0), page.Size{}
	case "*cK":
		l.Frame.Plot.Width = c.length(page.Inch)
	case "*cL":
		l.Frame.Plot.Height = c.length(page.Inch)
	case "*cT": // The frame's place is kept from its default one, so that zero is the default.
		anchor := l.fromSheet(l.onSheet(l.cursor, l.Direction), 0)
		l.Frame.X, l.Frame.Y = anchor.X, anchor.Y-defaultMargins(l.Media).Top
	default:
		return false
	}
	return true
}

// plotFrame returns the picture frame on the sheet. By default it is the logical page within its default margins.
func (l *pcl) plotFrame() hpgl.Frame {
	frame, size, edges, corner := l.Frame, l.logicalSize(0), defaultMargins(l.Media), l.corner()
	frame.X, frame.Y = corner.X+frame.X, corner.Y+edges.Top+frame.Y
	frame.Width, frame.Height = cmp.Or(frame.Width, size.Width), cmp.Or(frame.Height, size.Height-edges.Top-edges.Bottom)
	return frame
}

// plotOutput is the printer as the plotter sees it.
type plotOutput struct{ printer *pcl }

func (o plotOutput) Add(mark page.Mark) {
	o.printer.ejected = false
	o.printer.add(mark)
}

func (o plotOutput) Afford(points int) bool {
	const pointCost = 64 // Working out a point takes about as long as unpacking so many bytes.
	return o.printer.afford(points * pointCost)
}

func (o plotOutput) Decode(b byte) rune {
	r := o.printer.Runes[b]
	if b > del && o.printer.Charset == nil { // Labels are never UTF-8, so a file must be read again in another set.
		o.printer.notes.Add(UndefinedByte, []byte{b})
	}
	if isControl(r) {
		return ' '
	}
	return r
}

func (o plotOutput) Unknown(name string) {
	o.printer.notes.AddCount(UnknownCommand, 1, "HP-GL/2 "+name)
}
