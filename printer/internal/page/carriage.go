package page

import (
	"cmp"
	"slices"
)

const (
	// longForm is 12-inch paper. A stream that never names its page length gets
	// pages this long if it ends them with form feeds, and FormLength otherwise.
	longForm = 12 * Inch
	// These bound the memory of one page. Text beyond them goes on the next page.
	maxGlyphs = 100_000
	maxLines  = 2_000
)

// Form says where a page's text begins and ends.
type Form struct{ Length, Top, Bottom Length }

// Carriage is a print head over paper.
type Carriage struct {
	Pen
	Format
	X           Length
	Left, Right Length // the margins
	Pitch       Length // of lines
	// Overlay, when not nil, is asked for the stored form of each finished page.
	Overlay func() *Page
	// Full, when not nil, is told of each mark of a buffered character that the page had no room for.
	Full func()

	y       Length
	form    Form
	named   bool // the form's length was given, and is not the default
	long    bool // a form feed has ended a page longer than FormLength
	ejected bool // line feeds have just ejected a page, which a form feed must not do again
	lines   []Line
	current int // the index in lines of the line last written
	glyphs  int // how many the lines hold
	marks   markList
	buffer  lineBuffer
	out     BlankFilter
}

// NewCarriage returns a carriage that passes each finished page to emit, which
// must not keep it.
func NewCarriage(emit func(*Page)) *Carriage {
	c := &Carriage{out: BlankFilter{Emit: emit}}
	c.Reset()
	return c
}

// Reset restores the pen, margins, spacing and form. The paper does not move.
func (c *Carriage) Reset() {
	c.printBuffer()
	c.Pen = DefaultPen()
	c.Left = 0
	c.Right = MaxWidth
	c.Pitch = LinePitch
	c.form, c.named = Form{Length: FormLength, Bottom: FormLength}, false
}

// Form returns the current form.
func (c *Carriage) Form() Form { return c.form }

// Settings are what a carriage keeps from one job to the next.
type Settings struct {
	Pen                Pen
	Format             Format
	Left, Right, Pitch Length
	Form               *Form // nil for the default
}

// Settings returns what Restore takes.
func (c *Carriage) Settings() Settings {
	settings := Settings{Pen: c.Pen, Format: c.Format, Left: c.Left, Right: c.Right, Pitch: c.Pitch}
	if form := c.form; c.named {
		settings.Form = &form
	}
	return settings
}

// Restore sets up an unused carriage, with its head at the start of the form.
func (c *Carriage) Restore(settings Settings) {
	c.Reset()
	c.Pen = settings.Pen
	c.Format = settings.Format
	c.Left = settings.Left
	c.Right = settings.Right
	c.Pitch = settings.Pitch
	if settings.Form != nil {
		c.SetForm(*settings.Form)
	}
	c.X, c.y = c.Left, c.form.Top
}

// SetForm changes the form, unless it leaves no room for a line.
func (c *Carriage) SetForm(form Form) {
	if form.Length <= MaxLength && form.Top >= 0 && form.Bottom <= form.Length && form.Bottom-form.Top >= LinePitch {
		c.form, c.named = form, true
	}
}

// SetMargins changes the margins, unless they leave no room for a character.
func (c *Carriage) SetMargins(left, right Length) {
	right = min(right, MaxWidth)
	if left < 0 || right-left < Pica {
		return
	}
	if c.X == c.Left || c.X < left {
		c.X = left
	}
	c.Left, c.Right = left, right
}

// Y returns the distance of the current line from the top of the page.
func (c *Carriage) Y() Length { return c.y }

// MoveX moves along the line.
func (c *Carriage) MoveX(x Length) { c.X = min(max(x, 0), MaxWidth) }

// MoveY moves within the page.
func (c *Carriage) MoveY(y Length) {
	c.printBuffer()
	c.y, c.ejected = min(max(y, -Baseline), c.limit()-1), false
}

func (c *Carriage) limit() Length {
	if c.named {
		return c.form.Length
	}
	return longForm
}

// Return goes to the left margin.
func (c *Carriage) Return() {
	c.printBuffer()
	c.X = c.Left
}

// Backspace goes back one character.
func (c *Carriage) Backspace() {
	c.printBuffer()
	c.X = max(c.X-c.Advance, min(c.X, c.Left))
}

// NewLine goes to the start of the next line.
func (c *Carriage) NewLine() {
	c.Return()
	c.Feed(c.Pitch)
}

// Feed advances the paper, onto the next page at most.
func (c *Carriage) Feed(distance Length) {
	c.printBuffer()
	c.ejected = false
	c.y += min(distance, c.form.Length)
	switch {
	case !c.named && c.y > longForm:
		c.tearOff(FormLength)
	case c.named && c.y >= c.form.Bottom:
		beyond := c.y - c.form.Bottom
		c.eject()
		// On a form without margins, the rest of the feed carries over to the next page.
		if c.form.Bottom-c.form.Top == c.form.Length {
			c.y = beyond % c.form.Length
		}
		c.ejected = c.y == c.form.Top
	}
}

