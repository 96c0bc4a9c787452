package hpgl

import (
	"math"
	"slices"
)

// lineStyle is what LT and LA set.
type lineStyle struct {
	dashes      []float64 // ink and gap in turn, in per cent of the period; nil for a solid line
	period      float64   // in plotter units
	ends, joins int
	// ownTypes are the patterns that UL has put in place of lineTypes.
	ownTypes [len(lineTypes)][]float64
}

// The values of LA.
const (
	squareEnds = 2
	roundShape = 4
	bevelJoins = 5
)

// lineTypes are the patterns of LT 1 to 8.
var lineTypes = [...][]float64{
	{0, 100}, {50, 50}, {70, 30}, {80, 10, 0, 10}, {70, 10, 10, 10},
	{50, 10, 10, 10, 10, 10}, {70, 10, 0, 10, 0, 10}, {50, 10, 0, 10, 10, 10, 0, 10},
}

func (p *Plotter) diagonal() float64 { return p.p2.minus(p.p1).length() }

// penWidth is in plotter units.
func (p *Plotter) penWidth() float64 {
	const thinnest = unitsPerInch / 300.0
	width, own := p.widths[p.pen]
	if !own {
		width = p.width
	}
	if p.relativeWidth {
		return max(width/100*p.diagonal(), thinnest)
	}
	return max(width*unitsPerMM, thinnest)
}

// stroke draws a line through points with the current pen.
func (p *Plotter) stroke(points []point, closed bool) {
	if !p.out.Afford(8 * len(points)) {
		return
	}
	if closed {
		points = append(slices.Clip(points), points[0])
	}
	var outlines [][]point
	if p.line.dashes == nil {
		outlines = p.widen(points, closed)
	} else {
		for _, dash := range p.dashesAlong(points) {
			if p.mayShow(dash) {
				outlines = append(outlines, p.widen(dash, false)...)
			}
		}
	}
	p.paint(outlines, false, 100)
}

// mayShow reports false for a line that lies wholly to one side of the frame.
func (p *Plotter) mayShow(points []point) bool {
	reach := 3 * p.penWidth() // A mitre is at most this long.
	low, high := points[0], points[0]
	for _, at := range points {
		low, high = point{min(low.x, at.x), min(low.y, at.y)}, point{max(high.x, at.x), max(high.y, at.y)}
	}
	limit := p.limit()
	return high.x > -reach && high.y > -reach && low.x < limit.x+reach && low.y < limit.y+reach
}

// dashesAlong cuts a line into the pieces that have ink.
func (p *Plotter) dashesAlong(points []point) [][]point {
	pattern := p.line.dashes
	period := max(p.line.period, unitsPerMM/4)
	length := 0.0
	for i := 1; i < len(points); i++ {
		length += points[i].minus(points[i-1]).length()
	}
	pointsPerPart := 4.0
	if p.line.ends == roundShape {
		pointsPerPart = 24
	}
	if !p.out.Afford(int(min(pointsPerPart*float64(len(pattern))*length/period, math.MaxInt32))) {
		return nil
	}
	dashes := [][]point{{points[0]}}
	part, left := 0, pattern[0]*period/100
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		for distance := to.minus(from).length(); distance > left; {
			from = from.plus(to.minus(from).times(left / distance))
			distance -= left
			if part%2 == 0 {
				dashes[len(dashes)-1] = append(dashes[len(dashes)-1], from)
			} else {
				dashes = append(dashes, []point{from})
			}
			part = (part + 1) % len(pattern)
			left = pattern[part] * period / 100
		}
		left -= to.minus(from).length()
		if part%2 == 0 {
			dashes[len(dashes)-1] = append(dashes[len(dashes)-1], to)
		}
	}
	return dashes
}

// widen returns polygons that together cover a line: one for each segment, join
// and end. All run anticlockwise, so that the non-zero rule fills their union.
func (p *Plotter) widen(points []point, closed bool) [][]point {
	half := p.penWidth() / 2
	points = slices.CompactFunc(slices.Clone(points), func(a, b point) bool { return a.minus(b).length() < 1e-3 })
	disc := func(centre point) []point { return arc(centre, point{1, 1}, half, 0, 360, 22.5) }
	if len(points) == 1 {
		return [][]point{disc(points[0])}
	}
	// along returns the direction of segment i, half a pen long.
	along := func(i int) point {
		step := points[i+1].minus(points[i])
		return step.times(half / step.length())
	}
	var outlines [][]point
	last := len(points) - 2
	for i := range last + 1 {
		from := points[i]
		to := points[i+1]
		side := along(i).turnedLeft()
		if !closed && p.line.ends == squareEnds && i == 0 {
			from = from.minus(along(i))
		}
		if !closed && p.line.ends == squareEnds && i == last {
			to = to.plus(along(i))
		}
		outlines = append(outlines, []point{from.minus(side), to.minus(side), to.plus(side), from.plus(side)})
		switch {
		case i == last && !closed:
		case p.line.joins == roundShape:
			outlines = append(outlines, disc(to))
		default:
			outlines = append(outlines, p.join(to, along(i), along((i+1)%(last+1))))
		}
	}
	if !closed && p.line.ends == roundShape {
		outlines = append(outlines, disc(points[0]), disc(points[last+1]))
	}
	return outlines
}

// join returns the wedge that fills the outside of a corner.
func (p *Plotter) join(corner, in, out point) []point {
	first, second := in.turnedLeft().times(-1), out.turnedLeft().times(-1)
	if in.cross(out) < 0 { // The line turns right, so the outside is on its left.
		first, second = out.turnedLeft(), in.turnedLeft()
	}
	const mitreLimit = 5
	halfCosSquared := (1 + in.dot(out)/in.dot(in)) / 2
	if p.line.joins == bevelJoins || halfCosSquared < 1.0/(mitreLimit*mitreLimit) {
		return []point{corner, corner.plus(first), corner.plus(second)}
	}
	tip := first.plus(second).times(0.5 / halfCosSquared)
	return []point{corner, corner.plus(first), corner.plus(tip), corner.plus(second)}
}
