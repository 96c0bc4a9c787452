package interp

import (
	"cmp"
	"encoding/binary"

	"golang.org/x/text/encoding/charmap"

	"vipterm/printer/internal/page"
)

func (e *escp) horizontal(command byte) bool {
	switch command {
	case 'l':
		e.SetMargins(times(int(e.in.byte()), e.Advance), e.Right)
	case 'Q':
		e.SetMargins(e.Left, times(int(e.in.byte()), e.Advance))
	case 'D':
		e.tabs = e.stops(e.Left, e.Advance)
	case '$':
		e.MoveX(e.Left + times(e.in.word(), cmp.Or(e.unit, page.Inch/60)))
	case '\\':
		e.MoveX(e.X + times(int(int16(e.in.word())), cmp.Or(e.unit, e.dot())))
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
	stops, unit := &e.tabs, e.Advance
	if down {
		stops, unit = &e.rowTabs, e.Pitch
	}
	*stops = nil
	for i := 1; step > 0 && i*step < 256; i++ {
		*stops = withStop(*stops, times(i*step, unit))
	}
}

func (e *escp) vertical(command byte) bool {
	fine, coarse := page.Inch/216, page.Inch/72
	if e.pins24 {
		fine, coarse = page.Inch/180, page.Inch/60
	}
	switch command {
	case '0':
		e.Pitch = page.Inch / 8
	case '1':
		e.Pitch = page.Inch * 7 / 72
	case '2':
		e.Pitch = page.LinePitch
	case '3':
		e.Pitch = times(int(e.in.byte()), fine)
	case 'A':
		e.Pitch = times(int(e.in.byte()), coarse)
	case '+':
		e.Pitch, e.pins24 = times(int(e.in.byte()), page.Inch/360), true
	case 'J':
		e.Feed(times(int(e.in.byte()), fine))
	case 'j':
		e.MoveY(max(e.Y()-times(int(e.in.byte()), fine), 0))
	case 'B':
		e.rowTabs = e.stops(0, e.Pitch)
	case 'C':
		if lines := e.in.byte(); lines != 0 {
			e.setLength(times(int(lines), e.Pitch))
		} else {
			e.setLength(times(int(e.in.byte()), page.Inch))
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

func (m *machine) setLength(length page.Length) {
	m.SetForm(page.Form{Length: length, Bottom: length})
}

// extended reads a command of ESC/P 2, all of which give their own length.
func (e *escp) extended() {
	command, length := e.in.byte(), e.in.word()
	e.pins24 = e.pins24 || command != 't' && command != 'B' // late 9-pin printers have these two
	if command == '^' {
		e.printLiteral(length)
		return
	}
	var data [8]byte
	copy(data[:], e.in.peek(min(length, len(data))))
	e.in.skip(length)
	unit := cmp.Or(e.unit, page.Inch/360)
	first, second := int(binary.LittleEndian.Uint16(data[:])), int(binary.LittleEndian.Uint16(data[2:]))
	switch {
	case command == 'U' && length == 1:
		e.unit = times(int(data[0]), page.Inch/3600)
	case command == 'C' && length == 2:
		e.setLength(times(first, unit))
	case command == 'c' && length == 4:
		e.setPageMargins(times(first, unit), times(second, unit))
	case command == 'V' && length == 2:
		e.MoveY(e.Form().Top + times(first, unit))
	case command == 'v' && length == 2 && int16(first) < 0:
		e.MoveY(max(e.Y()+times(int(int16(first)), unit), 0))
	case command == 'v' && length == 2:
		e.Feed(times(first, unit))
	case command == '-' && data[1] == 1:
		e.Style.Set(page.Underline, data[2] != 0)
	case command == 't' && epsonCodePages[[2]byte(data[1:3])] != nil:
		e.assignCodePage(data[0]&3, epsonCodePages[[2]byte(data[1:3])])
	case command == 'G':
		e.rasterMode = true
	case command == 'B':
		e.notes.Add(Graphics, []byte{esc, '(', command})
	case command == 'R':
		e.skipRemoteMode()
	default:
		e.unknown(esc, '(', command)
	}
}

func (e *escp) setPageMargins(top, bottom page.Length) {
	e.SetForm(page.Form{Length: max(e.Form().Length, bottom), Top: top, Bottom: bottom})
	if !e.Inked() {
		e.MoveY(e.Form().Top)
	}
}

func (e *escp) assignCodePage(n byte, codePage *charmap.Charmap) {
	if e.codePages == nil {
		e.codePages = map[byte]*charmap.Charmap{}
	}
	e.codePages[n] = codePage
	if n == e.codePage {
		e.selectCodePage(n)
	}
}
