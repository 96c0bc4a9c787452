package ui

import (
	"image/color"
	"time"

	"fyne.io/fyne/v2/theme"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/internal/version"
	"vipterm/printer"
	"vipterm/ui/internal/chrome"
	"vipterm/ui/internal/intent"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/labels"
	"vipterm/ui/internal/palette"
	"vipterm/ui/internal/tr"
)

func connectionState(view *app.View) (text string, light color.RGBA) {
	colors := palette.Current()
	switch {
	case view.State == app.Connected && view.Local:
		return tr.T("Connected, local"), colors.Warning
	case view.State == app.Connected:
		return tr.T("Connected"), colors.Good
	case view.State != app.Disconnected:
		return tr.T("Connecting…"), colors.Warning
	case view.Problem != nil:
		return tr.T("Disconnected"), colors.Bad
	default:
		return tr.T("Disconnected"), colors.Muted
	}
}

func (w *window) statusItems() []chrome.Item {
	t, colors := w.current, palette.Current()
	quiet := func(text string) chrome.Item { return chrome.Item{Face: chrome.Face{Text: text, Color: colors.Muted}} }
	if t == nil {
		left := quiet(w.describe(keymap.KeyHelp))
		left.Grow = true
		return []chrome.Item{left, quiet(programName + " " + version.String())}
	}
	view, line := t.view, chrome.Item{Face: chrome.Face{Kind: chrome.Divider}}
	state, light := connectionState(view)
	items := []chrome.Item{{Face: chrome.Face{Text: state, Dot: light}, Hint: t.address()}}
	switch {
	case view.Encrypted && !t.profile.TLS:
		face := chrome.Face{Icon: palette.LockIcon, Text: tr.T("SSH tunnel"), Color: colors.Good, Optional: true}
		items = append(items, chrome.Item{Face: face, Hint: tr.T("Encrypted as far as %s", t.profile.SSH)})
	case view.Encrypted:
		items = append(items, chrome.Item{Face: chrome.Face{Icon: palette.LockIcon, Text: tr.T("Encrypted"), Color: colors.Good, Optional: true}})
	case view.State == app.Connected:
		items = append(items, chrome.Item{Face: chrome.Face{Icon: palette.OpenLockIcon, Text: tr.T("Not encrypted"), Color: colors.Muted, Optional: true}})
	}
	identity := quiet(t.model.Name)
	identity.Optional = true
	if view.Mailbox != "" {
		identity.Text += " · " + view.Mailbox
	}
	keyboard, tone := w.keyboardState(t)
	lockState := chrome.Item{Face: chrome.Face{Text: keyboard, Color: tone, Grow: true}}
	if view.Lock == emulator.LockOverflow {
		lockState.OnTap = func() { w.perform(keymap.Command(emulator.Continue), intent.Button) }
	}
	items = append(items, identity, line, lockState)
	items = append(items, w.indicators(t)...)
	position := quiet(tr.T("Row %02d, col %02d", view.Screen.Cursor.Row, view.Screen.Cursor.Col))
	return append(items, line, quiet(modeName(view.Screen.Mode)), position)
}

func modeName(mode emulator.Mode) string {
	switch mode {
	case emulator.FormMode:
		return tr.T("Form mode")
	case emulator.CharacterMode:
		return tr.T("Character mode")
	case emulator.LineMode:
		return tr.T("Line mode")
	default:
		return tr.T("Text mode")
	}
}

// keyName returns the key of a command or, if it has none, the name by which the menus know it.
func (w *window) keyName(name keymap.Command) string {
	if key := w.keyFor(name); key != "" {
		return key
	}
	return labels.Command(name)
}

