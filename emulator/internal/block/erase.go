package block

// Extent says which part of a page, row or field an erase covers.
type Extent uint8

// The extents, numbered as in ECMA-48. The first two include the cursor's cell.
const (
	FromCursor Extent = iota
	ToCursor
	Whole
)

func (p *page) part(extent Extent, from, to int) (int, int) {
	switch extent {
	case FromCursor:
		return p.next(), to
	case ToCursor:
		return from, p.pos() + 1
	default:
		return from, to
	}
}

// Clear removes all text and marks, and homes the cursor.
func (t *Terminal) Clear() {
	if t.toStatus {
		t.status.clear()
	} else {
		t.wipe()
	}
}

// FormFeed starts a new sheet of formatted print. It reports false on a screen.
func (t *Terminal) FormFeed() bool {
	if t.paper != nil {
		t.paper.formFeed()
	}
	return t.paper != nil
}

// ErasePage blanks part of the page, or in a form of its input fields. Marks stay.
func (t *Terminal) ErasePage(extent Extent) {
	p := t.out()
	from, to := p.part(extent, 0, p.size())
	if from == 0 && to == p.size() && !t.toStatus {
		t.leaving()
	}
	t.eraseSpan(from, to)
}

// DropMarks removes the marks in part of the page, but for one just made.
func (t *Terminal) DropMarks(extent Extent) {
	p := t.out()
	from, to := p.part(extent, 0, p.size())
	if p.marking && p.markedAt == from {
		from++
	}
	p.dropMarks(min(from, to), to)
}

// EraseRow blanks part of the cursor's row, or in a form of its input fields.
func (t *Terminal) EraseRow(extent Extent) {
	p := t.out()
	from, to := p.rowSpan(p.pos())
	t.eraseSpan(p.part(extent, from, to))
}

// EraseField blanks part of the field under the cursor, unless a form protects it.
func (t *Terminal) EraseField(extent Extent) {
	p := t.out()
	f := p.fieldAt(p.pos())
	t.eraseSpan(p.part(extent, f.from, f.to))
}

// EraseToEnd blanks the rest of the row, or in a form the rest of the field, protected or not.
func (t *Terminal) EraseToEnd() {
	if p := t.out(); t.outIsForm() {
		p.eraseText(p.next(), p.fieldAt(p.pos()).to)
	} else {
		t.EraseRow(FromCursor)
	}
}

func (t *Terminal) eraseSpan(from, to int) {
	if t.outIsForm() {
		t.screen.eraseInput(from, to)
	} else {
		t.out().erase(from, to, 0)
	}
}

// DeleteCharacters closes up the row, or in a form the field, over n characters.
func (t *Terminal) DeleteCharacters(n int) { t.shift(-n) }

func (t *Terminal) shift(n int) {
	if p := t.out(); t.outIsForm() {
		p.shiftText(p.pos(), p.fieldAt(p.pos()).to, n)
	} else {
		p.shiftRow(p.pos(), n)
	}
}

// InsertRows opens n blank rows at the cursor's. Rows pushed off the page are dropped.
func (t *Terminal) InsertRows(n int) {
	p := t.out()
	p.shiftRows(p.y, n)
	p.place(p.y, p.x)
}

// DeleteRows removes n rows from the cursor's on.
func (t *Terminal) DeleteRows(n int) { t.InsertRows(-n) }
