package interp

import (
	"math/bits"

	"vipterm/printer/internal/page"
)

// The kinds of fill, for rules and as the current pattern.
const (
	solidFill = iota
	whiteFill
	shadedFill
	hatchedFill
	userFill
	currentFill
)

// fill is a kind, with the number of its shade, hatching or pattern.
type fill struct{ Kind, ID int }

// inkSettings say what text, pictures and rules are filled with.
type inkSettings struct {
	PatternID int
	Current   fill
	// Where these are set, the white of a pattern or of a picture hides what is under it.
	OpaquePattern, OpaqueSource bool
	Foreground                  page.Color
	Colors                      colorSettings
}

func (l *pcl) inkCommand(c command) bool {
	switch n := c.number(); c.name {
	case "*cA":
		l.Rule.Width = c.length(l.Unit)
	case "*cB":
		l.Rule.Height = c.length(l.Unit)
	case "*cH":
		l.Rule.Width = c.length(decipoint)
	case "*cV":
		l.Rule.Height = c.length(decipoint)
	case "*cG":
		l.Ink.PatternID = n
	case "*cP":
		return l.fillRule(n)
	case "*vT":
		if n < solidFill || n > userFill {
			return false
		}
		l.Ink.Current = fill{n, l.Ink.PatternID}
	case "*vO":
		l.Ink.OpaquePattern = n == 1
	case "*vN":
		l.Ink.OpaqueSource = n == 1
	case "*lO": // These logical operations paint the source, as the default does.
		return n == 252 || n == 204 || n == 240
	case "*cW":
		l.definePattern(c)
	case "*cQ":
		action, known := controlActions[n]
		if known {
			l.store.Patterns.keepHouse(l.store, action, l.Ink.PatternID)
		}
		return known
	default:
		return l.colorCommand(c)
	}
	return true
}

// textColor returns the colour of text and pictures. A pattern gives them the even shade that it has from afar.
func (l *pcl) textColor() page.Color { return l.colorOf(l.Ink.Current) }

func (l *pcl) colorOf(f fill) page.Color {
	percent := 100
	switch f.Kind {
	case solidFill:
		return l.Ink.Foreground
	case whiteFill:
		return page.White
	case shadedFill:
		percent = min(max(f.ID, 0), 100)
	case hatchedFill:
		percent = 25
	case userFill:
		if found := l.store.Patterns[f.ID]; found != nil {
			percent = found.Percent
		}
	}
	return l.Ink.Foreground.Lightened(percent)
}

func (l *pcl) fillRule(kind int) bool {
	f := fill{kind, l.Ink.PatternID}
	switch {
	case kind == currentFill:
		f = l.Ink.Current
	case kind < solidFill || kind > currentFill:
		return false
	}
	size := l.logicalSize(l.Direction)
	width, height := min(l.Rule.Width, size.Width+l.inset()-l.cursor.X), min(l.Rule.Height, size.Height-l.cursor.Y)
	if width <= 0 || height <= 0 {
		return true
	}
	l.ejected = false
	area := l.rectOnSheet(page.Rect{X: l.cursor.X, Y: l.cursor.Y, Width: width, Height: height}, l.Direction)
	if f.Kind == hatchedFill || f.Kind == userFill {
		return l.tile(area, f)
	}
	color := l.colorOf(f)
	if color != page.White || f.Kind != shadedFill || l.Ink.OpaquePattern { // Shading of 0 % has no ink.
		l.add(page.Mark{Rect: area, Color: color, Opaque: l.Ink.OpaquePattern && color != page.Black})
	}
	return true
}

// hatching returns one of the six patterns of lines: level, upright, the two diagonals, and the two grids.
func hatching(id int) *pattern {
	if id < 1 || id > 6 {
		return nil
	}
	const period = 16
	tile := page.NewPicture(period, period, false)
	for y := range period {
		for x := range period {
			level, upright, rising, falling := y < 2, x < 2, (x+y)%period < 3, (x-y+period)%period < 3
			if [...]bool{level, upright, rising, falling, level || upright, rising || falling}[id-1] {
				tile.Set(x, y)
			}
		}
	}
	return &pattern{Tile: tile, Dot: page.Inch / 300}
}

// tile fills an area with a pattern, which repeats from the corner of the sheet so that neighbours match.
func (l *pcl) tile(area page.Rect, f fill) bool {
	source := l.store.Patterns[f.ID]
	if f.Kind == hatchedFill {
		source = hatching(f.ID)
	}
	if source == nil {
		return false
	}
	left, top := int(max(area.X, 0)/source.Dot), int(max(area.Y, 0)/source.Dot)
	width, height := max(int(area.Width/source.Dot), 1), max(int(area.Height/source.Dot), 1)
	if !l.afford(width*min(height, source.Tile.Height) + width*height/8) {
		return true
	}
	picture := page.NewPicture(width, height, false)
	for y := range height {
		if y >= source.Tile.Height {
			copy(picture.Row(y), picture.Row(y-source.Tile.Height))
			continue
		}
		row := source.Tile.Row((top + y) % source.Tile.Height)
		for x := range width {
			if bitsAt(row, (left+x)%source.Tile.Width, 1) != 0 {
				picture.Set(x, y)
			}
		}
	}
	if l.Ink.OpaquePattern {
		l.add(page.Mark{Rect: area, Color: page.White})
	}
	l.add(page.Mark{Rect: area, Color: l.Ink.Foreground, Picture: picture})
	return true
}

// definePattern reads a pattern of one bit a dot. Format 0 has 300 dots to the inch, and format 20 gives its own resolution.
func (l *pcl) definePattern(c command) {
	const withResolution = 20
	data, headerSize := l.data(c), 8
	if len(data) > 0 && data[0] == withResolution {
		headerSize = 12
	}
	if len(data) <= headerSize || data[2] != 1 {
		l.notes.Add(Download, c.spelled())
		return
	}
	height, width, dots := wordAt(data, 4), wordAt(data, 6), data[headerSize:]
	if width == 0 || height == 0 || len(dots) < (width+7)/8*height {
		l.notes.Add(Download, c.spelled())
		return
	}
	defined := &pattern{stored: stored{Size: len(dots) + itemCost}, Tile: page.NewPicture(width, height, false), Dot: page.Inch / 300}
	if headerSize == 12 {
		defined.Dot = fraction(1, nextResolution(wordAt(data, 8)))
	}
	copy(defined.Tile.Bits, dots)
	defined.Tile.ClearPadding()
	inked := 0
	for _, b := range defined.Tile.Bits {
		inked += bits.OnesCount8(b)
	}
	defined.Percent = 100 * inked / (width * height)
	if !l.store.Patterns.put(l.store, l.Ink.PatternID, defined) {
		l.overLimit(LimitStored)
	}
}
