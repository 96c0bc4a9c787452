package interp

import "vipterm/printer/internal/page"

const decipoint = page.Point / 10

// sheets are the sizes of ESC & l # A.
var sheets = map[int]page.Size{
	1: {Width: page.Inch * 29 / 4, Height: page.Inch * 21 / 2}, // Executive
	2: page.Letter,
	3: {Width: page.Letter.Width, Height: 14 * page.Inch}, // Legal
	6: {Width: 11 * page.Inch, Height: 17 * page.Inch},    // Ledger

	25: {Width: page.A4.Height / 2, Height: page.A4.Width}, // A5
	26: page.A4,
	27: {Width: page.A4.Height, Height: 2 * page.A4.Width}, // A3
}

// origin is the left edge of PCL's logical page.
func (l *pcl) origin() page.Length {
	if l.landscape {
		return page.Inch / 5
	}
	return page.Inch / 4
}

// newSheet starts a page of the chosen size and orientation, with default margins.
func (l *pcl) newSheet() {
	l.Flush()
	l.loadSheet()
	l.Return()
	l.home()
}

func (l *pcl) loadSheet() {
	l.Sheet = l.paper
	if l.landscape {
		l.Sheet = l.paper.Turned()
	}
	l.Left, l.Right = l.origin(), page.MaxWidth
	l.top, l.textRoom = page.Inch/2, 0
	l.setTextArea()
}

// firstLine is the Y of row 0, whose baseline is three quarters of a line below the top margin.
func (l *pcl) firstLine() page.Length { return l.top + l.Pitch*3/4 - page.Baseline }

func (l *pcl) home() { l.MoveY(l.firstLine()) }

// setTextArea makes the page end with the last whole line that fits.
func (l *pcl) setTextArea() {
	room := l.Sheet.Height - l.top - page.Inch/2
	if l.noSkip {
		room = l.Sheet.Height - l.top
	} else if l.textRoom > 0 {
		room = min(l.textRoom, l.Sheet.Height-l.top)
	}
	if l.Pitch > 0 {
		room = (room + l.Pitch/4) / l.Pitch * l.Pitch
	}
	top := max(l.firstLine(), 0)
	l.SetForm(page.Form{Length: l.Sheet.Height, Top: top, Bottom: min(top+room, l.Sheet.Height)})
}

func (l *pcl) pageFormat(c command) bool {
	switch c.name {
	case "&lA":
		size, known := sheets[c.number()]
		if known {
			l.paper = size
			l.newSheet()
		}
		return known
	case "&lO":
		if turned := c.number()%2 == 1; turned != l.landscape {
			l.landscape = turned
			l.newSheet()
		}
	case "&lH": // choosing a tray, or tray 0, ejects the page
		if l.Inked() {
			l.Flush()
			l.Return()
			l.home()
		}
	case "&lP":
		l.pageLength(c.length(l.Pitch))
	case "&aL":
		l.SetMargins(l.origin()+c.length(l.Advance), l.Right)
	case "&aM": // the right margin would only cut text off
	case "&kG":
		l.ending = c.number() & 3
	case "&uD":
		l.unit = page.Inch / page.Length(min(max(c.number(), 96), 7200))
	case "&lX":
		return c.number() <= 1 // one copy is all there is
	case "&aP":
		return c.number() == 0 // text is never rotated
	case "&fX":
		l.macro(c)
	default:
		return l.textArea(c)
	}
	return true
}

// pageLength loads the smallest usual sheet that is long enough, if the present one is not.
func (l *pcl) pageLength(length page.Length) {
	for _, size := range []page.Size{l.paper, page.A4, sheets[3]} {
		if !l.landscape && length > 0 && length <= size.Height+page.LinePitch {
			l.paper = size
			break
		}
	}
	l.newSheet()
}

func (l *pcl) textArea(c command) bool {
	atHome := !l.Inked() && l.Y() == l.firstLine()
	switch lines := c.length(l.Pitch); c.name {
	case "&lD":
		if c.value >= 1 && c.value <= 48 {
			l.Pitch = page.Length(float64(page.Inch) / c.value)
		}
	case "&lC":
		if pitch := c.length(page.Inch / 48); pitch >= 0 && pitch < l.Sheet.Height {
			l.Pitch = pitch
		}
	case "&lE":
		if lines >= 0 && lines < l.Sheet.Height {
			l.top, l.textRoom = lines, 0
		}
	case "&lF":
		l.textRoom = lines
	case "&lL":
		l.noSkip = c.number() == 0
	default:
		return false
	}
	l.setTextArea()
	if atHome {
		l.home()
	}
	return true
}

func (l *pcl) position(c command) bool {
	across := func(unit page.Length) {
		if c.relative {
			l.MoveX(max(l.X+c.length(unit), l.origin()))
		} else {
			l.MoveX(l.origin() + c.length(unit))
		}
	}
	down := func(origin, unit page.Length) {
		if c.relative {
			origin = l.Y()
		}
		l.MoveY(min(origin+c.length(unit), l.Sheet.Height-page.Baseline))
	}
	switch c.name {
	case "&aC":
		across(l.Advance)
	case "&aH":
		across(decipoint)
	case "*pX":
		across(l.unit)
	case "&aR":
		down(l.firstLine(), l.Pitch)
	case "&aV":
		down(l.top-page.Baseline, decipoint)
	case "*pY":
		down(l.top-page.Baseline, l.unit)
	case "&fS":
		l.pushOrPop(c.number() == 0)
	default:
		return false
	}
	return true
}

func (l *pcl) pushOrPop(push bool) {
	const depth = 20
	switch n := len(l.stack); {
	case push && n < depth:
		l.stack = append(l.stack, [2]page.Length{l.X, l.Y()})
	case !push && n > 0:
		l.MoveX(l.stack[n-1][0])
		l.MoveY(l.stack[n-1][1])
		l.stack = l.stack[:n-1]
	}
}

// drawing handles filled rectangles, which are the rules and tints of forms.
func (l *pcl) drawing(c command) bool {
	switch c.name {
	case "*cA":
		l.rule.Width = c.length(l.unit)
	case "*cB":
		l.rule.Height = c.length(l.unit)
	case "*cH":
		l.rule.Width = c.length(decipoint)
	case "*cV":
		l.rule.Height = c.length(decipoint)
	case "*cG":
		l.shade = uint8(min(max(c.number(), 0), 100))
	case "*cP":
		rule := l.rule
		rule.X, rule.Y = l.X, l.Y()+page.Baseline
		ink, known := map[int]uint8{0: 100, 1: 0, 2: l.shade, 5: 100}[c.number()]
		if rule.Ink = ink; !known || rule.Width > 0 && rule.Height > 0 && !l.Rule(rule) {
			l.notes.Add(Graphics, []byte("\x1b*cP"))
		}
	default:
		return false
	}
	return true
}
