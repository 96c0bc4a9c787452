package vip7800

import (
	"bytes"
	"fmt"

	"vipterm/emulator/internal/block"
)

// addressBase is added to a row or column to make the byte of a binary address.
const addressBase = 0x1F

// parse carries out the commands that have operands.
func parse(t *terminal, raw []byte) (name string, ok bool) {
	if len(raw) < 3 {
		return intensity(t, string(raw))
	}
	switch raw[1] {
	case 's':
		return attribute(t, raw[2])
	case 'f':
		return block.AddressName, t.Address(int(raw[3])-addressBase, int(raw[2])-addressBase)
	}
	parameters := raw[2 : len(raw)-1]
	switch raw[len(raw)-1] {
	case 'f':
		var place [2]int
		if triples(parameters, place[:]) {
			return block.AddressName, t.Address(place[0], place[1])
		}
	case 'u':
		return "SSP define partition", definePartition(t, parameters)
	case 't':
		return "set clock (no effect)", len(parameters) > 0 && len(bytes.Trim(parameters, "0123456789;")) == 0
	}
	return "", false
}

// intensity carries out the two commands of the VIP7200, if the site accepts them.
func intensity(t *terminal, command string) (name string, ok bool) {
	switch {
	case !t.Config().Settings.VIP7200Intensity:
		return "", false
	case command == "\x1b3":
		t.SetLowIntensity(false)
		return "VIP7200 high intensity", true
	case command == "\x1b4":
		t.SetLowIntensity(true)
		return "VIP7200 low intensity", true
	default:
		return "", false
	}
}

// triples reads exactly len(numbers) numbers of three digits each.
func triples(digits []byte, numbers []int) bool {
	ok := len(digits) == 3*len(numbers)
	for i := 0; ok && i < len(numbers); i++ {
		numbers[i], ok = block.Number(digits[3*i : 3*i+3])
	}
	return ok
}

// definePartition accepts the attested kind: one that fills the screen.
func definePartition(t *terminal, parameters []byte) bool {
	digits, ok := bytes.CutPrefix(parameters, []byte("<>"))
	var n [6]int // origin row and column, visible rows and columns, memory rows and columns
	if !ok || !triples(digits, n[:]) {
		return false
	}
	size := block.Size{Rows: n[4], Cols: n[5]}
	if n != [...]int{1, 1, block.VisibleRows, size.Cols, size.Rows, size.Cols} ||
		size.Cols != block.NarrowCols && size.Cols != block.MaxCols ||
		size.Rows < block.VisibleRows || size.Rows > block.MaxRows {
		return false
	}
	t.Partition = size
	return true
}

func reportCursor(t *terminal) {
	row, col := t.Cursor()
	t.Reply([]byte{0x1B, 'f', byte(col + addressBase), byte(row + addressBase)})
}

func reportCursorInDecimal(t *terminal) {
	row, col := t.Cursor()
	t.Reply(fmt.Appendf(nil, "\x1b[%03d%03df", row, col))
}

// identity returns the site's answer or, without one, the model number and the
// nine status bytes that GCOS 6 is known to accept. Under TNVIP no ETX follows.
func identity(t *terminal) string {
	const status = "  P GC  A"
	if answer := t.Config().Settings.ENQAnswer; answer != "" {
		return answer
	}
	switch t.Config().Model {
	case "VIP7804", "VIP7804V":
		return "7804" + status
	case "VIP7814":
		return "7814" + status
	default:
		return "7813" + status
	}
}

// printerStatus repeats the enquiry and adds four status bytes, of which only the busy bit is known.
func printerStatus(deferred, busy bool) []byte {
	status := []byte("\x1b[8p  OT")
	if deferred {
		status[2] = '9'
	}
	if busy {
		status[4] |= 1
	}
	return status
}
