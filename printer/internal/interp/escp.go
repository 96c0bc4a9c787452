package interp

import (
	"golang.org/x/text/encoding/charmap"

	"vipterm/internal/charset"
	"vipterm/printer/internal/page"
)

// escp is ESC/P and ESC/P 2.
type escp struct {
	*machine
	// pins24 is set by the first command that 9-pin printers lack. The two kinds
	// count line spacing in different units, and a stream does not say which it means.
	pins24 bool
	epsonSettings
}

// epsonSettings are what ESC @ restores.
type epsonSettings struct {
	pitch, extraSpace, fixedAdvance page.Length
	size                            page.Length
	unit                            page.Length // of ESC ( U; 0 until set
	condensed, wide, wideLine, tall bool
	emphasized, doubleStrike        bool
	letterQuality, rasterMode       bool
	imageModes                      map[byte]byte // set by ESC ?
	codePages                       map[byte]*charmap.Charmap
	codePage                        byte
}

func newESCP(m *machine) *escp {
	e := &escp{machine: m}
	e.restore()
	return e
}

func (e *escp) restore() {
	e.epsonSettings = epsonSettings{pitch: page.Pica, size: page.TypeSize, codePage: 1}
}

func (e *escp) control(b byte) bool {
	switch b {
	case so, dc4:
		e.wideLine = b == so
	case si, dc2:
		e.condensed = b == si
	case 0x18: // CAN drops what the printer has not printed yet, which here is nothing
	case '\n', '\v', '\f':
		e.wideLine = false
		e.plainControl(b)
	default:
		return false
	}
	e.updatePen()
	return true
}

func (e *escp) updatePen() {
	advance := e.pitch
	switch {
	case e.condensed && advance == page.Pica:
		advance = page.Inch * 7 / 120
	case e.condensed && advance == page.Inch/12:
		advance = page.Inch / 20
	}
	advance += e.extraSpace
	if e.wide || e.wideLine {
		advance *= 2
	}
	if e.fixedAdvance != 0 {
		advance = e.fixedAdvance
	}
	e.Advance, e.Size = advance, e.size
	if e.tall {
		e.Size *= 2
	}
	e.Style.Set(page.Bold, e.emphasized || e.doubleStrike)
}

func (e *escp) escape() {
	command := e.in.byte()
	switch {
	case e.in.cutShort, e.typeface(command), e.characterSize(command), e.horizontal(command), e.vertical(command), e.binary(command):
	case command == '@':
		e.reset()
		e.restore()
	case command == '(':
		e.extended()
	default:
		e.ignore(command)
	}
	e.updatePen()
}

// ignore skips a command that does not change the text, or that is not supported.
func (e *escp) ignore(command byte) {
	switch command {
	case '#', '6', '7', '8', '9', '<': // eighth bit, upper controls, paper sensor, direction
	case 0x19, 'U', 'k', 'p', 'q', 'r', 's', 'i': // feeder, direction, typeface, colour, speed
		e.in.skip(1)
	case '%', '/', 'I', 'a', 'h', 'm':
		if n := e.in.byte(); n != 0 && n != '0' {
			e.unknown(esc, command, n)
		}
	case ':':
		e.in.skip(3)
	case 'b':
		if channel, stops := e.in.byte(), e.stops(0, e.Pitch); channel == 0 {
			e.rowTabs = stops
		}
	case esc:
		e.in.unread()
	default:
		e.unknown(esc, command)
	}
}

// flag reads a parameter that is 0 or 1, as a number or a digit.
func (e *escp) flag() bool { return e.in.byte()&1 != 0 }

func (e *escp) typeface(command byte) bool {
	switch command {
	case 'E', 'F':
		e.emphasized = command == 'E'
	case 'G', 'H':
		e.doubleStrike = command == 'G'
	case '4', '5':
		e.Style.Set(page.Italic, command == '4')
	case '-':
		e.Style.Set(page.Underline, e.flag())
	case 'S':
		below := e.flag()
		e.Style.Set(page.Subscript, below)
		e.Style.Set(page.Superscript, !below)
	case 'T':
		e.Style.Set(page.Subscript|page.Superscript, false)
	case 'x':
		e.letterQuality = e.flag()
	case '!':
		e.masterSelect(e.in.byte())
	case 'R':
		n := e.in.byte()
		if country, known := epsonCountries[n]; known {
			e.runes.replace(nationalCodes, country)
		} else {
			e.unknown(esc, command, n)
		}
	case 't':
		e.selectCodePage(e.in.byte() & 3)
	default:
		return false
	}
	return true
}

func (e *escp) masterSelect(bits byte) {
	e.pitch, e.fixedAdvance = page.Pica, 0
	if bits&0x01 != 0 {
		e.pitch = page.Inch / 12
	}
	e.condensed, e.emphasized, e.doubleStrike, e.wide = bits&0x04 != 0, bits&0x08 != 0, bits&0x10 != 0, bits&0x20 != 0
	e.Style.Set(page.Italic, bits&0x40 != 0)
	e.Style.Set(page.Underline, bits&0x80 != 0)
}

func (e *escp) selectCodePage(n byte) {
	assigned := e.codePages[n]
	e.codePage, e.italicHigh = n, n == 0 && assigned == nil
	switch {
	case assigned != nil:
		e.runes.setHigh(tableFrom(assigned))
	case e.Assumed && e.Charset != nil && e.Charset.Kind() != charset.PC: // the factory setting
		e.runes.setHigh(tableFrom(charmap.CodePage437))
	default:
		e.runes.setHigh(tableOf(e.Charset))
	}
}

func (e *escp) characterSize(command byte) bool {
	switch command {
	case so, si:
		e.control(command)
	case 'P':
		e.pitch, e.size = page.Pica, page.TypeSize
	case 'M':
		e.pitch, e.size = page.Inch/12, page.TypeSize
	case 'g':
		e.pitch, e.size = page.Inch/15, page.TypeSize
	case 'W':
		e.wide, e.wideLine = e.flag(), false
	case 'w':
		e.tall = e.flag()
	case ' ':
		e.extraSpace = times(int(e.in.byte()&0x7F), e.dot())
	case 'X':
		e.pins24 = true
		if width := e.in.byte(); width >= 5 {
			e.pitch = times(int(width), page.Inch/360)
		}
		if halfPoints := e.in.word(); halfPoints >= 8 && halfPoints <= 144 {
			e.size = times(halfPoints, page.Point/2)
		}
	case 'c':
		e.pins24 = true
		if width := e.in.word(); width >= 5 && width <= 1080 {
			e.fixedAdvance = times(width, page.Inch/360)
		}
		return true
	default:
		return false
	}
	e.fixedAdvance = 0
	return true
}

// dot is the unit of fine horizontal steps.
func (e *escp) dot() page.Length {
	if e.pins24 && e.letterQuality {
		return page.Inch / 180
	}
	return page.Inch / 120
}
