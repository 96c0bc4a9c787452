package interp

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"

	"vipterm/printer/internal/page"
)

const (
	// exitLanguage follows ESC in PJL's Universal Exit Language command.
	exitLanguage = "%-12345X"
	// maxDocuments bounds the files that one job can make; the last takes the rest.
	maxDocuments = 1000
)

var (
	pjlSetting = regexp.MustCompile(`^\s*(?:ENTER|SET)\s+([A-Z]+)\s*=\s*([A-Z0-9]+)`)
	// morePDF is what follows a %%EOF that is not the last: an update, the body
	// of a linearized file, or the end of an attachment.
	morePDF = regexp.MustCompile(`^(?:[0-9]+\s+[0-9]+\s+obj|xref|endstream|%[^P])`)
)

// jobControl ends the current language and reads the PJL lines that follow.
func (p *Interpreter) jobControl() {
	p.Flush()
	p.reset()
	p.X, p.Format = 0, page.Format{}
	p.MoveY(0)
	language, turned := p.Language, false
	for p.skipLineEnds(); p.in.accept("@PJL"); {
		setting := pjlSetting.FindStringSubmatch(strings.ToUpper(string(p.in.line())))
		switch {
		case setting == nil:
		case setting[1] == "ORIENTATION":
			turned = setting[2] == "LANDSCAPE"
		case setting[1] == "PAPER" && setting[2] == "A4":
			p.Paper = page.A4
		case setting[1] == "PAPER" && setting[2] == "LETTER":
			p.Paper = page.Letter
		case setting[1] == "LANGUAGE" && setting[2] == "PCL":
			if language == Detect {
				language = PCL
			}
		case setting[1] == "LANGUAGE" && setting[2] != "PDF" && !strings.HasPrefix(setting[2], "E"): // ESCP, EPSON
			p.skipLanguage(setting[2])
		}
	}
	p.turned = turned
	p.choose(language)
}

// skipLineEnds passes over what some hosts put between the exit command and PJL.
func (p *Interpreter) skipLineEnds() {
	for _, end := range []string{"\r\n", "\n"} {
		if p.in.at(end + "@PJL") {
			p.in.skip(len(end))
		}
	}
}

func (p *Interpreter) skipLanguage(name string) {
	p.notes.AddCount(ForeignLanguage, 1, name)
	p.in.skipTo("\x1b" + exitLanguage)
}

// foreignDocument takes a PDF or PostScript file whose first byte, %, was just read.
func (p *Interpreter) foreignDocument() bool {
	switch {
	case p.in.at("PDF-1.") || p.in.at("PDF-2."):
		p.endPages()
		p.documents++
		p.copyPDF(p.sink.Document())
	case p.in.at("!PS"):
		p.skipLanguage("POSTSCRIPT")
	default:
		return false
	}
	return true
}

// copyPDF copies one file, for a host may send several in a job. The sink keeps any write error.
func (p *Interpreter) copyPDF(out io.Writer) {
	write := func(data []byte) { _, _ = out.Write(data) }
	write([]byte{'%'})
	for {
		chunk, err := p.in.reader.ReadSlice('%')
		write(chunk)
		if errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		if err != nil {
			return
		}
		if !p.in.accept("%EOF") {
			continue
		}
		write([]byte("%EOF"))
		for next := p.in.peek(1); bytes.ContainsAny(next, " \t\r\n\x00"); next = p.in.peek(1) {
			write(next)
			p.in.skip(1)
		}
		if p.documents < maxDocuments && !morePDF.Match(p.in.peek(32)) {
			return
		}
	}
}
