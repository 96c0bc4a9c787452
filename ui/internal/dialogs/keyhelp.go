package dialogs

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"vipterm/emulator"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/kit"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/words"
)

// functionBank is how many function keys a keyboard has.
const functionBank = 12

// everyday are the commands that head the lists, above the fold.
var everyday = []keymap.Command{
	keymap.Command(emulator.Transmit), keymap.Command(emulator.Reset),
	keymap.Command(emulator.FunctionKey(1)), keymap.Command(emulator.FunctionKey(1 + functionBank)),
	keymap.Command(emulator.ScreenCopy), keymap.Command(emulator.Tab), keymap.Command(emulator.Backtab), keymap.Command(emulator.FieldExit),
	keymap.Command(emulator.Newline), keymap.Command(emulator.EraseField), keymap.Command(emulator.EraseEOF), keymap.Command(emulator.Undo),
	keymap.Command(emulator.Insert), keymap.Command(emulator.SaveCopy),
	keymap.Copy, keymap.Paste, keymap.OpenPDF, keymap.PrintJobs, keymap.History, keymap.Reconnect, keymap.Profiles,
	keymap.NextTab, keymap.CloseTab, keymap.Keypad, keymap.Menu,
}

// keyRow returns a command's row, whose Side is empty if it needs none. Twelve
// function keys that are all in their usual places share the row of the first.
func keyRow(keys *keymap.Map, command keymap.Command) kit.Row {
	row := kit.Row{Title: words.Command(command), Side: words.Chords(keys.Keys(command))}
	number := emulator.Action(command).Function()
	if number == 0 {
		return row
	}
	first, held := 1, ""
	if number > functionBank {
		first, held = 1+functionBank, "Shift+"
	}
	var last keymap.Chord
	for i := range functionBank {
		last, _ = keymap.Parse(held + "F" + strconv.Itoa(i+1))
		if !slices.Equal(keys.Keys(keymap.Command(emulator.FunctionKey(first+i))), []keymap.Chord{last}) {
			return row
		}
	}
	if number != first {
		return kit.Row{}
	}
	return kit.Row{Title: tr.T("F%d to F%d", first, first+functionBank-1), Side: row.Side + " … " + words.Chord(last)}
}

// KeyHelp lists the keys that are bound to the given commands.
func KeyHelp(k *kit.Kit, keys *keymap.Map, commands []keymap.Command, edit func()) {
	terminal, window := k.List(false, ""), k.List(false, "")
	var terminalRows, windowRows []kit.Row
	rank := func(command keymap.Command) int {
		if i := slices.Index(everyday, command); i >= 0 {
			return i
		}
		return len(everyday)
	}
	for _, command := range slices.SortedStableFunc(slices.Values(commands), func(a, b keymap.Command) int { return rank(a) - rank(b) }) {
		row := keyRow(keys, command)
		switch _, isAction := command.Action(); {
		case row.Side == "" || row.Side == row.Title: // Home is Home
		case isAction:
			terminalRows = append(terminalRows, row)
		default:
			windowRows = append(windowRows, row)
		}
	}
	terminal.SetRows(terminalRows, 0)
	window.SetRows(windowRows, 0)
	column := func(title string, list *kit.List) fyne.CanvasObject {
		return kit.Between(kit.Caption(title), list.View, nil)
	}
	d := &kit.Dialog{
		Title: words.Command(keymap.KeyHelp), Size: fyne.NewSize(900, 640), Focus: terminal,
		Content: kit.Between(nil, container.NewGridWithColumns(2, column(tr.T("Terminal"), terminal), column(tr.T("Window"), window)),
			kit.Flush(kit.Note(tr.T("Drag to select text; hold Ctrl or Alt for a rectangle. In character mode, Esc and Ctrl+letter go to the host: add Shift to reach the window.")))),
	}
	d.Default = k.Closer(tr.T("Close"), d)
	d.Extras, d.Buttons = []*kit.Button{k.Button(tr.T("Change keys…"), func() { d.Close(); edit() })}, []*kit.Button{d.Default}
	k.Show(d)
}
