package block

import (
	"vipterm/emulator"
	"vipterm/internal/term"
)

// encoder turns parts of the screen into a message.
type encoder struct {
	term.Message
	t        *Terminal
	omit     emulator.Style // cells in these styles count as spaces
	graphics bool
}

// form adds the fields that a form sends, in screen order, within any marks that the host has set.
func (e *encoder) form() {
	p, settings := &e.t.screen, &e.t.config.Settings
	from, to := 0, p.size()
	if e.t.transmit.pinned {
		from = e.t.transmit.start
	}
	if e.t.transmit.end != nowhere {
		to = e.t.transmit.end
	}
	sent := 0
	for f := range p.fields(0) {
		if f.to <= from || f.from >= to || f.Rule&NeverSent != 0 || !f.input && f.Rule&AlwaysSent == 0 {
			continue
		}
		if sent++; sent > 1 {
			e.Data = append(e.Data, settings.FieldSeparator...)
		}
		if f.Rule&(SentIfModified|modified|AlwaysSent) != SentIfModified {
			e.span(max(f.from, from), min(f.to, to))
		}
	}
	if sent > 0 && settings.TrailingSeparator {
		e.Data = append(e.Data, settings.FieldSeparator...)
	}
}

// rows adds a span row by row. A span that ends in a first column ends with the row separator.
func (e *encoder) rows(from, to int) {
	p := &e.t.screen
	endsWithRow := p.pending && to == p.next() || to == p.size()
	for from < to {
		_, end := p.rowSpan(from)
		e.span(from, min(end, to))
		if from = end; end < to || end == to && !endsWithRow {
			e.Data = append(e.Data, e.t.config.Settings.RowSeparator...)
		}
	}
}

// wholeRows adds full rows. Space suppression drops the blank ones at the end.
func (e *encoder) wholeRows(from, to int) {
	p := &e.t.screen
	if e.t.spaceSuppression {
		to = p.textEnd(from, to)
	}
	for pos := from; pos < to; pos += p.cols {
		if pos > from {
			e.Data = append(e.Data, e.t.config.Settings.RowSeparator...)
		}
		e.span(pos, pos+p.cols)
	}
}

// span adds the text of one field or row.
func (e *encoder) span(from, to int) {
	p := &e.t.screen
	p.work += to - from
	if e.t.spaceSuppression {
		to = p.textEnd(from, to)
	}
	begin := len(e.Data)
	for from < to {
		start, end := p.rowSpan(from)
		for _, c := range e.t.styledRow(p, from/p.cols)[from-start : min(end, to)-start] {
			e.cell(c)
		}
		from = end
	}
	e.shift(false)
	for e.omit != 0 && e.t.spaceSuppression && len(e.Data) > begin && e.Data[len(e.Data)-1] == ' ' {
		e.Data = e.Data[:len(e.Data)-1] // or the length of a password would show
	}
}

func (e *encoder) cell(c emulator.Cell) {
	if c.Style&e.omit != 0 {
		e.character(' ')
		return
	}
	from := len(e.Data)
	e.character(c.Rune)
	if !isSecret(c) {
		return
	}
	if last := len(e.Secrets) - 1; last >= 0 && e.Secrets[last].To == from {
		e.Secrets[last].To = len(e.Data)
	} else {
		e.Secrets = append(e.Secrets, term.Span{From: from, To: len(e.Data)})
	}
}

// character adds the byte that a rune on the screen came from.
func (e *encoder) character(r rune) {
	b, ok := e.t.config.Charset.Encode(r)
	graphic := !ok && r < gapBase
	if !ok {
		b = byte(r) // right for a gap, and for ASCII shown before the protocol was agreed
	}
	if graphic {
		b, graphic = e.graphicCode(r, b)
	}
	e.shift(graphic)
	e.Data = append(e.Data, b)
}

func (e *encoder) graphicCode(r rune, otherwise byte) (byte, bool) {
	for code, glyph := range e.t.presentation.Graphics {
		if glyph == r {
			return code, true
		}
	}
	return otherwise, false
}

func (e *encoder) shift(graphics bool) {
	switch {
	case graphics && !e.graphics:
		e.Data = append(e.Data, e.t.presentation.GraphicsOn...)
	case !graphics && e.graphics:
		e.Data = append(e.Data, e.t.presentation.GraphicsOff...)
	}
	e.graphics = graphics
}
