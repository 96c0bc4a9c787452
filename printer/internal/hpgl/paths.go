package hpgl

import (
	"math"
	"slices"
)

// maxPath bounds the points of a line that are held at a time, and of a polygon.
const maxPath = 100_000

// polygonBuffer holds the outlines that PM collects, for EP and FP.
type polygonBuffer struct {
	open     bool
	outlines [][]point
	points   int
	closed   bool // the last outline is complete
}

func continuesPath(name string) bool {
	switch name {
	case "PA", "PR", "PD", "PE", "AA", "AR", "AT", "RT", "BZ", "BR":
		return true
	default:
		return false
	}
}

func (p *Plotter) setPen(down bool) {
	if !down {
		p.strokePath()
	}
	p.down = down
}

func (p *Plotter) strokePath() {
	if len(p.path) > 0 {
		p.stroke(p.path, len(p.path) > 2 && p.path[0] == p.path[len(p.path)-1])
		p.path = p.path[:0]
	}
}

// lineTo moves the pen, which draws if it is down.
func (p *Plotter) lineTo(to point) {
	switch buffer := &p.polygon; {
	case buffer.open && buffer.points >= maxPath:
		p.out.PolygonFull()
	case buffer.open && (!p.down || buffer.closed):
		buffer.outlines, buffer.closed = append(buffer.outlines, []point{to}), false
		buffer.points++
	case buffer.open:
		last := &buffer.outlines[len(buffer.outlines)-1]
		*last = append(*last, to)
		buffer.points++
	case p.down:
		if len(p.path) >= maxPath {
			p.strokePath()
		}
		if len(p.path) == 0 {
			p.path = append(p.path, p.at)
		}
		p.path = append(p.path, to)
	}
	p.at, p.text.lineStart = to, to
}

func (p *Plotter) linesThrough(points []point) {
	for _, to := range points {
		p.lineTo(to)
	}
}

// move obeys the instructions that move the pen along lines and curves.
func (p *Plotter) move(name string, args numbers) bool {
	switch name {
	case "PA", "PR", "PU", "PD":
		if name == "PA" || name == "PR" {
			p.relative = name == "PR"
		} else {
			p.setPen(name == "PD")
		}
		for ; len(args) >= 2; args = args[2:] {
			p.lineTo(p.place(args[0], args[1], p.relative))
		}
	case "AA", "AR":
		if len(args) >= 3 {
			p.linesThrough(p.arcFromPen(p.place(args[0], args[1], name == "AR"), args[2], args.at(3, 5)))
		}
	case "AT", "RT":
		if len(args) >= 4 {
			p.arcThrough(p.place(args[0], args[1], name == "RT"), p.place(args[2], args[3], name == "RT"), args.at(4, 5))
		}
	case "BZ", "BR":
		for ; len(args) >= 6; args = args[6:] {
			control := func(i int) point { return p.place(args[i], args[i+1], name == "BR") }
			p.linesThrough(bezier(p.at, control(0), control(2), control(4)))
		}
	default:
		return false
	}
	return true
}

// arc returns the points of an arc, with its start. Angles are in degrees. The
// radius is in user units, so that unequal scaling makes an ellipse.
func arc(centre, unit point, radius, start, sweep, chord float64) []point {
	sweep = min(max(sweep, -360), 360)
	steps := max(int(math.Ceil(math.Abs(sweep)/min(max(math.Abs(chord), 0.5), 180))), 1)
	points := make([]point, steps+1)
	for i := range points {
		points[i] = centre.plus(towards(radiansOf(start + sweep*float64(i)/float64(steps))).times(radius).scaled(unit))
	}
	return points
}

func (p *Plotter) arcFromPen(centre point, sweep, chord float64) []point {
	unit, _ := p.userUnits()
	if math.Abs(unit.x*unit.y) < 1e-12 {
		return nil
	}
	spoke := p.at.minus(centre).scaled(point{1 / unit.x, 1 / unit.y})
	return arc(centre, unit, spoke.length(), math.Atan2(spoke.y, spoke.x)*180/math.Pi, sweep, chord)[1:]
}

