package dialogs

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"vipterm/emulator"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/labels"
	"vipterm/ui/internal/paint"
	"vipterm/ui/internal/region"
	"vipterm/ui/internal/screen"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/widgets"
)

// Inspector is the dialog that shows a screen's fields and the commands that were not understood.
type Inspector struct {
	Screen  *emulator.Snapshot
	Theme   paint.Theme
	Unknown int
	Recent  []string // the latest unknown commands
	Copy    func(text string)
}

// Show opens the dialog on the field under the cursor.
func (in *Inspector) Show(factory *widgets.Factory) {
	picture := screen.NewPicture(factory.Do)
	picture.Set(in.Screen.Redacted(), screen.Options{Theme: in.Theme, Bounds: true, Cursor: paint.Outline})
	fields, unknown := factory.List(true, tr.T("This screen has no fields.")), factory.List(false, tr.T("Every command was understood."))
	fields.OnChanged = func() {
		if i := fields.Index(); i >= 0 {
			picture.Select(in.cells(in.Screen.Fields[i]))
		}
	}
	var rows []widgets.Row
	for _, field := range in.Screen.Fields {
		rows = append(rows, fieldRow(field))
	}
	unknown.SetRows(widgets.Titles(in.Recent), len(in.Recent))
	lower := widgets.Sized(widgets.Between(widgets.Caption(tr.T("Unknown commands: %d", in.Unknown)), unknown.View, nil), 0, 170)
	side := widgets.Between(widgets.Caption(tr.T("Fields: %d", len(rows))), fields.View, widgets.Pad(lower, 6, 0, 0, 0))
	d := &widgets.Dialog{
		Title: labels.Command(keymap.Inspector), Size: fyne.NewSize(1200, 760), Focus: fields,
		Content: widgets.Beside(widgets.Sized(side, 270, 0), picture, nil),
	}
	d.Default = factory.Closer(tr.T("Close"), d)
	d.Extras = []*widgets.Button{factory.Button(tr.T("Copy report"), func() { in.Copy(in.report(rows)) })}
	d.Buttons = []*widgets.Button{d.Default}
	factory.Show(d)
	fields.SetRows(rows, slices.IndexFunc(in.Screen.Fields, func(f emulator.Field) bool { return in.cells(f).Has(in.Screen.Cursor) }))
}

func (in *Inspector) cells(field emulator.Field) region.Region {
	cols := in.Screen.Cols
	last := (field.Start.Row-1)*cols + field.Start.Col - 1 + max(field.Length, 1) - 1
	return region.Region{From: field.Start, To: emulator.Position{Row: last/cols + 1, Col: last%cols + 1}}
}

func fieldRow(field emulator.Field) widgets.Row {
	facts := []string{tr.T("protected")}
	if field.Input {
		facts[0] = tr.T("input")
	}
	if field.Hidden {
		facts = append(facts, tr.T("hidden"))
	}
	if field.Attributes != "" {
		facts = append(facts, field.Attributes)
	}
	return widgets.Row{Title: tr.T("Row %d, column %d, length %d", field.Start.Row, field.Start.Col, field.Length), Detail: strings.Join(facts, "  ·  ")}
}

func (in *Inspector) report(fields []widgets.Row) string {
	var text strings.Builder
	fmt.Fprintln(&text, tr.T("Fields: %d", len(fields)))
	for _, row := range fields {
		fmt.Fprintf(&text, "%s\t%s\n", row.Title, row.Detail)
	}
	fmt.Fprintln(&text, tr.T("Unknown commands: %d", in.Unknown))
	return text.String() + strings.Join(in.Recent, "\n")
}
