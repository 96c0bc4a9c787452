package interp

import (
	"cmp"

	"vipterm/internal/charset"
	"vipterm/printer/internal/page"
	"vipterm/printer/internal/typeface"
)

// escp is ESC/P and ESC/P 2, and the language of the IBM Proprinter, which
// shares most of their commands.
type escp struct {
	*machine
	epsonSettings
	language Language
	// pinsKnown says that the data ahead has been searched for signs of 24 pins.
	pinsKnown bool
	scratch   []byte
}

// epsonSettings last from one job to the next.
type epsonSettings struct {
	// Pins24 says which kind of printer the data is for. The two kinds count line
	// spacing in different units, and a stream does not say which it means.
	Pins24 bool
	// IBM gives the Proprinter's meaning to the commands that differ.
	IBM bool

	// The width of a character is CharacterWidth, changed by the flags below and
	// by ExtraSpace, unless FixedAdvance overrides it all.
	CharacterWidth, ExtraSpace, FixedAdvance page.Length
	Condensed, Wide, WideLine, Tall          bool
	TypeSize                                 page.Length
	Emphasized, DoubleStrike                 bool
	Proportional, SansSerif, LetterQuality   bool

	// The units of ESC ( U are 0 until it sets them.
	PageUnit, RowUnit, ColumnUnit page.Length
	RasterMode                    bool      // ESC ( G
	RasterDot                     page.Size // of ESC i, set by ESC ( D
	ImageModes                    [4]byte   // of ESC K, L, Y and Z
	CodePages                     [4]string // assigned by ESC ( t
	CodePage                      byte

	// These are the Proprinter's own.
	StoredPitch page.Length // set by ESC A, and used by ESC 2
	FeedUnit    page.Length // of ESC 3 and ESC J; 0 for the default
	AutoFeed    bool        // CR also feeds
}

func newESCP(m *machine, language Language) *escp {
	e := &escp{machine: m, language: language}
	e.restore()
	return e
}

// restore sets what ESC @ does. The kind of printer stays.
func (e *escp) restore() {
	e.epsonSettings = epsonSettings{
		Pins24: e.Pins24 || e.language == ESCP24, IBM: e.language == Proprinter,
		CharacterWidth: page.Pica, TypeSize: page.TypeSize, CodePage: 1, ImageModes: [4]byte{0, 1, 2, 3}, StoredPitch: page.LinePitch,
	}
}

func (e *escp) control(b byte) bool {
	switch b {
	case so, dc4:
		e.WideLine = b == so
	case si, dc2:
		e.Condensed = b == si
		if e.IBM && b == dc2 {
			e.CharacterWidth = page.Pica
		}
	case 0x18: // CAN drops what the printer has not printed yet, which here is nothing.
	case 0x1C: // NEC's printers have FS 3 for ESC +.
		if !e.in.accept("3") {
			return false
		}
		e.vertical('+')
	case '\r':
		e.WideLine = e.WideLine && !e.IBM
		e.plainControl(b)
		if e.AutoFeed {
			e.Feed(e.Pitch)
		}
	case '\n', '\v', '\f':
		e.WideLine = false
		e.plainControl(b)
	default:
		return false
	}
	e.updatePen()
	return true
}

func (e *escp) updatePen() {
	advance := e.CharacterWidth
	switch {
	case e.Condensed && advance == page.Pica:
		advance = page.Inch * 7 / 120
	case e.Condensed && advance == page.Inch/12:
		advance = page.Inch / 20
	}
	e.Advance, e.Size = cmp.Or(e.FixedAdvance, e.widened(advance)), e.TypeSize
	if e.Tall {
		e.Size *= 2
	}
	e.Style.Set(page.Bold, e.Emphasized || e.DoubleStrike)
	e.show = nil
	if e.Proportional && e.FixedAdvance == 0 {
		e.show = e.showProportional
	}
}

func (e *escp) widened(advance page.Length) page.Length {
	if e.Wide || e.WideLine {
		return 2 * (advance + e.ExtraSpace)
	}
	return advance + e.ExtraSpace
}

// showProportional gives letters the widths of our own font. Digits and spaces
// are a twelfth of an inch wide at the usual size, so that figures keep their columns.
func (e *escp) showProportional(r rune, code int) {
	if isControl(r) {
		return
	}
	e.checkDefined(r, code)
	fixed := e.Pen
	face := typeface.Face{Family: typeface.Serif, Bold: e.Style&page.Bold != 0, Italic: e.Style&page.Italic != 0}
	if e.SansSerif {
		face.Family = typeface.Sans
	}
	width := page.Length(face.Advance(r) * float64(e.TypeSize))
	if r == ' ' || r >= '0' && r <= '9' {
		width = e.TypeSize * 6 / 11
	}
	if e.Condensed {
		width /= 2
	}
	e.Family, e.Advance = face.Family, max(e.widened(width), 1)
	e.Put(r)
	e.Pen = fixed
}