// arcThrough draws the arc from the pen through two more points.
func (p *Plotter) arcThrough(middle, end point, chord float64) {
	a, b := middle.minus(p.at), end.minus(p.at)
	turning := 2 * a.cross(b)
	if math.Abs(turning) < 1e-3 { // The three are in line.
		p.lineTo(end)
		return
	}
	centre := p.at.plus(a.times(b.dot(b)).minus(b.times(a.dot(a))).turnedLeft().times(1 / turning))
	from, to := p.at.minus(centre), end.minus(centre)
	sweep := math.Atan2(from.cross(to), from.dot(to)) * 180 / math.Pi
	if sweep*turning < 0 {
		sweep += math.Copysign(360, turning)
	}
	p.linesThrough(arc(centre, point{1, 1}, from.length(), math.Atan2(from.y, from.x)*180/math.Pi, sweep, chord)[1:])
}

func bezier(from, first, second, to point) []point {
	const steps = 16
	points := make([]point, steps)
	for i := range points {
		t := float64(i+1) / steps
		u := 1 - t
		points[i] = from.times(u * u * u).plus(first.times(3 * u * u * t)).plus(second.times(3 * u * t * t)).plus(to.times(t * t * t))
	}
	return points
}

// shape obeys the instructions for closed figures, none of which moves the pen.
func (p *Plotter) shape(name string, args numbers) bool {
	unit, _ := p.userUnits()
	switch name {
	case "EA", "ER", "RA", "RR":
		if len(args) >= 2 {
			far := p.place(args[0], args[1], name[1] == 'R')
			p.figure([]point{p.at, {far.x, p.at.y}, far, {p.at.x, far.y}}, name[0] == 'R')
		}
	case "EW", "WG":
		if len(args) >= 3 {
			outline := arc(p.at, unit, args[0], args[1], args[2], args.at(3, 5))
			if math.Abs(args[2]) < 360 {
				outline = append(outline, p.at)
			}
			p.figure(outline, name == "WG")
		}
	case "CI":
		circle := arc(p.at, unit, args.at(0, 0), 0, 360, args.at(1, 5))
		circle = circle[:len(circle)-1]
		if buffer := &p.polygon; !buffer.open {
			p.stroke(circle, true)
		} else if buffer.points < maxPath {
			buffer.outlines, buffer.closed = append(buffer.outlines, circle), true
			buffer.points += len(circle)
		} else {
			p.out.PolygonFull()
		}
	case "PM":
		const begin, end = 0, 2
		if mode := args.at(0, begin); mode == begin {
			p.polygon = polygonBuffer{open: true, outlines: [][]point{{p.at}}}
		} else {
			p.polygon.open, p.polygon.closed = p.polygon.open && mode != end, true
		}
	case "EP":
		if p.out.Afford(p.polygon.points) {
			for _, outline := range p.polygon.figures() {
				p.stroke(outline, true)
			}
		}
	case "FP":
		if p.out.Afford(p.polygon.points) {
			p.fillArea(p.polygon.figures(), args.at(0, 0) == 0)
		}
	default:
		return false
	}
	return true
}

// figures leaves out the single points that moves with the pen up have left.
func (b *polygonBuffer) figures() [][]point {
	return slices.DeleteFunc(slices.Clone(b.outlines), func(outline []point) bool { return len(outline) < 2 })
}

// figure draws a rectangle or a wedge, which also takes the place of the polygon.
func (p *Plotter) figure(outline []point, filled bool) {
	p.polygon = polygonBuffer{outlines: [][]point{outline}, points: len(outline)}
	if filled {
		p.fillArea(p.polygon.outlines, false)
	} else {
		p.stroke(outline, true)
	}
}
