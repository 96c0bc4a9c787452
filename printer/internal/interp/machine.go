package interp

import (
	"slices"
	"unicode/utf8"

	"vipterm/printer/internal/page"
)

// machine is the state that all languages share.
type machine struct {
	*page.Carriage
	Options
	in    *input
	notes *Notes
	runes table
	// italicHigh makes the upper half of the table the lower half in italics.
	italicHigh bool
	tabs       []page.Length // nil for a stop every eight columns
	rowTabs    []page.Length
	concealed  bool // characters take their room and are not printed
	sawCR      bool
	turned     bool // PJL made landscape the default
}

func newMachine(options Options, in *input, emit func(*page.Page), notes *Notes) machine {
	m := machine{Carriage: page.NewCarriage(emit), Options: options, in: in, notes: notes}
	m.reset()
	return m
}

func (m *machine) reset() {
	m.Reset()
	m.runes, m.tabs, m.rowTabs = tableOf(m.Charset), nil, nil
	m.italicHigh, m.concealed = false, false
}

func (m *machine) plainControl(b byte) {
	switch b {
	case '\r':
		m.sawCR = true
		m.Return()
		if m.CRIsNewline {
			m.NewLine()
		}
	case '\n':
		m.NewLine()
	case '\f':
		m.Return()
		m.FormFeed()
	case '\b':
		m.Backspace()
	case '\t':
		m.tab()
	case '\v':
		m.verticalTab()
	case 0, '\a', 0x03, 0x04, 0x11, 0x13, 0x1A, del: // padding, bell, flow control and end-of-file marks
	default:
		if b > del {
			m.notes.Add(UndefinedByte, []byte{b})
		} else {
			m.unknown(b)
		}
	}
}

// lineFeed keeps the column, as PCL and ECMA-48 demand, except in a stream that
// has had no CR: that is a Unix file, which would run off the page in steps.
func (m *machine) lineFeed(returns bool) {
	if returns || !m.sawCR {
		m.Return()
	}
	m.Feed(m.Pitch)
}

func (m *machine) tab() {
	if m.tabs == nil {
		step := 8 * m.Advance
		m.MoveX(m.Left + (max(m.X-m.Left, 0)/step+1)*step)
	} else if at, _ := slices.BinarySearch(m.tabs, m.X+1); at < len(m.tabs) {
		m.MoveX(m.tabs[at])
	}
}

func (m *machine) verticalTab() {
	m.Return()
	switch at, _ := slices.BinarySearch(m.rowTabs, m.Y()+1); {
	case len(m.rowTabs) == 0:
		m.Feed(m.Pitch)
	case at < len(m.rowTabs):
		m.Feed(m.rowTabs[at] - m.Y())
	default:
		m.FormFeed()
	}
}

// withStop returns the sorted stops with one more, up to a number that no printer exceeds.
func withStop(stops []page.Length, stop page.Length) []page.Length {
	if at, found := slices.BinarySearch(stops, stop); !found && len(stops) < 256 {
		return slices.Insert(stops, at, stop)
	}
	return stops
}

func (m *machine) print(b byte) {
	switch r := m.runes[b]; {
	case m.italicHigh && b > del:
		style := m.Style
		m.Style |= page.Italic
		m.put(m.runes[b&del])
		m.Style = style
	case r == utf8.RuneError:
		m.notes.Add(UndefinedByte, []byte{b})
		m.put(r)
	case b > del && m.Guessed && r == m.Charset.Decode(b):
		m.notes.Add(GuessedByte, []byte{b})
		m.put(r)
	default:
		m.put(r)
	}
}

// printUTF8 prints the character whose first byte was just read.
func (m *machine) printUTF8(first byte) {
	m.in.unread()
	r, size, _ := m.in.reader.ReadRune() // has the byte just put back
	if size == 1 {
		m.notes.Add(UndefinedByte, []byte{first})
	}
	m.put(r)
}

func (m *machine) put(r rune) {
	switch {
	case m.concealed:
		m.Put(' ')
	case !isControl(r):
		m.Put(r)
	}
}

// printLiteral prints the next n bytes as characters, with a space for each control.
func (m *machine) printLiteral(n int) {
	for ; n > 0 && !m.in.cutShort; n-- {
		if b := m.in.byte(); isControl(m.runes[b]) {
			m.Put(' ')
		} else {
			m.print(b)
		}
	}
}

func isControl(r rune) bool { return r < ' ' || r >= del && r < 0xA0 }

func (m *machine) unknown(command ...byte) { m.notes.Add(UnknownCommand, command) }

// times returns n units, or as many as keep sums of lengths from overflowing.
func times(n int, unit page.Length) page.Length {
	const limit = int64(4 * page.MaxWidth)
	return page.Length(min(max(int64(n)*int64(unit), -limit), limit))
}
