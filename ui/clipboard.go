package ui

import (
	"strings"
	"time"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/ui/internal/desk"
	"vipterm/ui/internal/region"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/widgets"
)

// selectionWait is how long Copy and Cut wait for the session to take the keys
// before them, which may have changed the selection.
const selectionWait = time.Second

func (w *window) setClipboard(text string) { widgets.Copy(w.app.Clipboard(), text) }

// takeCopy reads the selection or, without one, the whole screen. A selection
// inside a field stays, since the operator may go on to type over it.
func (w *window) takeCopy(read func(region.Region, *emulator.Snapshot) string) string {
	w.catchUp(selectionWait)
	shown, cells := w.terminal.Snapshot(), w.terminal.Selection()
	if editable, _ := cells.Editable(shown); editable.Empty() || shown.Mode != emulator.FormMode {
		w.terminal.Select(region.Region{})
	}
	if cells.Empty() {
		cells = region.All(shown)
		w.notify(info(tr.T("The whole screen was copied to the clipboard.")))
	}
	return read(cells, shown)
}

func (w *window) copyText(*tab) { w.setClipboard(w.takeCopy(region.Region.Text)) }

func (w *window) copyColumns(*tab) { w.setClipboard(w.takeCopy(region.Region.Columns)) }

// copyAppend adds a copy to the clipboard, on a line of its own.
func (w *window) copyAppend(*tab) {
	text := w.app.Clipboard().Content()
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	w.setClipboard(text + w.takeCopy(region.Region.Text))
}

// cut moves the selected text of a field to the clipboard. Hidden text is only erased.
func (w *window) cut(t *tab) {
	w.catchUp(selectionWait)
	w.offerSelection()
	w.catchUp(selectionWait)
	cells := sessionSelection(t.view)
	if cells.Empty() || !t.free() {
		w.notify(info(tr.T("To cut, first select text inside one input field.")))
		return
	}
	if text := cells.Unbroken(t.view.Screen); strings.TrimSpace(text) != "" {
		w.setClipboard(text)
	}
	w.post(app.Key(emulator.Delete))
}

func (w *window) paste(t *tab) {
	text := w.app.Clipboard().Content()
	if text == "" {
		w.notify(info(tr.T("The clipboard holds no text.")))
		return
	}
	w.offerSelection()
	w.pasteText(t, text)
}

// pastePrimary pastes X11's primary selection at the cursor. A selection made
// here with the mouse is the source of that text, so it is not replaced.
func (w *window) pastePrimary() {
	if text := desk.Current().Primary(); text != "" {
		w.pasteText(w.current, text)
	}
}

func (w *window) pasteText(t *tab, text string) {
	w.notices.OperatorMovedOn(t.id)
	w.post(app.Paste(text))
}

// offerPrimary makes the selection X11's primary selection.
func (w *window) offerPrimary() {
	if text := w.terminal.Selection().Text(w.terminal.Snapshot()); text != "" {
		desk.Current().SetPrimary(text)
	}
}

func sessionSelection(view *app.View) region.Region {
	return region.Region{From: view.SelectedFrom, To: view.SelectedTo}
}

// offerSelection hands the session a selection that the mouse made in a field,
// just before an input that would replace it. Until then the session knows
// nothing of it, so that selecting only to copy never moves the cursor.
func (w *window) offerSelection() {
	cells, _ := w.terminal.MouseSelection().Editable(w.terminal.Snapshot())
	if !cells.Empty() && w.current.macro == nil {
		w.post(app.Select(cells.From, cells.To))
	}
}

// selectionSpansFields reports whether the mouse has selected text that no key could erase in one step.
func (w *window) selectionSpansFields() bool {
	cells, fields := w.terminal.MouseSelection().Editable(w.terminal.Snapshot())
	return cells.Empty() && fields > 0
}

// followSelection shows what the session in front has selected, and offers it as the primary selection.
func (w *window) followSelection() {
	if w.current != nil && w.terminal.ShowEditing(sessionSelection(w.current.view)) {
		w.offerPrimary()
	}
}