// keyboardState says why the keyboard is locked, and what frees it.
func (w *window) keyboardState(t *tab) (string, color.RGBA) {
	colors, reset := palette.Current(), w.keyName(keymap.Command(emulator.Reset))
	text, tone := "", colors.Warning
	switch lock := t.view.Lock; {
	case t.macro != nil && t.macro.attached:
		return tr.T("A script is attached: %s stops it", reset), colors.Accent
	case t.macro != nil:
		return tr.T("Playing “%s”: %s stops it", t.macro.name, reset), colors.Accent
	case t.view.Transfer.Running:
		return tr.T("Sending line %d of %d: any key interrupts", t.view.Transfer.NextLine, t.view.Transfer.Lines), colors.Accent
	case lock == emulator.Unlocked && time.Since(w.lastBell) < bellTime:
		return tr.T("Ready"), colors.Warning
	case lock == emulator.Unlocked:
		return tr.T("Ready"), colors.Text
	case lock == emulator.LockError:
		return tr.T("Input error: %s or a cursor key unlocks", reset), colors.Bad
	case t.view.State == app.Disconnected:
		return tr.T("Keyboard locked: %s reconnects", w.keyName(keymap.Reconnect)), colors.Muted
	case lock == emulator.LockDisconnected:
		return tr.T("Reconnecting: keys are not kept"), colors.Warning
	case lock == emulator.LockWaiting && t.model.OnlyHostUnlocks:
		text = tr.T("Waiting for the host")
	case lock == emulator.LockWaiting:
		text = tr.T("Waiting for the host: %s unlocks", reset)
	case lock == emulator.LockByHost:
		text = tr.T("Locked by the host: %s unlocks", reset)
	case lock == emulator.LockOverflow:
		text = tr.T("More to come: %s shows it", w.keyName(keymap.Command(emulator.Transmit)))
	default:
		text = tr.T("Waiting for %s", t.address())
	}
	if t.view.TypeAhead > 0 {
		text += "  ·  " + tr.N("%d key kept", "%d keys kept", t.view.TypeAhead)
	}
	return text, tone
}

// indicators are the parts of the status bar that come and go.
func (w *window) indicators(t *tab) []chrome.Item {
	view, colors := t.view, palette.Current()
	var items []chrome.Item
	add := func(shown bool, face chrome.Face, name keymap.Command) {
		if shown {
			items = append(items, chrome.Item{Face: face, Hint: w.describe(name), OnTap: func() { w.perform(name, intent.Button) }})
		}
	}
	if view.Screen.MessageWaiting {
		items = append(items, chrome.Item{Face: chrome.Face{Icon: theme.MailComposeIcon(), Text: tr.T("Message waiting"), Color: colors.Accent}})
	}
	if view.HostCodes != "" {
		items = append(items, chrome.Item{Face: chrome.Face{Text: tr.T("Host codes %q", view.HostCodes), Color: colors.Muted, Optional: true}})
	}
	if view.LogFile != "" {
		items = append(items, chrome.Item{Face: chrome.Face{Dot: colors.Accent, Text: tr.T("Logging")}, Hint: view.LogFile})
	}
	if n := view.CopiesPending; n > 0 {
		items = append(items, chrome.Item{
			Face: chrome.Face{Dot: colors.Warning, Text: tr.N("%d copy waits for the server", "%d copies wait for the server", n)},
			Hint: w.describe(keymap.Command(emulator.SaveCopy)),
		})
	}
	add(view.Recording, chrome.Face{Dot: colors.Bad, Text: tr.T("Recording")}, keymap.RecordMacro)
	add(view.TraceFile != "", chrome.Face{Dot: colors.Accent, Text: tr.T("Tracing")}, keymap.Trace)
	add(view.Unknown > 0, chrome.Face{Icon: theme.WarningIcon(), Text: tr.N("%d unknown command", "%d unknown commands", view.Unknown), Color: colors.Warning}, keymap.Inspector)
	if w.terminal.CapsLock() {
		items = append(items, chrome.Item{Face: capsLockFace(view)})
	}
	add(view.Screen.Insert, chrome.Face{Text: tr.T("Insert"), Color: colors.Accent}, keymap.Command(emulator.Insert))
	add(true, printerFace(view), keymap.PrintJobs)
	return items
}

// capsLockFace becomes a warning where the operator cannot see what is typed.
func capsLockFace(view *app.View) chrome.Face {
	if view.SecretEntry {
		return chrome.Face{Icon: theme.WarningIcon(), Text: tr.T("Caps Lock is on"), Color: palette.Current().Warning}
	}
	return chrome.Face{Text: tr.T("Caps Lock"), Color: palette.Current().Accent}
}

func printerFace(view *app.View) chrome.Face {
	colors := palette.Current()
	face := chrome.Face{Icon: theme.DocumentPrintIcon(), Color: colors.Muted}
	switch job := &view.Job; {
	case view.PrinterPaused:
		face.Text, face.Color = tr.T("Paused"), colors.Warning
	case job.ID == "" || job.State == printer.Cancelled:
	case job.State == printer.Failed:
		face.Text, face.Color = tr.T("Failed"), colors.Bad
	case job.State == printer.Done:
		face.Text = tr.N("%d page", "%d pages", job.Pages)
	default:
		face.Text, face.Color = tr.N("Printing %d page", "Printing %d pages", max(job.Pages, 1)), colors.Accent
	}
	return face
}
