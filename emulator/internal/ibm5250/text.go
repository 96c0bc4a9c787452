package ibm5250

import (
	"bytes"
	"fmt"
	"strings"

	"vipterm/internal/term"
)

// pcCommand opens the hidden text with which STRPCCMD asks for a program to be run.
const pcCommand = "\x27\x80\xFC\xD7\xC3\xD6\x40\x83\x80\xA1\x80"

// writeText stores the bytes just read, starting at an offset in the record.
func (t *terminal) writeText(s *stream, from int) fault {
	text := s.data[from:s.at]
	if len(text) > len(t.text)-t.address {
		s.at = from // so that it is concealed with the rest
		return textPastEnd
	}
	if len(text) > 0 {
		t.noteText(s, from, t.penAt(t.address))
	}
	if bytes.Contains(text, []byte(pcCommand)) {
		t.line.Unknown([]byte(pcCommand))
	}
	copy(t.text[t.address:], text)
	t.advanceTo(t.address + len(text))
	return noFault
}

// noteText tells the trace of the text just read, and which of it is hidden.
func (t *terminal) noteText(s *stream, from int, p pen) {
	var shown strings.Builder
	hiddenFrom := nowhere
	for i := from; i < s.at; i++ {
		b := s.data[i]
		p.advance(b, 0, 0)
		hidden := p.hidden() && !isAttribute(b) && b != 0
		switch {
		case hidden && hiddenFrom == nowhere:
			hiddenFrom = i
		case !hidden && hiddenFrom != nowhere:
			t.line.Conceal(term.Span{From: hiddenFrom, To: i})
			hiddenFrom = nowhere
		}
		if t.Explain != nil && !hidden {
			shown.WriteRune(t.glyphs[b])
		}
	}
	if hiddenFrom != nowhere {
		t.line.Conceal(term.Span{From: hiddenFrom, To: s.at})
	}
	t.classifyText(s, from)
	if t.Explain != nil {
		t.Explain(s.raw(), fmt.Sprintf("text %q", shown.String()))
	}
}
