// Package interp reads transparent print data and drives a carriage with it:
// plain text, and the text commands of ESC/P, PCL 5 and ECMA-48.
package interp

import (
	"io"
	"slices"
	"unicode/utf8"

	"vipterm/internal/charset"
	"vipterm/printer/internal/page"
)

// Language is a command set, named as in profiles.
type Language string

const (
	Detect Language = "auto"
	Text   Language = "text"
	ESCP   Language = "escp"
	PCL    Language = "pcl"
	ANSI   Language = "ansi"
)

// Control characters.
const (
	so  = 0x0E
	si  = 0x0F
	dc2 = 0x12
	dc4 = 0x14
	esc = 0x1B
	del = 0x7F
	csi = 0x9B
)

// Options are the printer's front panel.
type Options struct {
	Language Language
	Charset  *charset.Set // nil for UTF-8
	// Assumed says that nobody chose Charset, so a stream's hint outweighs it.
	Assumed bool
	Paper   page.Size
	// CRIsNewline is for text files whose lines end in CR alone.
	CRIsNewline bool
	// Hasty detects the language from the bytes at hand, without waiting for more.
	Hasty bool
}

// Sink takes what a stream yields, in order.
type Sink interface {
	// Page takes a finished page, which it must not keep.
	Page(*page.Page)
	// Document returns where to write a PDF that the stream holds ready-made.
	Document() io.Writer
}

// dialect is one language's part in the work.
type dialect interface {
	// escape acts on the command whose ESC has just been read.
	escape()
	// control acts on a control character, or returns false to leave it its plain meaning.
	control(b byte) bool
}

// machine is the state that all languages share.
type machine struct {
	*page.Carriage
	Options
	in    *input
	notes *Notes
	runes table
	// italicHigh makes the upper half of the table the lower half in italics.
	italicHigh bool
	tabs       []page.Length // nil for a stop every eight columns
	rowTabs    []page.Length
	concealed  bool // characters take their room and are not printed
	sawCR      bool
	turned     bool // PJL made landscape the default
}

// Interpreter is one printer. Its settings last from one run of data to the next.
type Interpreter struct {
	machine
	sink      Sink
	dialect   dialect // nil while the stream has been plain text
	documents int
}

// New returns a printer as it is when switched on.
func New(options Options, sink Sink, notes *Notes) *Interpreter {
	p := &Interpreter{sink: sink, machine: newMachine(options, &input{}, sink.Page, notes)}
	p.choose(options.Language)
	return p
}

func newMachine(options Options, in *input, emit func(*page.Page), notes *Notes) machine {
	m := machine{Carriage: page.NewCarriage(emit), Options: options, in: in, notes: notes}
	m.reset()
	return m
}

func (m *machine) reset() {
	m.Reset()
	m.runes, m.tabs, m.rowTabs = tableOf(m.Charset), nil, nil
	m.italicHigh, m.concealed = false, false
}

func (p *Interpreter) choose(language Language) {
	if language == Text {
		p.dialect = &deaf{real: &p.machine}
	} else {
		p.dialect = newDialect(language, &p.machine)
	}
}

func newDialect(language Language, m *machine) dialect {
	switch language {
	case ESCP:
		return newEpson(m)
	case PCL:
		return newLaser(m)
	case ANSI:
		return newECMA(m)
	default:
		return nil
	}
}

// Run prints data to its end and finishes the last page. It fails only if reading does.
func (p *Interpreter) Run(data io.Reader) error {
	p.in.open(data)
	for {
		b, ok := p.in.next()
		switch {
		case !ok:
			p.endPages()
			return p.in.failure()
		case b == '%' && !p.Inked() && p.foreignDocument():
		case b < ' ' || b >= del && p.Charset != nil && isControl(p.runes[b]) || b == del:
			p.act(b)
		case b >= utf8.RuneSelf && p.Charset == nil:
			p.put(p.in.finishRune())
		default:
			p.print(b)
		}
	}
}

