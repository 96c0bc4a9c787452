package interp

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
)

// maxDocuments bounds the files that one job can make; the last takes the rest.
const maxDocuments = 1000

var (
	// morePDF is what follows a %%EOF that is not the last: an update, the body
	// of a linearized file, or the end of an attachment.
	morePDF = regexp.MustCompile(`^(?:[0-9]+\s+[0-9]+\s+obj|xref|endstream|%[^P])`)
	// postScript is what follows the % that starts a program. After a bare %!, a
	// sign of the language must come soon, since text can start so too.
	postScript = regexp.MustCompile(`^!(?:PS|[ \t]*[\r\n]|(?s:.*)(?:%%|/[A-Za-z]|\b(?:moveto|showpage|def)\b))`)
)

// foreignDocument takes a PDF or PostScript file whose first byte, %, was just read.
func (p *Interpreter) foreignDocument() bool {
	switch {
	case p.in.at("PDF-1.") || p.in.at("PDF-2."):
		p.endPages()
		p.documents++
		p.copyPDF(p.sink.Document())
	case p.in.at("!") && postScript.Match(p.in.peek(256)):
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
