package page

import (
	"cmp"
	"slices"
)

const (
	// longForm is 12-inch paper. A stream that never names its page length gets
	// pages this long if it ends them with form feeds, and FormLength otherwise.
	longForm = 12 * Inch
	// maxMarks bounds the memory of one page; what is beyond goes on the next.
	maxMarks = 100_000
	maxLines = 2_000
	maxRules = 10_000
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

	y       Length
	form    Form
	named   bool // the stream gave the form's length
	long    bool // a form feed has ended a page longer than FormLength
	turned  bool // line feeds have just ejected a page, which a form feed must not do again
	lines   []Line
	current int // index in lines of the line last written
	rules   []Rule
	marks   int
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
	c.Pen, c.Left, c.Right, c.Pitch = DefaultPen(), 0, MaxWidth, LinePitch
	c.form, c.named = Form{Length: FormLength, Bottom: FormLength}, false
}

// Form returns the current form.
func (c *Carriage) Form() Form { return c.form }

// SetForm changes the form, unless it leaves no room for a line.
func (c *Carriage) SetForm(form Form) {
	if form.Length <= MaxLength && form.Top >= 0 && form.Bottom <= form.Length && form.Bottom-form.Top >= LinePitch {
		c.form, c.named = form, true
	}
}

// SetMargins changes the margins, unless they leave no room for a character.
func (c *Carriage) SetMargins(left, right Length) {
	if right = min(right, MaxWidth); left < 0 || right-left < Pica {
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
	c.y, c.turned = min(max(y, -Baseline), c.limit()-1), false
}

func (c *Carriage) limit() Length {
	if c.named {
		return c.form.Length
	}
	return longForm
}

// Return goes to the left margin.
func (c *Carriage) Return() { c.X = c.Left }

// Backspace goes back one character.
func (c *Carriage) Backspace() { c.X = max(c.X-c.Advance, min(c.X, c.Left)) }

// NewLine goes to the start of the next line.
func (c *Carriage) NewLine() {
	c.Return()
	c.Feed(c.Pitch)
}

// Feed advances the paper, onto the next page at most.
func (c *Carriage) Feed(distance Length) {
	c.turned = false
	c.y += min(distance, c.form.Length)
	switch {
	case !c.named && c.y > longForm:
		c.tearOff()
	case c.named && c.y >= c.form.Bottom:
		beyond := c.y - c.form.Bottom
		c.eject()
		if c.form.Bottom-c.form.Top == c.form.Length { // continuous paper keeps the distance
			c.y = beyond % c.form.Length
		}
		c.turned = c.y == c.form.Top
	}
}

// FormFeed ends the page.
func (c *Carriage) FormFeed() {
	if !c.turned {
		c.long = c.long || c.overhangs()
		c.eject()
	}
	c.turned = false
}

// Flush ends the page if it has ink.
func (c *Carriage) Flush() {
	if !c.long && c.overhangs() {
		c.tearOff()
	}
	if c.Inked() {
		c.eject()
	}
	c.y, c.turned = c.form.Top, false
}

// Close ends a run of pages, and returns what [BlankFilter.End] does.
func (c *Carriage) Close() int {
	c.Flush()
	c.Return()
	return c.out.End()
}

// Shift moves the head and all text on the page.
func (c *Carriage) Shift(right, down Length) {
	c.X, c.y = c.X+right, c.y+down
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

// Inked reports whether the current page has ink.
func (c *Carriage) Inked() bool { return len(c.lines) > 0 || len(c.rules) > 0 }

// Rule draws a rectangle, and reports whether the page had room for it.
func (c *Carriage) Rule(rule Rule) bool {
	if len(c.rules) == maxRules {
		return false
	}
	c.rules, c.turned = append(c.rules, rule), false
	return true
}

func (c *Carriage) overhangs() bool {
	return !c.named && len(c.lines) > 0 && c.lines[len(c.lines)-1].Y >= FormLength
}

// tearOff ends the page at FormLength and carries the lines below over to the next.
func (c *Carriage) tearOff() {
	cut, _ := c.find(FormLength)
	c.deliver(c.lines[:cut])
	kept := len(c.lines) - cut
	c.marks = 0
	for i := range kept { // swapping keeps every line's buffer for reuse
		c.lines[i], c.lines[cut+i] = c.lines[cut+i], c.lines[i]
		c.lines[i].Y -= FormLength
		c.marks += len(c.lines[i].Glyphs) + len(c.lines[i].Over)
	}
	c.lines = c.lines[:kept]
	c.y = max(c.y-FormLength, 0)
}

func (c *Carriage) eject() {
	c.deliver(c.lines)
	c.lines, c.marks, c.y = c.lines[:0], 0, c.form.Top
}

func (c *Carriage) deliver(lines []Line) {
	c.out.Add(&Page{Format: c.Format, Length: c.form.Length, Lines: lines, Rules: c.rules})
	c.rules = c.rules[:0]
}

func (c *Carriage) find(y Length) (int, bool) {
	return slices.BinarySearchFunc(c.lines, y, func(line Line, y Length) int { return cmp.Compare(line.Y, y) })
}

// line returns the line under the head, making it if need be.
func (c *Carriage) line() *Line {
	if c.current < len(c.lines) && c.lines[c.current].Y == c.y && c.marks < maxMarks {
		return &c.lines[c.current]
	}
	if !c.named && c.y >= longForm {
		c.tearOff()
	}
	if c.marks >= maxMarks || len(c.lines) >= maxLines {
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
	c.current, c.turned = at, false
	return &c.lines[at]
}