// FormFeed ends the page.
func (c *Carriage) FormFeed() {
	c.printBuffer()
	if !c.ejected {
		c.long = c.long || c.overhangs()
		c.eject()
	}
	c.ejected = false
}

// Flush ends the page if it has ink.
func (c *Carriage) Flush() {
	c.printBuffer()
	if !c.long && c.overhangs() {
		c.tearOff(FormLength)
	}
	if c.Inked() {
		c.eject()
	}
	c.y, c.ejected = c.form.Top, false
}

// Close ends a run of pages, and returns what [BlankFilter.End] does.
func (c *Carriage) Close() int {
	c.Flush()
	c.Return()
	return c.out.End()
}

// Shift moves the head and all ink on the page.
func (c *Carriage) Shift(right, down Length) {
	c.X, c.y = c.X+right, c.y+down
	for i, mark := range c.marks.all {
		c.marks.all[i] = mark.moved(right, down)
	}
	for i := range c.lines {
		line := &c.lines[i]
		line.Y += down
		for _, glyphs := range [][]Glyph{line.Glyphs, line.Over} {
			for k := range glyphs {
				glyphs[k].X += right
			}
		}
	}
}

// StartForm makes the current line the top of a form. Any ink above it ends a page.
func (c *Carriage) StartForm() {
	c.printBuffer()
	inkAbove := len(c.lines) > 0 && c.lines[0].Y < c.y || slices.ContainsFunc(c.marks.all, func(m Mark) bool { return m.Y < c.y })
	if inkAbove {
		c.tearOff(c.y)
	} else {
		c.Shift(0, -c.y)
	}
}

// Inked reports whether the current page has ink.
func (c *Carriage) Inked() bool { return len(c.lines) > 0 || len(c.marks.all) > 0 || c.buffer.inked() }

// Add puts a mark on the page, and reports whether the page's limits had room for it.
func (c *Carriage) Add(mark Mark) bool {
	c.ejected = false
	return c.marks.add(mark)
}

// overhangs reports whether ink begins below the end of a default form.
func (c *Carriage) overhangs() bool {
	if c.named {
		return false
	}
	return len(c.lines) > 0 && c.lines[len(c.lines)-1].Y >= FormLength ||
		slices.ContainsFunc(c.marks.all, func(m Mark) bool { return m.Y >= FormLength })
}

// tearOff ends the page at a distance from its top, and carries the ink below over to the next.
func (c *Carriage) tearOff(length Length) {
	cut, _ := c.find(length)
	below := c.marks.removeFrom(length)
	c.deliver(c.lines[:cut])
	for _, mark := range below {
		c.marks.add(mark.moved(0, -length))
	}
	kept := len(c.lines) - cut
	c.glyphs = 0
	for i := range kept { // Swapping keeps every line's buffer for reuse.
		c.lines[i], c.lines[cut+i] = c.lines[cut+i], c.lines[i]
		c.lines[i].Y -= length
		c.glyphs += len(c.lines[i].Glyphs) + len(c.lines[i].Over)
	}
	c.lines = c.lines[:kept]
	c.y = max(c.y-length, 0)
}

func (c *Carriage) eject() {
	c.deliver(c.lines)
	c.lines = c.lines[:0]
	c.glyphs = 0
	c.y = c.form.Top
}

func (c *Carriage) deliver(lines []Line) {
	page := &Page{Format: c.Format, Length: c.form.Length, Lines: lines, Marks: joinBands(c.marks.all)}
	if c.Overlay != nil {
		page.Overlay = c.Overlay()
	}
	c.out.Add(page)
	c.marks.clear()
}

func (c *Carriage) find(y Length) (int, bool) {
	return slices.BinarySearchFunc(c.lines, y, func(line Line, y Length) int { return cmp.Compare(line.Y, y) })
}

// line returns the line under the head, making it if need be.
func (c *Carriage) line() *Line {
	if c.current < len(c.lines) && c.lines[c.current].Y == c.y && c.glyphs < maxGlyphs {
		return &c.lines[c.current]
	}
	if !c.named && c.y >= longForm {
		c.tearOff(FormLength)
	}
	if c.glyphs >= maxGlyphs || len(c.lines) >= maxLines {
		y := c.y
		c.eject()
		c.y = y
	}
	at, found := c.find(c.y)
	if !found {
		line := Line{Y: c.y, Pitch: cmp.Or(c.Pitch, LinePitch)}
		if n := len(c.lines); n < cap(c.lines) {
			if spare := c.lines[:n+1][n].Glyphs; cap(spare) <= 512 {
				line.Glyphs = spare[:0]
			}
		}
		c.lines = slices.Insert(c.lines, at, line)
	}
	c.current, c.ejected = at, false
	return &c.lines[at]
}
