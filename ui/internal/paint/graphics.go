package paint

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
)

// The box-drawing and block characters of Unicode.
const (
	firstGraphic = '─'
	lastGraphic  = '▟'
)

// arms says which edges of the cell a line reaches.
type arms uint8

const (
	left arms = 1 << iota
	right
	up
	down
)

// The three weights of line list their characters in the order of joints.
var (
	joints = []arms{
		left | right, up | down, right | down, left | down, right | up, left | up,
		up | down | right, up | down | left, left | right | down, left | right | up, left | right | up | down,
	}
	lightLines  = []rune("─│┌┐└┘├┤┬┴┼")
	heavyLines  = []rune("━┃┏┓┗┛┣┫┳┻╋")
	doubleLines = []rune("═║╔╗╚╝╠╣╦╩╬")
	shades      = []rune("░▒▓█")
	scanLines   = []rune("⎺⎻─⎼⎽")
)

// drawGraphic draws the common line graphics on whole pixels, so that they
// join, and reports whether r is one of them.
func (s *shaper) drawGraphic(mask *image.Alpha, r rune) bool {
	if i := slices.Index(lightLines, r); i >= 0 {
		s.drawArms(mask, joints[i], s.stroke, 0xff)
	} else if i := slices.Index(heavyLines, r); i >= 0 {
		s.drawArms(mask, joints[i], 3*s.stroke, 0xff)
	} else if i := slices.Index(doubleLines, r); i >= 0 {
		s.drawArms(mask, joints[i], 3*s.stroke, 0xff)
		s.drawArms(mask, joints[i], s.stroke, 0)
	} else if i := slices.Index(shades, r); i >= 0 {
		cover(mask, mask.Rect, uint8((i+1)*0xff/len(shades)))
	} else if i := slices.Index(scanLines, r); i >= 0 {
		top := (s.cell.Y - s.stroke) * i / (len(scanLines) - 1)
		cover(mask, image.Rect(0, top, s.cell.X, top+s.stroke), 0xff)
	} else {
		return false
	}
	return true
}

func (s *shaper) drawArms(mask *image.Alpha, reach arms, thickness int, alpha uint8) {
	x, y := (s.cell.X-thickness)/2, (s.cell.Y-thickness)/2
	across := image.Rect(x, y, x+thickness, y+thickness)
	upright := across
	if reach&left != 0 {
		across.Min.X = 0
	}
	if reach&right != 0 {
		across.Max.X = s.cell.X
	}
	if reach&up != 0 {
		upright.Min.Y = 0
	}
	if reach&down != 0 {
		upright.Max.Y = s.cell.Y
	}
	cover(mask, across, alpha)
	cover(mask, upright, alpha)
}

func cover(mask *image.Alpha, area image.Rectangle, alpha uint8) {
	draw.Draw(mask, area, image.NewUniform(color.Alpha{A: alpha}), image.Point{}, draw.Src)
}
