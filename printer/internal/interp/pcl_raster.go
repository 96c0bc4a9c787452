package interp

import (
	"cmp"
	"fmt"
	"math"

	"vipterm/printer/internal/page"
)

// rasterSettings describe the next raster picture.
type rasterSettings struct {
	Resolution  int
	Compression int
	// AlongPaper keeps rows along the width of the sheet in landscape too.
	AlongPaper    bool
	Width, Height int       // in dots; 0 for no limit
	Destination   page.Size // of a picture that is scaled
	LeftMargin    page.Length
}

// rasterJob is the picture that is arriving.
type rasterJob struct {
	active    bool
	direction int        // in which rows run, as a print direction
	dot       [2]float64 // width and height
	width     int        // in dots, as far as the sheet reaches
	rows      int        // so far

	// seeds holds the last row of each plane, which a delta changes.
	seeds [maxPlanes][]byte
	plane int // the next to arrive

	// strip holds the rows that are not on the page yet, and corner is where it starts.
	strip  page.Picture
	corner page.Position
	// sketched says that the strip has no dots, and lent is a buffer that the page has until it ends.
	sketched bool
	lent     []byte
}

func (l *pcl) rasterCommand(c command) bool {
	s, n := &l.Raster, c.number()
	switch c.name {
	case "*bW", "*bV":
		l.transfer(l.data(c), c.name == "*bW")
	case "*bM":
		s.Compression = n
	case "*bY":
		l.startRaster(false, false)
		l.raster.clearSeeds()
		l.emitRows(min(max(n, 0), math.MaxInt16), false)
	case "*rA":
		if !l.raster.active {
			s.LeftMargin = 0
		}
		l.startRaster(n&1 == 1, n >= 2)
	case "*rB", "*rC":
		l.raster.active = false
		if c.name == "*rC" {
			s.Compression, s.LeftMargin = 0, 0
		}
	case "*tR":
		s.Resolution, l.raster.active = nextResolution(n), false
	case "*rF":
		s.AlongPaper = n == 3
	case "*rS":
		s.Width = min(max(n, 0), math.MaxUint16)
	case "*rT":
		s.Height = min(max(n, 0), math.MaxUint16)
	case "*tH":
		s.Destination.Width = c.length(decipoint)
	case "*tV":
		s.Destination.Height = c.length(decipoint)
	default:
		return false
	}
	return true
}

// nextResolution returns the lowest resolution of the printer that is at least n.
func nextResolution(n int) int {
	for _, resolution := range []int{75, 100, 150, 200, 300, 600} {
		if n <= resolution {
			return resolution
		}
	}
	return 1200
}

func (r *rasterJob) clearSeeds() {
	for i := range r.seeds {
		r.seeds[i] = r.seeds[i][:0]
	}
	r.plane = 0
}

// rasterCursor returns the cursor as seen in the direction of the rows.
func (l *pcl) rasterCursor() page.Position {
	if l.raster.direction == l.Direction {
		return l.cursor
	}
	return l.fromSheet(l.onSheet(l.cursor, l.Direction), l.raster.direction)
}

// startRaster begins a picture, unless one is under way. Starting at the cursor always begins one.
func (l *pcl) startRaster(atCursor, scaled bool) {
	r, s := &l.raster, &l.Raster
	if r.active && !atCursor {
		return
	}
	direction := l.Direction
	if s.AlongPaper && (direction%2 == 1) != l.Landscape {
		direction = (direction + 3) & 3
	}
	size := float64(page.Inch) / float64(s.Resolution)
	dot := [2]float64{size, size}
	if to := s.Destination; scaled && s.Width > 0 && s.Height > 0 && (to.Width > 0 || to.Height > 0) {
		across, down := float64(max(to.Width, 0))/float64(s.Width), float64(max(to.Height, 0))/float64(s.Height)
		dot = [2]float64{max(cmp.Or(across, down), 1), max(cmp.Or(down, across), 1)}
	}
	l.finishPending()
	r.active, r.direction, r.dot, r.rows = true, direction, dot, 0
	r.clearSeeds()
	if atCursor {
		s.LeftMargin = l.rasterCursor().X
	}
	room := l.logicalSize(direction).Width + 2*l.inset() - s.LeftMargin
	r.width = min(max(int(float64(room)/dot[0]), 0), cmp.Or(s.Width, math.MaxUint16))
}

