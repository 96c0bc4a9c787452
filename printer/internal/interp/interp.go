// Package interp reads transparent print data and drives a carriage with it:
// plain text, and the text commands of ESC/P, PCL 5 and ECMA-48.
package interp

import (
	"io"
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
	// Guessed asks for a note whenever the upper half of Charset is relied on.
	Guessed bool
	Paper   page.Size
	// CRIsNewline is for text files whose lines end in CR alone.
	CRIsNewline bool
	// DetectEarly detects the language from the bytes at hand, without waiting for more.
	DetectEarly bool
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

func (p *Interpreter) choose(language Language) {
	if language == Text {
		p.dialect = &plainText{real: &p.machine}
	} else {
		p.dialect = newDialect(language, &p.machine)
	}
}

func newDialect(language Language, m *machine) dialect {
	switch language {
	case ESCP:
		return newESCP(m)
	case PCL:
		return newPCL(m)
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
		case b >= utf8.RuneSelf && p.Charset == nil:
			p.printUTF8(b)
		case isControl(p.runes[b]):
			p.act(b)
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