func (p *Interpreter) endPages() {
	p.notes.AddCount(BlankPages, p.Close(), "")
	if p.in.cutShort {
		p.notes.Add(CutShort, nil)
	}
	p.in.cutShort = false
}

func (p *Interpreter) act(b byte) {
	if b == esc && p.in.accept(exitLanguage) {
		p.jobControl()
		return
	}
	if p.dialect == nil && (b == esc || b == so || b == si || b == csi) {
		p.choose(p.detect(b))
	}
	switch {
	case b == esc:
		p.dialect.escape()
	case p.dialect == nil || !p.dialect.control(b):
		p.plainControl(b)
	}
}

func (m *machine) plainControl(b byte) {
	switch b {
	case '\r':
		m.sawCR = true
		m.Return()
		if m.CRIsNewline {
			m.NewLine()
		}
	case '\n':
		m.NewLine()
	case '\f':
		m.Return()
		m.FormFeed()
	case '\b':
		m.Backspace()
	case '\t':
		m.tab()
	case '\v':
		m.verticalTab()
	case 0, '\a', 0x03, 0x04, 0x11, 0x13, 0x1A, del: // padding, bell, flow control and end-of-file marks
	default:
		if b > del {
			m.notes.Add(UndefinedByte, []byte{b})
		} else {
			m.unknown(b)
		}
	}
}

// lineFeed keeps the column, as PCL and ECMA-48 demand, except in a stream that
// has had no CR: that is a Unix file, which would run off the page in steps.
func (m *machine) lineFeed(returns bool) {
	if returns || !m.sawCR {
		m.Return()
	}
	m.Feed(m.Pitch)
}

func (m *machine) tab() {
	if m.tabs == nil {
		step := 8 * m.Advance
		m.MoveX(m.Left + (max(m.X-m.Left, 0)/step+1)*step)
	} else if at, _ := slices.BinarySearch(m.tabs, m.X+1); at < len(m.tabs) {
		m.MoveX(m.tabs[at])
	}
}

func (m *machine) verticalTab() {
	m.Return()
	switch at, _ := slices.BinarySearch(m.rowTabs, m.Y()+1); {
	case len(m.rowTabs) == 0:
		m.Feed(m.Pitch)
	case at < len(m.rowTabs):
		m.Feed(m.rowTabs[at] - m.Y())
	default:
		m.FormFeed()
	}
}

// withStop returns the sorted stops with one more, up to a number that no printer exceeds.
func withStop(stops []page.Length, stop page.Length) []page.Length {
	if at, found := slices.BinarySearch(stops, stop); !found && len(stops) < 256 {
		return slices.Insert(stops, at, stop)
	}
	return stops
}

func (m *machine) print(b byte) {
	switch r := m.runes[b]; {
	case m.italicHigh && b > del:
		style := m.Style
		m.Style |= page.Italic
		m.put(m.runes[b&del])
		m.Style = style
	case r == utf8.RuneError:
		m.notes.Add(UndefinedByte, []byte{b})
		m.put(r)
	default:
		m.put(r)
	}
}

func (m *machine) put(r rune) {
	switch {
	case m.concealed:
		m.Put(' ')
	case !isControl(r):
		m.Put(r)
	}
}

// printLiteral prints the next n bytes as characters, with a space for each control.
func (m *machine) printLiteral(n int) {
	for ; n > 0 && !m.in.cutShort; n-- {
		if b := m.in.byte(); isControl(m.runes[b]) {
			m.Put(' ')
		} else {
			m.print(b)
		}
	}
}

func isControl(r rune) bool { return r < ' ' || r >= del && r < 0xA0 }

func (m *machine) unknown(command ...byte) { m.notes.Add(UnknownCommand, command) }

// times returns n units, or as many as keep sums of lengths from overflowing.
func times(n int, unit page.Length) page.Length {
	const limit = int64(4 * page.MaxWidth)
	return page.Length(min(max(int64(n)*int64(unit), -limit), limit))
}
