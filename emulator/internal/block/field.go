package block

import (
	"iter"
	"slices"

	"vipterm/emulator"
)

// Rule is a set of field properties.
type Rule uint16

// The members of a [Rule]. A field that is neither Protected nor Unprotected
// follows the site's unmarked_area setting.
const (
	Protected Rule = 1 << iota
	Unprotected
	Alphabetic
	Digits
	Numeric
	DigitsAndSigns // every character from 0x20 to 0x3F
	MustEnter
	MustFill
	Justify
	ZeroFill
	SentIfModified
	AlwaysSent
	NeverSent
	NotPrinted
	Concealed // hidden over the whole field, even one that spans rows
	modified  // the operator has changed the field since the host marked it
)

// Mark is what the host has attached to a position. It takes no cell.
type Mark struct {
	// Style and Color last to the next mark or the end of the row.
	Style emulator.Style
	Color emulator.Color
	// Starts is set if a field begins here; only then do Rule and Code count.
	Starts bool
	Rule   Rule
	Code   byte // the attribute byte, where the presentation has one
	x      uint8
}

func (m *Mark) startField(rule Rule, code byte) {
	m.Starts = true
	m.Rule, m.Code = rule, code
}

// mark returns the mark in column x, making an empty one if there is none.
func (r *row) mark(x int) *Mark {
	i, found := r.findMark(x)
	if !found {
		r.marks = slices.Insert(r.marks, i, Mark{x: uint8(x)})
	}
	return &r.marks[i]
}

func (r *row) findMark(x int) (index int, found bool) {
	i := len(r.marks)
	for i > 0 && int(r.marks[i-1].x) >= x {
		i--
	}
	return i, i < len(r.marks) && int(r.marks[i].x) == x
}

// shiftMarks moves the marks right of column x by n. Of two that meet, the later stays.
func (r *row) shiftMarks(x, n, cols int) {
	kept := r.marks[:0]
	for _, m := range r.marks {
		if int(m.x) > x {
			to := max(int(m.x)+n, x)
			if to >= cols {
				break
			}
			m.x = uint8(to)
		}
		if last := len(kept) - 1; last >= 0 && kept[last].x == m.x {
			kept = kept[:last]
		}
		kept = append(kept, m)
	}
	r.marks = kept
}

// dropMarks removes the marks of a span.
func (p *page) dropMarks(from, to int) {
	for y := from / p.cols; y*p.cols < to; y++ {
		r := p.row(y)
		i, _ := r.findMark(from - y*p.cols)
		j, _ := r.findMark(to - y*p.cols)
		r.marks = slices.Delete(r.marks, i, j)
	}
}

// field is a span of cells under one mark. Its Mark is zero in an area that the host never marked.
type field struct {
	Mark
	from, to int
	input    bool
}

func (f field) holds(pos int) bool { return f.from <= pos && pos < f.to }

func (p *page) newField(m Mark, from int) field {
	return field{Mark: m, from: from, input: m.Rule&Unprotected != 0 || m.Rule&Protected == 0 && p.unmarkedIsInput}
}

// fieldStart returns the field that holds pos, less its end.
func (p *page) fieldStart(pos int) field {
	for y := pos / p.cols; ; y-- {
		for _, m := range slices.Backward(p.row(y).marks) {
			if from := y*p.cols + int(m.x); m.Starts && from <= pos {
				return p.newField(m, from)
			}
		}
		if y == 0 || !p.fieldsSpanRows {
			return p.newField(Mark{}, y*p.cols)
		}
	}
}

// fields yields the field that holds pos and all after it.
func (p *page) fields(pos int) iter.Seq[field] {
	return func(yield func(field) bool) { p.walkFields(pos, yield) }
}

func (p *page) walkFields(pos int, yield func(field) bool) {
	f := p.fieldStart(pos)
	// begin ends the present field at from and starts the next. It reports false once yield has had enough.
	begin := func(m Mark, from int) bool {
		f.to = from
		if from > f.from && !yield(f) {
			return false
		}
		f = p.newField(m, from)
		return true
	}
	for y := pos / p.cols; y < len(p.rows); y++ {
		if !p.fieldsSpanRows && y*p.cols > pos && !begin(Mark{}, y*p.cols) {
			return
		}
		p.work += 1 + len(p.row(y).marks)
		for _, m := range p.row(y).marks {
			if from := y*p.cols + int(m.x); m.Starts && from > pos && !begin(m, from) {
				return
			}
		}
	}
	begin(Mark{}, p.size())
}

// fieldAt returns the first field that walkFields would yield. It is asked several times for each key.
func (p *page) fieldAt(pos int) field {
	f := p.fieldStart(pos)
	for y := pos / p.cols; y < len(p.rows); y++ {
		marks := p.row(y).marks
		p.work += 1 + len(marks)
		for _, m := range marks {
			if from := y*p.cols + int(m.x); m.Starts && from > pos {
				f.to = from
				return f
			}
		}
		if !p.fieldsSpanRows {
			f.to = (y + 1) * p.cols
			return f
		}
	}
	f.to = p.size()
	return f
}

// inputFrom returns the first input field that starts at pos or later or,
// failing that, the first of the page.
func (p *page) inputFrom(pos int) (field, bool) {
	if pos < p.size() {
		for f := range p.fields(pos) {
			if f.input && f.from >= pos {
				return f, true
			}
		}
	}
	if pos == 0 {
		return field{}, false
	}
	return p.inputFrom(0)
}

// inputBefore returns the last input field that starts before pos or, failing
// that, the last of the page.
func (p *page) inputBefore(pos int) (field, bool) {
	if f, ok := p.lastInput(pos); ok {
		return f, true
	}
	return p.lastInput(p.size())
}

// lastInput returns the last input field that starts before pos.
func (p *page) lastInput(pos int) (field, bool) {
	for pos > 0 {
		f := p.fieldAt(pos - 1)
		if f.input {
			return f, true
		}
		pos = f.from
	}
	return field{}, false
}

// inputCell returns the first input cell at or after pos, with its field.
func (p *page) inputCell(pos int) (int, field, bool) {
	if pos < p.size() {
		if f := p.fieldAt(pos); f.input {
			return pos, f, true
		}
	}
	f, ok := p.inputFrom(pos)
	return f.from, f, ok
}

// eraseInput blanks what lies in input fields of a span.
func (p *page) eraseInput(from, to int) {
	if from >= to {
		return
	}
	for f := range p.fields(from) {
		if f.from >= to {
			break
		}
		if f.input {
			p.eraseText(max(f.from, from), min(f.to, to))
		}
	}
}

// touch records that the operator has changed a field.
func (p *page) touch(f field) {
	if f.Starts {
		p.row(f.from / p.cols).mark(int(f.x)).Rule |= modified
	}
}