// transfer takes one plane of a row, and prints the row after its last.
func (l *pcl) transfer(data []byte, endsRow bool) {
	const adaptive = 5
	l.startRaster(false, false)
	if l.Raster.Compression == adaptive {
		l.adaptiveRows(data)
		return
	}
	l.unpackPlane(l.Raster.Compression, data)
	if !endsRow {
		return
	}
	for r := &l.raster; r.plane < l.Ink.Colors.planes(); {
		l.unpackPlane(l.Raster.Compression, nil)
	}
	l.emitRows(1, true)
}

func (l *pcl) unpackPlane(compression int, data []byte) {
	r := &l.raster
	if r.plane >= l.Ink.Colors.planes() {
		return
	}
	limit := (r.width*l.Ink.Colors.depth() + 7) / 8
	seed := &r.seeds[r.plane]
	r.plane++
	if l.sketching() && (compression <= 3 || compression == 9) {
		return
	}
	switch compression {
	case 0:
		*seed = append((*seed)[:0], data[:min(len(data), limit)]...)
	case 1:
		*seed = unpackRuns((*seed)[:0], data, limit)
	case 2:
		*seed = unpackBits((*seed)[:0], data, limit)
	case 3:
		*seed = applyDelta(*seed, data, limit)
	case 9:
		*seed = applyRunDelta(*seed, data, limit)
	default:
		*seed = (*seed)[:0]
		l.notes.Add(Graphics, fmt.Appendf(nil, "\x1b*b%dM", compression))
	}
}

// sketching reports whether dots can be left out. They are needed until it is known that the page is not blank.
func (l *pcl) sketching() bool { return l.Sketch && l.Inked() }

// endPage ends the picture, and takes back the buffer that the page had.
func (r *rasterJob) endPage() {
	if cap(r.lent) > cap(r.strip.Bits) {
		r.strip.Bits = r.lent
	}
	r.active, r.lent = false, nil
}

// adaptiveRows reads a block of mode 5, in which each row names its own mode.
func (l *pcl) adaptiveRows(block []byte) {
	const emptyRows, duplicateRows = 4, 5
	l.raster.clearSeeds()
	for len(block) >= 3 {
		mode, count := int(block[0]), wordAt(block, 1)
		block = block[3:]
		switch {
		case mode < emptyRows:
			count = min(count, len(block))
			l.unpackPlane(mode, block[:count])
			l.emitRows(1, true)
			block = block[count:]
		case mode == emptyRows:
			l.raster.clearSeeds()
			l.emitRows(count, false)
		case mode == duplicateRows:
			l.emitRows(count, true)
		default:
			l.notes.Add(Graphics, []byte("\x1b*b5M"))
			return
		}
	}
}

// emitRows moves down by so many rows, and prints the seed row in each if inked.
func (l *pcl) emitRows(count int, inked bool) {
	r, at := &l.raster, l.rasterCursor()
	r.plane, at.X = 0, l.Raster.LeftMargin
	if l.Raster.Height > 0 {
		count = min(count, max(l.Raster.Height-r.rows, 0))
	}
	// Rounding the whole height, and not each row, keeps a scaled picture true to size.
	depth := func(rows int) float64 { return math.Round(float64(rows) * r.dot[1]) }
	bottom := l.logicalSize(r.direction).Height
	if visible := min(count, int(math.Ceil(float64(bottom-at.Y)/r.dot[1]))); inked && visible > 0 && r.width > 0 {
		l.addRows(at, visible)
	}
	at.Y = page.Length(min(float64(at.Y)+depth(r.rows+count)-depth(r.rows), float64(bottom)))
	r.rows = min(r.rows+count, math.MaxInt32)
	l.cursor, l.ejected = at, false
	if r.direction != l.Direction {
		l.cursor = l.fromSheet(l.onSheet(at, r.direction), l.Direction)
	}
}