func (e *escp) escape() {
	command := e.in.byte()
	switch {
	case e.in.cutShort, e.proprinter(command), e.typeface(command), e.characterSize(command), e.horizontal(command), e.vertical(command), e.graphics(command):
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
	case 0x19, 'U', 'q', 's', 'i': // feeder, direction, outline, speed
		e.in.skip(1)
	case '%', '/', 'I', 'a', 'h', 'm':
		if n := e.in.byte(); n != 0 && n != '0' {
			e.unknown(esc, command, n)
		}
	case ':':
		e.in.skip(3)
	case 'b':
		if channel, stops := e.in.byte(), e.stops(0, e.Pitch); channel == 0 {
			e.RowTabs = stops
		}
	case '&':
		e.skipCharacters()
		e.notes.Add(Download, []byte{esc, command})
	case '[':
		e.unknown(readSequence(e.in).raw...)
	case 0x01: // Epson's job language follows.
		for e.in.accept("@EJL") {
			e.in.line()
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
		e.Emphasized = command == 'E'
	case 'G', 'H':
		e.DoubleStrike = command == 'G'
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
		e.LetterQuality = e.flag()
	case 'p':
		e.Proportional = e.flag()
	case 'k':
		e.SansSerif = e.in.byte()&0x0F == 1
	case 'r':
		e.Color = epsonColor(e.in.byte())
	case '!':
		e.masterSelect(e.in.byte())
	case 'R':
		n := e.in.byte()
		if country, known := epsonCountries[n]; known {
			e.Runes.replace(nationalCodes, country)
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
	e.CharacterWidth, e.FixedAdvance = page.Pica, 0
	if bits&0x01 != 0 {
		e.CharacterWidth = page.Inch / 12
	}
	e.Condensed, e.Emphasized, e.DoubleStrike, e.Wide = bits&0x04 != 0, bits&0x08 != 0, bits&0x10 != 0, bits&0x20 != 0
	e.Proportional = bits&0x02 != 0
	e.Style.Set(page.Italic, bits&0x40 != 0)
	e.Style.Set(page.Underline, bits&0x80 != 0)
}

func (e *escp) selectCodePage(n byte) {
	e.CodePage = n
	switch assigned := e.CodePages[n]; {
	case assigned != "":
		e.chooseCodePage(assigned)
	case n == 0:
		e.ItalicHigh = true
	case e.Assumed && e.Charset != nil && e.Charset.Kind() != charset.PC: // This is the factory setting.
		e.chooseCodePage("cp437")
	default:
		e.Runes.setHigh(tableOf(e.Charset))
		e.ItalicHigh = false
	}
}

// skipCharacters skips the user-defined characters of ESC &.
func (e *escp) skipCharacters() {
	e.in.skip(1)
	first, last := int(e.in.byte()), int(e.in.byte())
	// A 9-pin character starts with its last column, at least 5, and a 24-pin one with a narrow space.
	if e.in.nextIs(func(b byte) bool { return b < 5 }) {
		e.Pins24 = true
	}
	for ; first <= last; first++ {
		if e.Pins24 {
			e.in.skip(1)
			e.in.skip(1 + 3*int(e.in.byte()))
		} else {
			e.in.skip(12)
		}
	}
}

func (e *escp) characterSize(command byte) bool {
	switch command {
	case so, si:
		e.control(command)
	case 'P':
		e.CharacterWidth, e.TypeSize = page.Pica, page.TypeSize
	case 'M':
		e.CharacterWidth, e.TypeSize = page.Inch/12, page.TypeSize
	case 'g':
		e.CharacterWidth, e.TypeSize = page.Inch/15, page.TypeSize
	case 'W':
		e.Wide, e.WideLine = e.flag(), false
	case 'w':
		e.Tall = e.flag()
	case ' ':
		e.ExtraSpace = times(int(e.in.byte()&0x7F), e.dot())
	case 'X':
		e.Pins24 = true
		switch width := e.in.byte(); {
		case width == 1:
			e.Proportional = true
		case width >= 5:
			e.CharacterWidth, e.Proportional = times(int(width), page.Inch/360), false
		}
		if halfPoints := e.in.word(); halfPoints >= 8 && halfPoints <= 144 {
			e.TypeSize = times(halfPoints, page.Point/2)
		}
	case 'c':
		e.Pins24 = true
		if width := e.in.word(); width >= 5 && width <= 1080 {
			e.FixedAdvance = times(width, page.Inch/360)
		}
		return true
	default:
		return false
	}
	e.FixedAdvance = 0
	return true
}

// dot is the unit of fine horizontal steps.
func (e *escp) dot() page.Length {
	if e.Pins24 && e.LetterQuality {
		return page.Inch / 180
	}
	return page.Inch / 120
}
