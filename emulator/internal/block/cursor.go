package block

// Address moves the cursor to a row and column of screen memory, counted from
// 1. It reports false if it had to take the nearest cell instead.
func (t *Terminal) Address(row, col int) bool {
	p := t.out()
	p.place(max(0, min(row, len(p.rows))-1), max(0, min(col, p.cols)-1))
	p.addressed = true
	return t.toStatus || p.y == row-1 && p.x == col-1
}

// Cursor returns the cursor's row and column in screen memory, counted from 1.
func (t *Terminal) Cursor() (row, col int) { return t.out().y + 1, t.out().x + 1 }

// MoveRows moves the cursor n rows down, wrapping around the page.
func (t *Terminal) MoveRows(n int) { t.MoveCells(n * t.out().cols) }

// MoveCells moves the cursor n cells right, wrapping from row to row and around the page.
func (t *Terminal) MoveCells(n int) { t.out().moveTo(t.out().pos() + n) }

// Home moves the cursor to the first visible cell.
func (t *Terminal) Home() { t.out().place(t.out().top, 0) }

// MemoryHome moves the cursor to the first cell of screen memory.
func (t *Terminal) MemoryHome() { t.out().place(0, 0) }

// FormHome is Home, or in a form the start of the first input field.
func (t *Terminal) FormHome() {
	t.Home()
	if t.outIsForm() {
		t.toField(t.screen.inputFrom(0))
	}
}

func (t *Terminal) toField(f field, found bool) {
	if found {
		t.screen.moveTo(f.from)
	}
}

// CarriageReturn moves the cursor to the first column.
func (t *Terminal) CarriageReturn() {
	p := t.out()
	carry, carrying := p.carry, p.carrying
	p.place(p.y, 0)
	p.carry, p.carrying = carry, carrying
}

// LineFeed moves the cursor down. On the last row it scrolls or overflows.
func (t *Terminal) LineFeed() {
	t.keyed.hostEndedLine()
	if !t.toStatus {
		t.nextRow(t.screen.x)
	}
}

// Tab moves the cursor to the next tab stop, or in a form to the next input field.
func (t *Terminal) Tab() {
	p := t.out()
	switch {
	case !t.outIsForm():
		p.place(p.y, min(t.stopAfter(p.x, p.cols), p.cols-1))
	case p.filled:
		t.toField(p.inputFrom(p.next()))
	default:
		t.toField(p.inputFrom(p.pos() + 1))
	}
}

// BackTab is the reverse of Tab.
func (t *Terminal) BackTab() {
	if p := t.out(); t.outIsForm() {
		t.toField(p.inputBefore(p.pos()))
	} else {
		p.place(p.y, t.stopBefore(p.x))
	}
}

// stopAfter returns the first tab stop right of column x, or cols.
func (t *Terminal) stopAfter(x, cols int) int {
	x++
	for x < cols && !t.tabs[x] {
		x++
	}
	return x
}

func (t *Terminal) stopBefore(x int) int {
	x--
	for x > 0 && !t.tabs[x] {
		x--
	}
	return max(x, 0)
}

// SetTabStop sets or clears the stop in the cursor's column, for all rows.
func (t *Terminal) SetTabStop(set bool) { t.tabs[t.out().x] = set }

// ClearTabStops clears every stop.
func (t *Terminal) ClearTabStops() { t.tabs = [MaxCols]bool{} }

// ScrollView moves the visible part n rows on through screen memory, taking the cursor along if it must.
func (t *Terminal) ScrollView(n int) {
	p := &t.screen
	top, pos := p.scrolledView(n)
	p.top = top
	if pos != p.pos() {
		p.moveTo(pos)
	}
}
