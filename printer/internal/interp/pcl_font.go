package interp

import (
	"strconv"

	"vipterm/printer/internal/page"
)

// font is what the stream has asked of a font. Every typeface is drawn with the one embedded.
type font struct {
	runes           table
	advance, height page.Length
	proportional    bool
	style           page.Style
}

func (l *pcl) shift(to int) {
	l.shifted = to
	f := &l.fonts[to]
	l.runes = f.runes
	l.Style = l.Style&page.Underline | f.style
	if f.proportional { // at the mean width of such type
		l.Advance, l.Size = f.height/2, f.height*11/12
	} else { // the pitch gives the size, but for the line printer font, which is narrow
		l.Advance, l.Size = f.advance, max(f.advance*page.TypeSize/page.Pica, min(8*page.Point, 2*f.advance))
	}
}

func (l *pcl) selectFont(c command) bool {
	switch c.name {
	case "&dD", "&d@":
		l.Style.Set(page.Underline, c.name == "&dD")
	case "&kH":
		if advance := c.length(page.Inch / 120); advance >= page.Inch/60 && advance <= page.Inch {
			l.Advance = advance
		}
	case "&kS":
		advance, known := map[int]page.Length{0: page.Pica, 2: page.Inch * 6 / 100, 4: page.Inch / 12}[c.number()]
		if known {
			l.fonts[0].advance, l.fonts[1].advance = advance, advance
			l.shift(l.shifted)
		}
		return known
	default:
		which := int(c.name[0]) - '('
		if which != 0 && which != 1 || !l.fonts[which].set(c) {
			return false
		}
		if which == l.shifted {
			l.shift(which)
		}
	}
	return true
}

func (f *font) set(c command) bool {
	switch name := c.name[1:]; name {
	case "sH":
		if c.value >= 0.5 && c.value <= 60 {
			f.advance = page.Length(float64(page.Inch)/c.value + 0.5)
		}
	case "sV":
		if c.value >= 3 && c.value <= 144 {
			f.height = c.length(page.Point)
		}
	case "sP":
		f.proportional = c.number() == 1
	case "sS":
		f.style.Set(page.Italic, c.number()&3 != 0)
	case "sB":
		f.style.Set(page.Bold, c.number() > 0)
	case "@":
		f.advance, f.proportional, f.style = page.Pica, false, 0
	default:
		runes, known := symbolSet(strconv.Itoa(c.number()) + name)
		if known {
			f.runes = runes
		}
		return known
	}
	return true
}
