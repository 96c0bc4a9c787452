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

func (p *pcl) rasterCommand(c command) bool {
	s, n := &p.Raster, c.number()
	switch c.name {
	case "*bW", "*bV":
		p.transfer(p.data(c), c.name == "*bW")
	case "*bM":
		s.Compression = n
	case "*bY":
		p.startRaster(false, false)
		p.raster.clearSeeds()
		p.emitRows(min(max(n, 0), math.MaxInt16), false)
	case "*rA":
		if !p.raster.active {
			s.LeftMargin = 0
		}
		p.startRaster(n&1 == 1, n >= 2)
	case "*rB", "*rC":
		p.raster.active = false
		if c.name == "*rC" {
			s.Compression, s.LeftMargin = 0, 0
		}
	case "*tR":
		s.Resolution, p.raster.active = nextResolution(n), false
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
func (p *pcl) rasterCursor() page.Position {
	if p.raster.direction == p.Direction {
		return p.cursor
	}
	return p.fromSheet(p.onSheet(p.cursor, p.Direction), p.raster.direction)
}

// startRaster begins a picture, unless one is under way. Starting at the cursor always begins one.
func (p *pcl) startRaster(atCursor, scaled bool) {
	r, s := &p.raster, &p.Raster
	if r.active && !atCursor {
		return
	}
	direction := p.Direction
	if s.AlongPaper && (direction%2 == 1) != p.Landscape {
		direction = (direction + 3) & 3
	}
	size := float64(page.Inch) / float64(s.Resolution)
	dot := [2]float64{size, size}
	if to := s.Destination; scaled && s.Width > 0 && s.Height > 0 && (to.Width > 0 || to.Height > 0) {
		across, down := float64(max(to.Width, 0))/float64(s.Width), float64(max(to.Height, 0))/float64(s.Height)
		dot = [2]float64{max(cmp.Or(across, down), 1), max(cmp.Or(down, across), 1)}
	}
	p.finishPending()
	r.active = true
	r.direction = direction
	r.dot = dot
	r.rows = 0
	r.clearSeeds()
	if atCursor {
		s.LeftMargin = p.rasterCursor().X
	}
	room := p.logicalSize(direction).Width + 2*p.inset() - s.LeftMargin
	r.width = min(max(int(float64(room)/dot[0]), 0), cmp.Or(s.Width, math.MaxUint16))
}

// transfer takes one plane of a row, and prints the row after its last.
func (p *pcl) transfer(data []byte, endsRow bool) {
	const adaptive = 5
	p.startRaster(false, false)
	if p.Raster.Compression == adaptive {
		p.adaptiveRows(data)
		return
	}
	p.unpackPlane(p.Raster.Compression, data)
	if !endsRow {
		return
	}
	for r := &p.raster; r.plane < p.Ink.Colors.planes(); {
		p.unpackPlane(p.Raster.Compression, nil)
	}
	p.emitRows(1, true)
}

func (p *pcl) unpackPlane(compression int, data []byte) {
	r := &p.raster
	if r.plane >= p.Ink.Colors.planes() {
		return
	}
	limit := (r.width*p.Ink.Colors.depth() + 7) / 8
	seed := &r.seeds[r.plane]
	r.plane++
	if p.sketching() && (compression <= 3 || compression == 9) {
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
		p.notes.Add(Graphics, fmt.Appendf(nil, "\x1b*b%dM", compression))
	}
}

// sketching reports whether dots can be left out. They are needed until it is known that the page is not blank.
func (p *pcl) sketching() bool { return p.Sketch && p.Inked() }

// endPage ends the picture, and takes back the buffer that the page had.
func (r *rasterJob) endPage() {
	if cap(r.lent) > cap(r.strip.Bits) {
		r.strip.Bits = r.lent
	}
	r.active, r.lent = false, nil
}

// adaptiveRows reads a block of mode 5, in which each row names its own mode.
func (p *pcl) adaptiveRows(block []byte) {
	const emptyRows, duplicateRows = 4, 5
	p.raster.clearSeeds()
	for len(block) >= 3 {
		mode, count := int(block[0]), wordAt(block, 1)
		block = block[3:]
		switch {
		case mode < emptyRows:
			count = min(count, len(block))
			p.unpackPlane(mode, block[:count])
			p.emitRows(1, true)
			block = block[count:]
		case mode == emptyRows:
			p.raster.clearSeeds()
			p.emitRows(count, false)
		case mode == duplicateRows:
			p.emitRows(count, true)
		default:
			p.notes.Add(Graphics, []byte("\x1b*b5M"))
			return
		}
	}
}

// emitRows moves down by so many rows, and prints the seed row in each if inked.
func (p *pcl) emitRows(count int, inked bool) {
	r, at := &p.raster, p.rasterCursor()
	r.plane, at.X = 0, p.Raster.LeftMargin
	if p.Raster.Height > 0 {
		count = min(count, max(p.Raster.Height-r.rows, 0))
	}
	// Rounding the whole height, and not each row, keeps a scaled picture true to size.
	depth := func(rows int) float64 { return math.Round(float64(rows) * r.dot[1]) }
	bottom := p.logicalSize(r.direction).Height
	if visible := min(count, int(math.Ceil(float64(bottom-at.Y)/r.dot[1]))); inked && visible > 0 && r.width > 0 {
		p.addRows(at, visible)
	}
	at.Y = page.Length(min(float64(at.Y)+depth(r.rows+count)-depth(r.rows), float64(bottom)))
	r.rows = min(r.rows+count, math.MaxInt32)
	p.cursor, p.ejected = at, false
	if r.direction != p.Direction {
		p.cursor = p.fromSheet(p.onSheet(at, r.direction), p.Direction)
	}
}
