package interp

import (
	"vipterm/printer/internal/hpgl"
	"vipterm/printer/internal/page"
)

const decipoint = page.Point / 10

func inches(width, height float64) page.Size {
	return page.Size{Width: page.Length(width * float64(page.Inch)), Height: page.Length(height * float64(page.Inch))}
}

func millimetres(width, height page.Length) page.Size {
	return page.Size{Width: page.Inch * width * 10 / 254, Height: page.Inch * height * 10 / 254}
}

// sheets are the sizes of ESC & l # A.
var sheets = map[int]page.Size{
	1: inches(7.25, 10.5), 2: page.Letter, 3: inches(8.5, 14), 6: inches(11, 17), // Executive, Letter, Legal, Ledger
	24: millimetres(105, 148), 25: millimetres(148, 210), 26: page.A4, 27: millimetres(297, 420), // A6 to A3
	45: millimetres(182, 257), 46: millimetres(257, 364), 71: millimetres(100, 148), // JIS B5 and B4, postcard
	80: inches(3.875, 7.5), 81: inches(4.125, 9.5), 90: millimetres(110, 220), 91: millimetres(162, 229), 100: millimetres(176, 250), // envelopes
}

// margins are distances from the edges of the logical page, as they lie in the print direction.
type margins struct{ Left, Top, Right, Bottom page.Length }

// defaultMargins are half an inch at the top and the bottom. A label has no room for them.
func defaultMargins(media page.Size) margins {
	if min(media.Width, media.Height) < 3*page.Inch {
		return margins{}
	}
	return margins{Top: page.Inch / 2, Bottom: page.Inch / 2}
}

// inset is the distance from each side of the sheet to the logical page.
func (l *pcl) inset() page.Length {
	const dot = page.Inch / 300
	metric := l.Media.Width%(page.Inch/8) != 0
	switch {
	case l.Landscape && metric:
		return 59 * dot
	case l.Landscape:
		return 60 * dot
	case l.pjl.Current.WideA4 && l.Media == page.A4: // This makes room for 80 columns.
		return (page.A4.Width - 80*page.Pica) / 2
	case metric:
		return 71 * dot
	default:
		return min(75*dot, l.Media.Width/8)
	}
}

// logicalSize returns the size of the logical page, as seen in a print direction.
func (l *pcl) logicalSize(direction int) page.Size {
	size := page.Size{Width: l.Sheet.Width - 2*l.inset(), Height: l.Sheet.Height}
	if direction%2 == 1 {
		return size.Turned()
	}
	return size
}

// corner returns the top left corner of the logical page on the sheet.
func (l *pcl) corner() page.Position {
	if l.Landscape { // The print runs up the upright sheet.
		return page.Position{X: l.inset() - l.Registration.Y, Y: l.Registration.X}
	}
	return page.Position{X: l.inset() + l.Registration.X, Y: l.Registration.Y}
}

// onSheet turns a place on the logical page, as seen in a print direction, into one on the sheet.
func (l *pcl) onSheet(at page.Position, direction int) page.Position {
	for d := direction; d > 0; d-- {
		at = page.Position{X: at.Y, Y: l.logicalSize(d).Width - at.X}
	}
	corner := l.corner()
	return page.Position{X: corner.X + at.X, Y: corner.Y + at.Y}
}

// fromSheet is the inverse of onSheet.
func (l *pcl) fromSheet(at page.Position, direction int) page.Position {
	corner := l.corner()
	at = page.Position{X: at.X - corner.X, Y: at.Y - corner.Y}
	for d := 1; d <= direction; d++ {
		at = page.Position{X: l.logicalSize(d).Width - at.Y, Y: at.X}
	}
	return at
}

func (l *pcl) rectOnSheet(r page.Rect, direction int) page.Rect {
	return page.RectBetween(l.onSheet(page.Position{X: r.X, Y: r.Y}, direction), l.onSheet(page.Position{X: r.Right(), Y: r.Bottom()}, direction))
}

// loadSheet sets the carriage up as a plain sheet, on which it never wraps or ejects by itself.
func (l *pcl) loadSheet() {
	l.Format = page.Format{Sheet: l.Media}
	if l.Landscape {
		l.Sheet = l.Media.Turned()
	}
	l.setLength(min(l.Sheet.Height, page.MaxLength))
}

// changeSheet ends the page, and starts one of another size or orientation with default margins.
func (l *pcl) changeSheet(media page.Size, landscape bool) {
	if l.isOverlay {
		return
	}
	l.ejectIfInked()
	l.Media, l.Landscape, l.Margins, l.Direction, l.OverlayOn = media, landscape, defaultMargins(media), 0, false
	l.Frame, l.raster.active, l.firstSide = hpgl.Frame{}, false, l.pages
	l.loadSheet()
	l.home()
}

// eject ends the page, even a blank one.
func (l *pcl) eject() {
	l.finishPending()
	const pageCost = 16 << 10
	if l.isOverlay || l.budget.macroDepth > 0 && !l.affordMacro(pageCost) {
		return
	}
	l.FormFeed()
	l.raster.endPage()
	l.pages++
	l.budget.credited = false
	l.cursor.Y = l.firstLine()
}

