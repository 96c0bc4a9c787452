// Package page is the model of a printed page, and the carriage that puts
// characters on it as an impact printer would.
package page

// Length is a distance on paper.
type Length int32

// The units. An inch divides evenly by every step that ESC/P and PCL use.
const (
	Inch  Length = 21600
	Point        = Inch / 72
)

// What a printer does when it has been told nothing.
const (
	Pica       = Inch / 10 // the width of a character
	LinePitch  = Inch / 6
	TypeSize   = 11 * Point
	FormLength = 11 * Inch
	// Baseline is how far below a line's Y its characters stand.
	Baseline = LinePitch * 3 / 4
)

// The largest page. Lines wrap at MaxWidth, so that no text is cut off.
const (
	MaxWidth  = 255 * Pica
	MaxLength = 22 * Inch
)

// Points returns the length in the unit of PDF.
func (l Length) Points() float64 { return float64(l) / float64(Point) }

// Size is the size of a sheet as it is read.
type Size struct{ Width, Height Length }

// The common sheets, upright.
var (
	A4     = Size{Inch * 2100 / 254, Inch * 2970 / 254}
	Letter = Size{Inch * 85 / 10, 11 * Inch}
)

// Turned returns the sheet on its side.
func (s Size) Turned() Size { return Size{s.Height, s.Width} }

// Style is a set of renditions.
type Style uint8

// The members of a [Style].
const (
	Bold Style = 1 << iota
	Italic
	Underline
	Inverse
	Faint
	Superscript
	Subscript
)

// Set turns the given members on or off.
func (s *Style) Set(members Style, on bool) {
	*s &^= members
	if on {
		*s |= members
	}
}

// Pen is what a character is printed with.
type Pen struct {
	Advance Length // the character's width
	Size    Length // the height of its type
	Style   Style
}

// DefaultPen is upright type at 10 characters an inch.
func DefaultPen() Pen { return Pen{Advance: Pica, Size: TypeSize} }

// Glyph is one character at its place in a line.
type Glyph struct {
	Pen
	X    Length
	Rune rune
}

// Line is the characters on one baseline. Plain spaces are not kept.
type Line struct {
	Y, Pitch Length
	Glyphs   []Glyph // from left to right
	Over     []Glyph // characters struck over others
}

// Rule is a filled rectangle.
type Rule struct {
	X, Y, Width, Height Length
	Ink                 uint8 // from 0, white, to 100, black
}

// Orientation is the way that a stream asked for the paper to be turned.
type Orientation uint8

// The orientations.
const (
	AnyOrientation Orientation = iota
	Portrait
	Landscape
)

// Format is what pages must share to be fitted to the paper alike.
type Format struct {
	// Sheet, when not zero, is the paper that the stream laid its page out on,
	// margins included. Otherwise the page is a form of continuous paper.
	Sheet       Size
	Orientation Orientation
	// Columns, when not zero, marks the copy of a screen of that width.
	Columns int
}

// Page is one printed page.
type Page struct {
	Format
	Length  Length // of the form
	Lines   []Line // from top to bottom
	Rules   []Rule
	Caption string // under a screen copy
}

// Blank reports whether the page has no ink.
func (p *Page) Blank() bool { return len(p.Lines) == 0 && len(p.Rules) == 0 }

// Extent returns the room that the form and all its ink take.
func (p *Page) Extent() Size {
	extent := Size{Length(p.Columns) * Pica, p.Length}
	for i := range p.Lines {
		line := &p.Lines[i]
		last := line.Glyphs[len(line.Glyphs)-1]
		extent.Width = max(extent.Width, last.X+last.Advance)
		for _, g := range line.Over {
			extent.Width = max(extent.Width, g.X+g.Advance)
		}
		extent.Height = max(extent.Height, line.Y+Baseline+min(line.Pitch, LinePitch)/4)
	}
	return extent
}
