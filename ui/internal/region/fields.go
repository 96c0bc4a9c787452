package region

import "vipterm/emulator"

// Editable returns the part of the region that typing may replace, and how many
// input fields the region touches. That part is empty unless there is one field.
//
// Without a form, the cursor's row counts as the field. A selection on any other
// row is the host's output, which the operator selects only to copy it.
func (r Region) Editable(screen *emulator.Snapshot) (cells Region, fields int) {
	if r.Empty() || screen.Mode == emulator.CharacterMode {
		return Region{}, 0
	}
	if screen.Mode != emulator.FormMode {
		if row := screen.Cursor.Row; r.From.Row == row && r.To.Row == row {
			return InRow(row, min(r.From.Col, r.To.Col), max(r.From.Col, r.To.Col)), 1
		}
		return Region{}, 0
	}
	for _, field := range screen.Fields {
		if part := r.within(field, screen); field.Input && !part.Empty() {
			cells = part
			fields++
		}
	}
	if fields != 1 || r.Rectangle && cells.From.Row != cells.To.Row {
		return Region{}, fields
	}
	return cells, 1
}

// within returns the first and the last cell of a field that the region holds.
func (r Region) within(field emulator.Field, screen *emulator.Snapshot) (part Region) {
	start := (field.Start.Row-1)*screen.Cols + field.Start.Col - 1
	for offset := max(start, 0); offset < min(start+field.Length, len(screen.Cells)); offset++ {
		at := emulator.Position{Row: offset/screen.Cols + 1, Col: offset%screen.Cols + 1}
		if !r.Has(at) {
			continue
		}
		if part.Empty() {
			part.From = at
		}
		part.To = at
	}
	return part
}
