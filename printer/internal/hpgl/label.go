package hpgl

import (
	"math"

	"vipterm/printer/internal/page"
	"vipterm/printer/internal/typeface"
)

const (
	// capHeight is the height of a capital, in ems.
	capHeight = 0.72
	// maxLabelLine bounds the characters that are held at a time.
	maxLabelLine = 1000
)

// textStyle is how labels are set.
type textStyle struct {
	fonts           [2]font // standard and alternate
	shifted         int
	size            point // of a capital, from SI or SR; zero for the font's own
	angle           float64
	origin          int // LO
	terminator      byte
	printTerminator bool
	lineStart       point // where CR returns to
}

// font holds the attributes of SD and AD, by their numbers.
type font [8]float64

const (
	fontSpacing = iota + 2
	fontPitch
	fontHeight
	fontPosture
	fontWeight
	fontTypeface
)

func defaultTextStyle() textStyle {
	stick := font{fontPitch: 9, fontHeight: 11.5, fontTypeface: 48}
	return textStyle{fonts: [2]font{stick, stick}, origin: 1, terminator: 0x03}
}

func (p *Plotter) setText(name string, args numbers) bool {
	t, span := &p.text, p.p2.minus(p.p1)
	switch name {
	case "SD":
		t.fonts[0].set(args)
	case "AD":
		t.fonts[1].set(args)
	case "SS":
		t.shifted = 0
	case "SA":
		t.shifted = 1
	case "SI":
		t.size = point{args.at(0, 0), args.at(1, 0)}.times(10 * unitsPerMM)
	case "SR":
		t.size = point{args.at(0, 0.75), args.at(1, 1.5)}.scaled(span).times(0.01)
	case "DI":
		t.angle, t.lineStart = math.Atan2(args.at(1, 0), args.at(0, 1)), p.at
	case "DR":
		t.angle, t.lineStart = math.Atan2(args.at(1, 0)*span.y, args.at(0, 1)*span.x), p.at
	case "LO":
		t.origin = int(args.at(0, 1))
	case "CP":
		if len(args) == 0 {
			p.at = t.lineStart
		}
		p.feed(-args.at(1, -1))
		p.at = p.at.plus(towards(t.angle).times(args.at(0, 0) * t.measure().advance(' ')))
	default:
		return false
	}
	return true
}

func (f *font) set(args numbers) {
	if len(args) == 0 {
		*f = defaultTextStyle().fonts[0]
	}
	for ; len(args) >= 2; args = args[2:] {
		if kind := int(args[0]); kind >= 0 && kind < len(f) {
			f[kind] = args[1]
		}
	}
}

func (p *Plotter) setTerminator(in reader) {
	p.text.terminator, p.text.printTerminator = 0x03, false
	if b, ok := in.next(); ok && b != ';' {
		args, _ := in.numbers(nil)
		p.text.terminator, p.text.printTerminator = b, args.at(0, 1) == 0
	}
}

// metrics are the measures of the current font, in plotter units.
type metrics struct {
	face       typeface.Face
	em, pitch  float64 // pitch is 0 for proportional type
	resident   typeface.Resident
	widthPerEm float64
}

func (t *textStyle) measure() metrics {
	f := &t.fonts[t.shifted]
	resident := typeface.FindResident(int(f[fontTypeface]), int(f[fontPosture]), int(f[fontWeight]))
	m := metrics{face: resident.Face, resident: resident, em: f[fontHeight] * unitsPerInch / 72}
	if f[fontSpacing] == 0 {
		m.face.Family, m.pitch = typeface.Mono, unitsPerInch/max(f[fontPitch], 0.1)
		m.em = m.pitch * float64(page.TypeSize) / float64(page.Pica)
	}
	m.widthPerEm = m.em
	if t.size.x != 0 && t.size.y != 0 { // A character's cell is half as wide again as a capital.
		m.em, m.widthPerEm = math.Abs(t.size.y)/capHeight, 2*math.Abs(t.size.x)
		if m.pitch != 0 {
			m.pitch = 1.5 * math.Abs(t.size.x)
		}
	}
	return m
}

func (m metrics) advance(r rune) float64 {
	if m.pitch != 0 {
		return m.pitch
	}
	return m.resident.Advance(r) * m.widthPerEm
}

// feed moves the pen, and the start of the line, down by so many lines.
func (p *Plotter) feed(lines float64) {
	step := towards(p.text.angle).turnedLeft().times(-lines * p.text.measure().em * 4 / 3)
	p.at, p.text.lineStart = p.at.plus(step), p.text.lineStart.plus(step)
}

// label reads the text of LB up to its terminator.
func (p *Plotter) label(in reader) {
	var line []rune
	for done := false; !done; {
		b, ok := in.next()
		done = !ok || b == p.text.terminator
		if ok && b >= ' ' && (!done || p.text.printTerminator) {
			line = append(line, p.out.Decode(b))
		}
		if done || b < ' ' || len(line) == maxLabelLine {
			p.labelLine(line)
			line = line[:0]
		}
		switch b {
		case '\r':
			p.at = p.text.lineStart
		case '\n':
			p.feed(1)
		case 0x0E:
			p.text.shifted = 1
		case 0x0F:
			p.text.shifted = 0
		}
	}
}

func (p *Plotter) labelLine(line []rune) {
	if len(line) == 0 {
		return
	}
	m, along := p.text.measure(), towards(p.text.angle)
	scale := float64(p.frame.Width) / p.size().x
	onPaper := func(units float64) page.Length { return page.Length(min(max(units*scale, 1), float64(page.MaxLength))) }
	color, visible := p.ink(100)
	pen := page.Pen{Size: onPaper(m.em), Family: m.face.Family, Color: color}
	pen.Style.Set(page.Bold, m.face.Bold)
	pen.Style.Set(page.Italic, m.face.Italic)
	label := &page.Label{Angle: p.text.angle + float64(p.quarters)*math.Pi/2}
	width, x := 0.0, page.Length(0)
	for _, r := range line {
		pen.Advance = onPaper(m.advance(r))
		if r != ' ' {
			label.Glyphs = append(label.Glyphs, page.Glyph{Pen: pen, X: x, Rune: r})
		}
		width, x = width+m.advance(r), x+pen.Advance
	}
	// LO 1 to 9 put the pen at the left, centre or right, and within each at the bottom, middle or top.
	anchor := min(max(p.text.origin%10, 1), 9) - 1
	shift := point{-width * float64(anchor/3) / 2, -m.em * capHeight * float64(anchor%3) / 2}
	if p.text.origin/10 == 1 { // LO 11 to 19 keep a distance from the pen.
		shift = shift.plus(point{float64(1 - anchor/3), float64(1 - anchor%3)}.times(m.em / 4))
	}
	label.Origin = p.onSheet(p.at.plus(along.times(shift.x)).plus(along.turnedLeft().times(shift.y)))
	if anchor/3 == 0 {
		p.at = p.at.plus(along.times(width))
	}
	if visible && label.Glyphs != nil {
		p.out.Add(label.Mark())
	}
}
