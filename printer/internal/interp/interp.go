// Package interp reads transparent print data and makes pages of it, as the
// printer that the host had in mind would.
//
// An [Interpreter] is one printer. Its machine holds what all languages share:
// the carriage, the character table, tabs and notes. A dialect adds one
// language's commands: escp for Epson and the IBM Proprinter, pcl for the
// LaserJet, and ecma for ECMA-48. PJL (pjl.go) and ASA carriage control (asa.go)
// work above the dialects, and SCS (scs.go), which is not ASCII, beside them.
// Whatever cannot be drawn is counted in [Notes], and limits.go
// bounds what a job can demand.
package interp

import (
	"io"

	"vipterm/internal/charset"
	"vipterm/printer/internal/page"
)

// Language is a command set, named as in profiles.
type Language string

const (
	Detect     Language = "auto"
	Text       Language = "text"
	ASA        Language = "asa"
	ESCP       Language = "escp"
	ESCP24     Language = "escp24"
	Proprinter Language = "proprinter"
	PCL        Language = "pcl"
	ANSI       Language = "ansi"
	SCS        Language = "scs"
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
	// TerminalCharset is the page of SCS text, where Charset is not an EBCDIC one.
	TerminalCharset *charset.Set
	// Assumed says that nobody chose Charset, so a stream's hint outweighs it.
	Assumed bool
	// Guessed asks for a note whenever the upper half of Charset is relied on.
	Guessed bool
	Paper   page.Size
	// PageLines, when not 0, is the form's length in lines of 1/6 inch, until the
	// data sets another. In PCL it is the lines that fill a page.
	PageLines int
	// PaperIsForm makes a form as long as the paper, where PageLines is 0.
	PaperIsForm bool
	// State is what [Interpreter.State] returned after the previous job, or nil
	// for a printer that has just been switched on.
	State []byte
	// SS2 says how accented letters are spelt, beside those of Charset.
	SS2 SS2
	// CRIsNewline is for text files whose lines end in CR alone.
	CRIsNewline bool
	// DetectEarly detects the language from the bytes at hand, without waiting for more.
	DetectEarly bool
	// Sketch is for pages that will only be counted and measured. Their pictures have a place and a size, but may lack dots.
	Sketch bool
}

// Findings are what the data has shown of itself, by which a file's encoding and line ends are chosen.
type Findings struct {
	// Language is the first that was in use, or empty for plain text.
	Language Language
	// UTF8 counts the valid characters beyond ASCII, in data read as UTF-8.
	UTF8 int
	// Returns says that there was a CR, and Feeds that something moved down the page.
	Returns, Feeds bool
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
	sink Sink
	// speaking is the language of the dialect, or empty while there is none.
	speaking Language
	// inherited says that the previous job chose the dialect, and this one has not yet confirmed it.
	inherited bool
	asa       asaControl
	documents int
	stateErr  error
}

// New returns a printer in the state that the options give.
func New(options Options, sink Sink, notes *Notes) *Interpreter {
	p := &Interpreter{sink: sink, machine: newMachine(options, &input{}, sink.Page, notes)}
	p.choose(options.Language)
	if options.State != nil {
		p.stateErr = p.restore(options.State)
	}
	return p
}

// Findings returns what the data has shown so far.
func (p *Interpreter) Findings() Findings { return p.found }

// detects reports whether the data decides the dialect.
func (o *Options) detects() bool {
	return o.Language == Detect || o.Language == ASA || o.Language == ""
}

func (p *Interpreter) choose(language Language) {
	p.show, p.Overlay, p.speaking, p.inherited = nil, nil, "", false
	p.dialect = newDialect(language, &p.machine)
	if p.dialect != nil {
		p.speaking = language
	}
}

func newDialect(language Language, m *machine) dialect {
	switch language {
	case Text:
		return &plainText{real: m}
	case ESCP, ESCP24, Proprinter:
		return newESCP(m, language)
	case PCL:
		return newPCL(m)
	case ANSI:
		return newECMA(m)
	default:
		return nil
	}
}

// Run prints data to its end and finishes the last page. It fails only if
// reading does, or if the state that the printer started from is damaged.
func (p *Interpreter) Run(data io.Reader) error {
	if p.stateErr != nil {
		return p.stateErr
	}
	if p.Language == SCS {
		return p.RunSCS(data, p.runUnwrapped)
	}
	p.in.open(data)
	if p.inherited {
		p.confirmLanguage(false)
	}
	for {
		b, ok := p.in.next()
		switch {
		case !ok:
			p.endPages()
			return p.in.failure()
		case p.Language == ASA && p.carriageControl(b):
		case b == '%' && !p.Inked() && p.foreignDocument():
		case p.prints(b):
			p.print(b)
		case p.printShifted(b):
		default:
			p.act(byte(p.Runes[b]))
		}
	}
}

// flush ends the page if it has ink.
func (p *Interpreter) flush() {
	if laser, ok := p.dialect.(*pcl); ok {
		laser.endJob()
	}
	p.Flush()
	if p.found.Language == "" && p.speaking != Text {
		p.found.Language = p.speaking
	}
}

func (p *Interpreter) endPages() {
	p.flush()
	p.notes.AddCount(BlankPages, p.Close(), "")
	if p.in.cutShort {
		p.notes.Add(CutShort, nil)
	}
	p.in.cutShort, p.asa = false, asaControl{}
}

// act obeys a control character, once it is known in which language.
func (p *Interpreter) act(b byte) {
	switch {
	case b == esc && p.in.accept(exitLanguage):
		p.jobControl()
		return
	case b == esc && p.inherited:
		p.confirmLanguage(true)
	case p.dialect == nil && (b == esc || b == so || b == si || b == csi):
		p.choose(p.detect(b))
	}
	p.obey(b)
}

// confirmLanguage changes to another language if the job's first command is in
// one, as when a session prints for two kinds of printer. afterESC says that the
// command's ESC has been read. Without it, the command is looked for in the data ahead.
func (p *Interpreter) confirmLanguage(afterESC bool) {
	language, sure := detectIn(p.ahead(), afterESC, p.Inked())
	if sure && language != p.speaking {
		p.powerOn()
		p.choose(language)
	}
	p.inherited = !sure && !afterESC
}

// powerOn ends the page and drops every setting. Permanent macros and fonts stay.
func (p *Interpreter) powerOn() {
	p.flush()
	p.store.dropTemporary()
	p.Format = page.Format{}
	p.reset()
	p.X = 0
	p.MoveY(0)
}
