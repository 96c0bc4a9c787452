package interp

import (
	"bytes"
	"cmp"

	"vipterm/printer/internal/page"
)

func (e *escp) horizontal(command byte) bool {
	switch command {
	case 'l':
		e.SetMargins(times(int(e.in.byte()), e.Advance), e.Right)
	case 'Q':
		e.SetMargins(e.Left, times(int(e.in.byte()), e.Advance))
	case 'D':
		e.Tabs = e.stops(e.Left, e.Advance)
	case '$':
		e.MoveX(e.Left + times(e.in.word(), cmp.Or(e.ColumnUnit, page.Inch/60)))
	case '\\':
		e.MoveX(e.X + times(int(int16(e.in.word())), cmp.Or(e.ColumnUnit, e.dot())))
	case 'e':
		e.evenStops(e.flag(), int(e.in.byte()))
	case 'f':
		if down, n := e.flag(), int(e.in.byte()); down {
			e.Return()
			e.Feed(times(n, e.Pitch))
		} else {
			e.MoveX(e.X + times(n, e.Advance))
		}
	default:
		return false
	}
	return true
}

// stops reads a list of tab stops, which ends with NUL or any step backwards.
func (e *escp) stops(origin, unit page.Length) []page.Length {
	stops := []page.Length{}
	for last := byte(0); ; {
		n := e.in.byte()
		if n == 0 || n < last {
			return stops
		}
		stops, last = withStop(stops, origin+times(int(n), unit)), n
	}
}

func (e *escp) evenStops(down bool, step int) {
	stops, unit := &e.Tabs, e.Advance
	if down {
		stops, unit = &e.RowTabs, e.Pitch
	}
	*stops = nil
	for i := 1; step > 0 && i*step < 256; i++ {
		*stops = withStop(*stops, times(i*step, unit))
	}
}

func (e *escp) vertical(command byte) bool {
	switch command {
	case '0':
		e.Pitch = page.Inch / 8
	case '1':
		e.Pitch = page.Inch * 7 / 72
	case '2':
		e.Pitch = page.LinePitch
	case '3':
		e.Pitch = e.fineFeed()
	case 'A':
		n := int(e.in.byte())
		_, coarse := e.feedUnits()
		e.Pitch = times(n, coarse)
	case '+':
		e.Pitch, e.Pins24 = times(int(e.in.byte()), page.Inch/360), true
	case 'J':
		e.Feed(e.fineFeed())
		e.found.Feeds = true
	case 'j':
		e.MoveY(max(e.Y()-e.fineFeed(), 0))
	case 'B':
		e.RowTabs = e.stops(0, e.Pitch)
	case 'C':
		if lines := e.in.byte(); lines != 0 {
			e.startForm(times(int(lines), e.Pitch))
		} else {
			e.startForm(times(int(e.in.byte()), page.Inch))
		}
	case 'N':
		length := e.Form().Length
		e.SetForm(page.Form{Length: length, Bottom: length - times(int(e.in.byte()), e.Pitch)})
	case 'O':
		if form := e.Form(); form.Bottom < form.Length {
			e.setLength(form.Length)
		}
	default:
		return false
	}
	return true
}

// startForm sets the form's length, and makes the current line its top.
func (m *machine) startForm(length page.Length) {
	if length >= page.LinePitch && length <= page.MaxLength {
		m.StartForm()
		m.setLength(length)
	}
}

// fineFeed reads a distance in the unit of ESC 3.
func (e *escp) fineFeed() page.Length {
	n := int(e.in.byte())
	fine, _ := e.feedUnits()
	return times(n, fine)
}

// feedUnits returns the units of ESC 3 and ESC J, and of ESC A.
func (e *escp) feedUnits() (fine, coarse page.Length) {
	if !e.pinsKnown && !e.Pins24 && !e.IBM {
		e.Pins24, e.pinsKnown = needs24Pins(e.ahead()), true
	}
	switch {
	case e.IBM:
		return cmp.Or(e.FeedUnit, page.Inch/216), page.Inch / 72
	case e.Pins24:
		return page.Inch / 180, page.Inch / 60
	default:
		return page.Inch / 216, page.Inch / 72
	}
}

// needs24Pins looks for a command that 9-pin printers lack. It stops at the first dots, which could look like one.
func needs24Pins(data []byte) bool {
	for {
		_, data, _ = bytes.Cut(data, []byte{esc})
		switch {
		case len(data) < 2 || bytes.IndexByte([]byte("KLYZ^&"), data[0]) >= 0:
			return false
		case data[0] == '*':
			return data[1] >= 32
		case data[0] == '+' || data[0] == '.' || data[0] == '(' && bytes.IndexByte([]byte("UCcVvG"), data[1]) >= 0:
			return true
		}
	}
}
