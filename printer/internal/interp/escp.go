package interp

import (
	"vipterm/printer/internal/page"
)

// escp is ESC/P and ESC/P 2, and the language of the IBM Proprinter, which
// shares most of their commands.
type escp struct {
	*machine
	epsonSettings
	language Language
	// pinsKnown says that the data ahead has been searched for signs of 24 pins.
	pinsKnown bool
	margin    driverMargin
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
	StruckThrough, Overscored                bool
	Alignment                                page.Alignment

	// UserCharacters are those of ESC &, by their code. They are printed while UserSet is on.
	UserCharacters map[int]userCharacter
	UserSet        bool

	// The units of ESC ( U are 0 until it sets them.
	PageUnit, RowUnit, ColumnUnit page.Length
	RasterMode                    bool      // ESC ( G
	RasterDot                     page.Size // of ESC i, set by ESC ( D
	ImageModes                    [4]byte   // of ESC K, L, Y and Z
	CodePages                     [4]string // assigned by ESC ( t
	CodePage                      byte

	// These are the Proprinter's own.
	StoredPitch   page.Length // set by ESC A, and used by ESC 2
	FeedUnit      page.Length // of ESC 3 and ESC J; 0 for the default
	AutoFeed      bool        // CR also feeds
	ExtraFeeds    int         // the lines that LF feeds beyond the first
	PitchFromMode bool        // the last ESC I chose a pitch
}

func newESCP(m *machine, language Language) *escp {
	e := &escp{machine: m, language: language}
	e.restore()
	m.show, m.Full = e.showCharacter, func() { m.overLimit(LimitPage) }
	return e
}

// restore sets what ESC @ does. The kind of printer and the user-defined characters stay.
func (e *escp) restore() {
	e.epsonSettings = epsonSettings{
		Pins24: e.Pins24 || e.language == ESCP24, IBM: e.language == Proprinter, UserCharacters: e.UserCharacters,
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
	case can:
		e.TakeBackLine()
	case del:
		if !e.IBM {
			e.TakeBackCharacter()
		}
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
		if b == '\n' && e.ExtraFeeds > 0 {
			e.Feed(times(e.ExtraFeeds, e.Pitch))
		}
	default:
		return false
	}
	e.updatePen()
	return true
}

func (e *escp) escape() {
	command := e.in.byte()
	if e.in.cutShort {
		return
	}
	known := e.execute(command)
	if !known {
		e.ignore(command)
	}
	e.updatePen()
}

// execute offers a command to each group in turn, until one knows it and obeys it.
func (e *escp) execute(command byte) bool {
	switch command {
	case '@':
		e.reset()
		e.restore()
		e.recogniseDriver()
	case '(':
		e.extended()
	default:
		return e.proprinter(command) || e.typeface(command) || e.characterSize(command) ||
			e.horizontal(command) || e.vertical(command) || e.graphics(command)
	}
	return true
}

// ignore skips a command that does not change the text, or that is not supported.
func (e *escp) ignore(command byte) {
	switch command {
	case '#', '6', '7', '8', '9', '<': // eighth bit, upper controls, paper sensor, direction
	case 0x19, 'U', 's', 'i': // feeder, direction, speed
		e.in.skip(1)
	case '/', 'I', 'h', 'm', 'q':
		if n := e.in.byte(); n != 0 && n != '0' {
			e.unknown(esc, command, n)
		}
	case 'b':
		if channel, stops := e.in.byte(), e.stops(0, e.Pitch); channel == 0 {
			e.RowTabs = stops
		}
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