func (l *pcl) ejectIfInked() {
	l.finishPending()
	if l.Inked() {
		l.eject()
	}
	if !l.isOverlay {
		l.home()
	}
}

// vmi is the height of a row.
func (l *pcl) vmi() page.Length {
	if l.VMISet {
		return l.VMI
	}
	if lines := l.formLines(); lines > 0 {
		edges := defaultMargins(l.Media)
		return (l.Sheet.Height - edges.Top - edges.Bottom) / page.Length(lines)
	}
	return page.LinePitch
}

// firstLine is the baseline of row 0, three quarters of a row below the top margin.
func (l *pcl) firstLine() page.Length { return l.Margins.Top + l.vmi()*3/4 }

func (l *pcl) home() { l.cursor = page.Position{X: l.Margins.Left, Y: l.firstLine()} }

func (l *pcl) pageCommand(c command) bool {
	const customSize = 101
	switch n := c.number(); c.name {
	case "&lA":
		size, known := sheets[n]
		if n == customSize {
			size, known = l.paper(), true
		}
		if known {
			l.changeSheet(size, l.Landscape)
		}
		return known
	case "&lO":
		if landscape := n%2 == 1; landscape != l.Landscape {
			l.changeSheet(l.Media, landscape)
		}
	case "&lP":
		l.pageLength(c.length(l.vmi()))
	case "&lH": // Choosing a tray, or tray 0, ejects the page.
		if l.Inked() {
			l.ejectIfInked()
		}
	case "&lS":
		l.ejectIfInked()
		l.Duplex, l.firstSide = n != 0, l.pages
	case "&aG":
		l.chooseSide(n)
	case "&lU":
		l.Registration.X = c.length(decipoint)
	case "&lZ":
		l.Registration.Y = c.length(decipoint)
	case "&aP":
		l.turnTo(n / 90 & 3)
	case "&kG":
		l.LineEnding = n & 3
	case "&sC":
		l.Wrap = n == 0
	case "&uD":
		l.Unit = page.Inch / page.Length(min(max(n, 96), 7200))
	case "&lX":
		return n <= 1 // One copy is all that there is.
	default:
		return l.textArea(c)
	}
	return true
}

// pageLength loads the smallest usual sheet that is long enough, if the present one is not.
func (l *pcl) pageLength(length page.Length) {
	media := l.Media
	for _, size := range []page.Size{l.Media, page.A4, sheets[3]} {
		if !l.Landscape && length > 0 && length <= size.Height+page.LinePitch {
			media = size
			break
		}
	}
	l.changeSheet(media, l.Landscape)
}

// chooseSide goes to the next side for 0, to a front for 1, and to a back for 2.
func (l *pcl) chooseSide(side int) {
	l.ejectIfInked()
	if onBack := (l.pages-l.firstSide)%2 == 1; l.Duplex && side != 0 && onBack != (side == 2) {
		l.eject()
	}
}

// turnTo changes the print direction. The cursor and the margins keep their places on the paper.
func (l *pcl) turnTo(direction int) {
	l.cursor = l.fromSheet(l.onSheet(l.cursor, l.Direction), direction)
	for ; l.Direction != direction; l.Direction = (l.Direction + 1) & 3 {
		m := l.Margins
		l.Margins = margins{Left: m.Bottom, Top: m.Left, Right: m.Top, Bottom: m.Right}
	}
}

func (l *pcl) textArea(c command) bool {
	// Until something is printed, the cursor follows the first line.
	atHome := !l.Inked() && l.cursor.Y == l.firstLine()
	size, rows := l.logicalSize(l.Direction), c.length(l.vmi())
	switch c.name {
	case "&lD":
		if c.value >= 1 && c.value <= 48 {
			l.VMI, l.VMISet = page.Length(float64(page.Inch)/c.value), true
		}
	case "&lC":
		if vmi := c.length(page.Inch / 48); vmi >= 0 && vmi < size.Height {
			l.VMI, l.VMISet = vmi, true
		}
	case "&lE":
		if rows >= 0 && rows < size.Height {
			l.Margins.Top, l.Margins.Bottom = rows, defaultMargins(l.Media).Bottom
		}
	case "&lF":
		l.Margins.Bottom = defaultMargins(l.Media).Bottom
		if rows > 0 {
			l.Margins.Bottom = max(size.Height-l.Margins.Top-rows, 0)
		}
	case "&lL":
		l.NoSkip = c.number() == 0
	case "&aL":
		l.setLeftMargin(c.length(l.HMI))
	case "&aM":
		if right := c.length(l.HMI) + l.HMI; right > l.Margins.Left {
			l.Margins.Right = max(size.Width-right, 0)
		}
	default:
		return false
	}
	if atHome {
		l.cursor.Y = l.firstLine()
	}
	return true
}

func (l *pcl) setLeftMargin(left page.Length) {
	if left < 0 || left >= page.MaxWidth {
		return
	}
	if l.cursor.X == l.Margins.Left || l.cursor.X < left {
		l.cursor.X = left
	}
	l.Margins.Left = left
}
