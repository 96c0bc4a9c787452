package interp

import (
	"slices"

	"vipterm/printer/internal/page"
)

const maxPlanes = 8

// How the bits of a row stand for colours.
const (
	indexByPlane = iota
	indexByPixel
	directByPlane
	directByPixel
)

// colorSettings are the palette of PCL 5 Color. The zero value is black and white.
type colorSettings struct {
	Encoding int
	Bits     int          // of an index
	Palette  []page.Color // never changed in place, since saved settings share it
	// Subtractive says that components are cyan, magenta and yellow.
	Subtractive bool
	Components  [3]uint8 // of the next palette entry
}

func (s *colorSettings) isMonochrome() bool {
	return s.Palette == nil || s.Encoding <= indexByPixel && slices.Equal(s.Palette, []page.Color{page.White, page.Black})
}

func (s *colorSettings) planes() int {
	if s.Encoding == indexByPlane || s.Encoding == directByPlane {
		return max(s.Bits, 1)
	}
	return 1
}

// depth returns the bits that one plane has for a dot.
func (s *colorSettings) depth() int {
	switch s.Encoding {
	case indexByPixel:
		return s.Bits
	case directByPixel:
		return 24
	default:
		return 1
	}
}

func (s *colorSettings) color(first, second, third uint8) page.Color {
	if s.Subtractive {
		return page.Color{R: ^first, G: ^second, B: ^third}
	}
	return page.Color{R: first, G: second, B: third}
}

func (s *colorSettings) entry(index int) page.Color {
	switch {
	case s.Palette != nil:
		return s.Palette[index&(len(s.Palette)-1)]
	case index&1 == 0:
		return page.White
	default:
		return page.Black
	}
}

// setup gives the palette its default colours: one bit for each component, and black beyond those.
func (s *colorSettings) setup(encoding, bits int, subtractive bool) {
	*s = colorSettings{Encoding: encoding, Bits: bits, Subtractive: subtractive, Palette: make([]page.Color, 1<<bits)}
	level := func(on int) uint8 { return uint8(on&1) * 0xFF }
	for i := range min(len(s.Palette), 8) {
		s.Palette[i] = s.color(level(i), level(i>>1), level(i>>2))
	}
	if bits == 1 {
		s.Palette = []page.Color{page.White, page.Black}
	}
}

func (p *pcl) colorCommand(c command) bool {
	s, n := &p.Ink.Colors, c.number()
	switch c.name {
	case "*rU":
		p.raster.active = false
		return s.setSimple(n)
	case "*vW":
		p.raster.active = false
		if !s.configure(p.data(c)) {
			p.notes.Add(Graphics, c.spelled())
		}
	case "*vA", "*vB", "*vC":
		s.Components[c.name[2]-'A'] = uint8(min(max(n, 0), 255))
	case "*vI":
		if n >= 0 && n < len(s.Palette) {
			s.Palette = slices.Clone(s.Palette)
			s.Palette[n] = s.color(s.Components[0], s.Components[1], s.Components[2])
		}
		s.Components = [3]uint8{}
	case "*vS":
		p.Ink.Foreground = s.entry(n)
	default:
		return false
	}
	return true
}

// setSimple takes the number of planes, which is negative for inks and positive for light.
func (s *colorSettings) setSimple(planes int) bool {
	switch planes {
	case 1, -1:
		*s = colorSettings{}
	case 3, -3:
		s.setup(indexByPlane, 3, planes < 0)
	case -4: // The first plane is black.
		s.setup(indexByPlane, 4, true)
		inks := slices.Clone(s.Palette[:8])
		for i, ink := range inks {
			s.Palette[2*i], s.Palette[2*i+1] = ink, page.Black
		}
	default:
		return false
	}
	return true
}

// configure obeys Configure Image Data, whose first bytes are the colour space, the encoding and the bits of an index.
func (s *colorSettings) configure(data []byte) bool {
	const deviceCMY = 1
	if len(data) < 6 || data[0] > 2 || data[1] > directByPixel || data[2] > maxPlanes {
		return false
	}
	encoding, bits := int(data[1]), max(int(data[2]), 1)
	switch {
	case encoding == directByPlane:
		bits = 3
	case encoding == indexByPixel && 8%bits != 0:
		return false
	}
	s.setup(encoding, bits, data[0] == deviceCMY)
	return true
}

// appendRow appends a row as red, green and blue. Unless the picture has a given width, it ends where the data does.
func (s *colorSettings) appendRow(rgb []byte, planes [][]byte, width int, hasWidth bool) []byte {
	depth := s.depth()
	if !hasWidth {
		longest := slices.MaxFunc(planes, func(a, b []byte) int { return len(a) - len(b) })
		width = min(width, 8*len(longest)/depth)
	}
	for x := range width {
		var color page.Color
		if s.Encoding == directByPixel {
			component := func(i int) uint8 { return uint8(bitsAt(planes[0], 3*x+i, 8)) }
			color = s.color(component(0), component(1), component(2))
		} else {
			index := 0
			for i, plane := range planes {
				index |= bitsAt(plane, x, depth) << i
			}
			color = s.entry(index)
		}
		rgb = append(rgb, color.R, color.G, color.B)
	}
	return rgb
}
