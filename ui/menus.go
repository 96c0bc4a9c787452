package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"vipterm/emulator"
	"vipterm/ui/internal/chrome"
	"vipterm/ui/internal/dialogs"
	"vipterm/ui/internal/intent"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/labels"
	"vipterm/ui/internal/palette"
	"vipterm/ui/internal/tr"
)

// divider stands for a line between the items of a menu.
const divider keymap.Command = "-"

// asking are the commands that open a dialog, whose names end with an ellipsis.
var asking = []keymap.Command{
	keymap.NewProfile, keymap.History, keymap.PrintJobs, keymap.Macros, keymap.FunctionCodes, keymap.ControlCode,
	keymap.Trace, keymap.Inspector, keymap.Preferences, keymap.Keyboard, keymap.KeyHelp,
}

func (w *window) headings() []chrome.Heading {
	menu := func(text string, names ...keymap.Command) chrome.Heading {
		return chrome.Heading{Text: text, Items: func() []chrome.Item { return w.items(names...) }}
	}
	return []chrome.Heading{
		menu(tr.T("Session"), keymap.Profiles, keymap.NewProfile, divider, keymap.Reconnect, keymap.Disconnect, divider,
			keymap.NextTab, keymap.PreviousTab, keymap.CloseTab, divider, keymap.Quit),
		menu(tr.T("Edit"), keymap.Command(emulator.Undo), divider, keymap.Cut, keymap.Copy, keymap.CopyAppend, keymap.CopyColumns,
			keymap.Paste, keymap.SelectAll, divider, keymap.Keyboard, keymap.Preferences),
		menu(tr.T("View"), keymap.History, divider, keymap.Keypad, keymap.Ruler, keymap.FullScreen),
		{Text: tr.T("Terminal"), Items: w.terminalMenu},
		{Text: tr.T("Print"), Items: w.printMenu},
		{Text: tr.T("Macros"), Items: w.macroMenu},
		{Text: tr.T("Help"), Items: func() []chrome.Item {
			about := chrome.Item{Face: chrome.Face{Text: tr.T("About vipterm")}, OnTap: func() { dialogs.About(w.widgets) }}
			anonymise := chrome.Item{Face: chrome.Face{Text: tr.T("Anonymise a trace") + "…"}, OnTap: w.askToAnonymise}
			return slices.Concat(w.items(keymap.KeyHelp, divider, keymap.Inspector, keymap.Trace), []chrome.Item{anonymise}, w.items(divider), []chrome.Item{about})
		}},
	}
}

// own returns those of the given actions that the terminal has; without one, all of them.
func (w *window) own(actions ...emulator.Action) []keymap.Command {
	var names []keymap.Command
	for _, action := range actions {
		if w.current == nil || w.current.has(action) {
			names = append(names, keymap.Command(action))
		}
	}
	return names
}

func (w *window) terminalMenu() []chrome.Item {
	names := slices.Concat(
		w.own(emulator.Transmit, emulator.TransmitAll, emulator.Continue, emulator.Reset, emulator.Clear), []keymap.Command{divider},
		w.own(emulator.Attention, emulator.Break, emulator.Sync, emulator.SystemRequest, emulator.Logout, emulator.Local, emulator.Online),
		[]keymap.Command{divider, keymap.FunctionCodes, keymap.ControlCode})
	if w.current == nil {
		return w.items(names...)
	}
	return append(w.items(names...), w.lineModeItems(w.current)...)
}

func (w *window) printMenu() []chrome.Item {
	pause := emulator.PausePrinter
	if w.current != nil && w.current.view.PrinterPaused {
		pause = emulator.ResumePrinter
	}
	return w.items(slices.Concat(
		w.own(emulator.ScreenCopy, emulator.SaveCopy, emulator.SendCopy, emulator.HostPrint), []keymap.Command{divider},
		w.own(emulator.FinishPrint, pause, emulator.AbortPrint), []keymap.Command{divider, keymap.OpenPDF, keymap.PrintJobs})...)
}

func (w *window) macroMenu() []chrome.Item {
	const most = 15 // the dialog lists the rest
	items := w.items(keymap.RecordMacro, keymap.Macros)
	if items[0].Selected {
		items[0].Text = tr.T("Stop recording…")
	}
	for i, macro := range w.macroNames() {
		if i == 0 {
			items = append(items, w.items(divider)...)
		}
		if i < most {
			items = append(items, w.items(keymap.PlayMacro(macro))...)
			items[len(items)-1].Text = macro
		}
	}
	return items
}

// items returns commands as the rows of a menu.
func (w *window) items(names ...keymap.Command) []chrome.Item {
	items := make([]chrome.Item, len(names))
	for i, name := range names {
		if name == divider {
			items[i].Kind = chrome.Divider
			continue
		}
		items[i] = w.tool(name, nil)
		items[i].OnTap = func() { w.perform(name, intent.Press) }
		items[i].Text, items[i].Keys = labels.Command(name), w.keyFor(name)
		if slices.Contains(asking, name) && !items[i].Selected {
			items[i].Text += "…"
		}
	}
	return items
}

// keyFor returns the first key of a command, or "".
func (w *window) keyFor(name keymap.Command) string {
	if chords := w.keys.Keys(name); len(chords) > 0 {
		return labels.Chord(chords[0])
	}
	return ""
}

// describe returns a command's name with its key.
func (w *window) describe(name keymap.Command) string {
	if key := w.keyFor(name); key != "" && key != labels.Command(name) {
		return labels.Command(name) + "  (" + key + ")"
	}
	return labels.Command(name)
}

func (w *window) tools() []chrome.Item {
	line := chrome.Item{Face: chrome.Face{Kind: chrome.Divider}}
	return []chrome.Item{
		{Face: chrome.Face{Text: w.hint, Color: palette.Current().Muted, Grow: true, Right: true}},
		w.tool(keymap.Copy, theme.ContentCopyIcon()), w.tool(keymap.Paste, theme.ContentPasteIcon()), line,
		w.tool(keymap.Command(emulator.ScreenCopy), theme.DocumentPrintIcon()), w.tool(keymap.History, theme.HistoryIcon()), line,
		w.tool(keymap.Keypad, palette.KeyboardIcon), w.tool(keymap.Preferences, theme.SettingsIcon()),
	}
}

// tool returns a command as an icon of the toolbar.
func (w *window) tool(name keymap.Command, icon fyne.Resource) chrome.Item {
	c := w.command(name)
	return chrome.Item{
		Face: chrome.Face{Icon: icon, Disabled: !c.possible(), Selected: c.checked != nil && c.checked()},
		Hint: w.describe(name), OnTap: func() { w.perform(name, intent.Button) },
	}
}
