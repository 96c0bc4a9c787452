package ui

import (
	"slices"

	"vipterm/emulator"
	"vipterm/ui/internal/chrome"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/labels"
	"vipterm/ui/internal/tr"
)

// The keypad's groups, in pairs, since two keys make a column. Any other key is in the host's group.
var (
	cursorKeys = []emulator.Action{
		emulator.Backtab, emulator.Tab, emulator.Up, emulator.Down, emulator.Left, emulator.Right, emulator.Home, emulator.End,
		emulator.PageUp, emulator.PageDown, emulator.SetTab, emulator.ClearTab, emulator.Newline,
	}
	editKeys = []emulator.Action{
		emulator.Backspace, emulator.Delete, emulator.Insert, emulator.Undo, emulator.EraseField, emulator.Clear, emulator.EraseEOF, emulator.EraseEOP,
		emulator.InsertLine, emulator.DeleteLine, emulator.FieldPlus, emulator.FieldMinus, emulator.FieldExit, emulator.Dup,
		emulator.EraseInput, emulator.Hex,
	}
	printKeys = []emulator.Action{
		emulator.ScreenCopy, emulator.SaveCopy, emulator.FinishPrint, emulator.AbortPrint, emulator.PausePrinter, emulator.ResumePrinter, emulator.HostPrint,
	}
)

// fillKeypad gives the keypad the keys of the current terminal, if it is on show.
func (w *window) fillKeypad() {
	if w.current == nil || !w.preferences.Keypad {
		return
	}
	var function, host []emulator.Action
	grouped := slices.Concat(cursorKeys, editKeys, printKeys, []emulator.Action{emulator.Transmit})
	for _, action := range emulator.Actions() {
		switch {
		case action.Function() != 0:
			function = append(function, action)
		case !slices.Contains(grouped, action):
			host = append(host, action)
		}
	}
	w.keypad.Fill(chrome.Keys{
		Function: w.keypadKeys(chrome.Key, function...), Main: w.keypadKeys(chrome.Primary, emulator.Transmit),
		Groups: []chrome.Group{
			{Title: tr.T("Host"), Keys: w.keypadKeys(chrome.Key, host...)}, {Title: tr.T("Cursor"), Keys: w.keypadKeys(chrome.Key, cursorKeys...)},
			{Title: tr.T("Edit"), Keys: w.keypadKeys(chrome.Key, editKeys...)}, {Title: tr.T("Print"), Keys: w.keypadKeys(chrome.Key, printKeys...)},
		},
	})
}

func (w *window) keypadKeys(kind chrome.Kind, actions ...emulator.Action) []chrome.Item {
	var keys []chrome.Item
	for _, action := range actions {
		if name := keymap.Command(action); w.current.has(action) {
			key := w.tool(name, nil)
			key.Kind, key.Text = kind, labels.Command(name)
			keys = append(keys, key)
		}
	}
	return keys
}
