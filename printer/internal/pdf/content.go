package pdf

import (
	"math"
	"strconv"
	"unicode/utf8"

	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/typeface"
)

// face is one of the document's fonts.
type face uint8

const (
	bold face = 1 << iota
	// wide fonts take two bytes a character, its UTF-16 code. The others take
	// Latin-1, which makes most files a third smaller.
	wide
	faces
)

func faceOf(text *layout.Text) face {
	var f face
	if text.Bold {
		f = bold
	}
	for _, r := range text.Runes {
		if r > '~' && (r < '¡' || r > 'ÿ' || r == '\u00ad') { // WinAnsiEncoding has no soft hyphen
			return f | wide
		}
	}
	return f
}

// content builds the content stream of each page, and notes the characters used.
type content struct {
	buf    []byte
	height float64
	color  layout.Color
	used   [faces]runeSet
}

func (c *content) paint(d *layout.Drawing) []byte {
	c.buf, c.height, c.color = c.buf[:0], d.Height, layout.Color{}
	for _, box := range d.Boxes {
		c.setColor(box.Color)
		c.op("re f", box.X, c.height-box.Y-box.Height, box.Width, box.Height)
	}
	for _, shape := range d.Shapes {
		c.setColor(shape.Color)
		for _, contour := range shape.Contours {
			verb := "m"
			for _, p := range contour {
				c.op(verb, p.X, c.height-p.Y)
				verb = "l"
			}
		}
		c.op("f")
	}
	c.texts(d.Texts)
	return c.buf
}

func (c *content) texts(texts []layout.Text) {
	c.op("BT")
	last, lastFace := layout.Text{}, faces
	for _, text := range texts {
		face, slant := faceOf(&text), 0.0
		if text.Italic {
			slant = typeface.Slant
		}
		if face != lastFace || text.Size != last.Size || text.Advance != last.Advance {
			c.buf = append(c.buf, '/', 'F', byte('0'+face), ' ')
			c.op("Tf", text.Size)
			c.op("Tz", 100*text.Advance/(text.Size*glyphWidth/1000))
		}
		if text.Invisible && !last.Invisible {
			c.op("3 Tr")
		} else if last.Invisible && !text.Invisible {
			c.op("0 Tr")
		}
		c.setColor(text.Color)
		c.op("Tm", 1, 0, slant, 1, text.X, c.height-text.Y)
		c.show(text.Runes, face)
		last, lastFace = text, face
	}
	c.op("ET")
}

func (c *content) show(runes []rune, f face) {
	buf, used := c.buf, &c.used[f]
	buf = append(buf, '(')
	for _, r := range runes {
		if r > 0xFFFF {
			r = utf8.RuneError
		}
		used.add(r)
		if f&wide != 0 {
			buf = appendEscaped(buf, byte(r>>8))
		}
		buf = appendEscaped(buf, byte(r))
	}
	buf = append(buf, ")Tj\n"...)
	c.buf = buf
}

func appendEscaped(buf []byte, b byte) []byte {
	switch b {
	case '(', ')', '\\':
		return append(buf, '\\', b)
	case '\r':
		return append(buf, '\\', 'r')
	default:
		return append(buf, b)
	}
}

func (c *content) setColor(color layout.Color) {
	if color != c.color {
		c.color = color
		c.op("rg", float64(color.R)/255, float64(color.G)/255, float64(color.B)/255)
	}
}

// op writes an operator after its operands, which it rounds to thousandths.
func (c *content) op(name string, operands ...float64) {
	for _, v := range operands {
		n := int64(math.Round(v * 1000))
		if n < 0 {
			c.buf, n = append(c.buf, '-'), -n
		}
		c.buf = strconv.AppendInt(c.buf, n/1000, 10)
		if n %= 1000; n != 0 {
			c.buf = append(c.buf, '.', byte('0'+n/100), byte('0'+n/10%10), byte('0'+n%10))
		}
		c.buf = append(c.buf, ' ')
	}
	c.buf = append(append(c.buf, name...), '\n')
}
