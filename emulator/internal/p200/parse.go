package p200

import (
	"bytes"

	"vipterm/emulator"
	"vipterm/emulator/internal/block"
)

// addressBase is added to a line or column to make the byte of a DC3 address.
const addressBase = 0x1F

// parse carries out the commands that have operands. The operands of US and
// RS are not known, so those are only skipped. So is ESC E, which comes here
// only if the character set has no SS2 sequences.
func parse(t *terminal, raw []byte) (name string, ok bool) {
	switch {
	case raw[0] == dc3:
		return block.AddressName, t.Address(int(raw[1])-addressBase, int(raw[2])-addressBase)
	case raw[0] == gs:
		variableField(t, raw[1])
		return "GS variable field", true
	case raw[0] == rs:
		return "RS repeat fields", false
	case raw[0] == us:
		return "US repeat character", false
	case len(raw) > 2 && raw[1] == '[':
		return sequence(t, raw[2:len(raw)-1], raw[len(raw)-1])
	default:
		return "", false
	}
}

// sequence carries out ESC [ parameters final.
func sequence(t *terminal, parameters []byte, final byte) (name string, ok bool) {
	switch final {
	case 'f', 'H':
		line, col, _ := bytes.Cut(parameters, []byte{';'})
		y, okY := block.Number(line)
		x, okX := block.Number(col)
		if !okY || !okX {
			return "", false
		}
		return block.AddressName, t.Address(max(y, 1), max(x, 1))
	case 'h':
		return "set mode", each(parameters, func(p []byte) bool { return setMode(t, p, true) })
	case 'l':
		return "reset mode", each(parameters, func(p []byte) bool { return setMode(t, p, false) })
	case 'm':
		t.TakeRenditionCell()
		return "select rendition", each(parameters, func(p []byte) bool { return render(t, p) })
	case 'o':
		return "area qualification", each(parameters, func(p []byte) bool { return qualify(t, p) })
	case 'p':
		if len(parameters) != 1 || parameters[0] >= ' ' {
			return "", false
		}
		t.EndOfMessage = parameters[0]
		return "end-of-message byte", true
	}
	n, ok := block.Number(parameters)
	if !ok {
		return "", false
	}
	name = repeated(t, max(n, 1), final)
	if name == "" {
		name = selective(t, n, final)
	}
	return name, name != ""
}

// each obeys every parameter of a list, and reports whether all were understood.
func each(parameters []byte, obey func([]byte) bool) bool {
	all := true
	for more := true; more; {
		var parameter []byte
		parameter, parameters, more = bytes.Cut(parameters, []byte{';'})
		all = obey(parameter) && all
	}
	return all
}

// repeated carries out the commands whose parameter is a count, and returns the name.
func repeated(t *terminal, n int, final byte) string {
	switch final {
	case 'A':
		t.MoveRows(-n)
		return "cursor up"
	case 'B':
		t.MoveRows(n)
		return "cursor down"
	case 'C':
		t.MoveCells(n)
		return "cursor right"
	case 'D':
		t.MoveCells(-n)
		return "cursor left"
	case 'I':
		for range min(n, block.MaxCols) {
			t.Tab()
		}
		return "tab"
	case 'Z':
		for range min(n, block.MaxCols) {
			t.BackTab()
		}
		return "back tab"
	case 'L':
		t.InsertRows(n)
		return "insert lines"
	case 'M':
		t.DeleteRows(n)
		return "delete lines"
	case 'P':
		t.DeleteCharacters(n)
		return "delete characters"
	default:
		return ""
	}
}

// selective carries out the commands whose parameter is a choice, and returns the name.
func selective(t *terminal, n int, final byte) string {
	switch {
	case final == 'J' && n <= int(block.Whole):
		erasePage(t, block.Extent(n))
		return "erase in partition"
	case final == 'K' && n <= int(block.Whole):
		t.EraseRow(block.Extent(n))
		return "erase in line"
	case final == 'N' && n <= int(block.Whole):
		t.EraseField(block.Extent(n))
		return "erase in field"
	case final == 'g' && n == 0:
		t.SetTabStop(false)
		return "clear tab stop"
	case final == 'g' && n == 3:
		t.ClearTabStops()
		return "clear all tab stops"
	case final == 'r' && n <= 1:
		t.SetCursorHidden(n == 1)
		return "cursor on or off"
	case final == 'v' && n <= 1:
		// Nothing says how partition 1 is shown. On the status line it spoils no screen.
		t.SelectStatus(n == 1)
		return "select partition"
	default:
		return ""
	}
}

func setMode(t *terminal, mode []byte, on bool) bool {
	switch string(mode) {
	case "?=":
		t.SDP = on
	case "=":
		t.SetRoll(on)
	case "?>":
		t.SetCharacterAttributes(on)
	case "4":
		t.SetInsert(on)
	case "12":
		t.SetEchoplex(!on)
	case ">":
		if on {
			leaveMode(t, emulator.CharacterMode)
		} else {
			t.SetMode(emulator.CharacterMode)
		}
	case "?<", "?0", "?3", "5", "18": // hosts send these, but they change nothing that is emulated
	default:
		return false
	}
	return true
}
