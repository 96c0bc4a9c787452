package screen

import (
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"vipterm/ui/internal/keymap"
)

// Keys turns Fyne's several kinds of key event into characters and chords. A
// widget embeds it to receive the whole keyboard, Tab included.
type Keys struct {
	OnRune  func(rune)
	OnChord func(keymap.Chord)
	// Held returns the modifiers that are down, which Fyne's key events lack.
	Held func() fyne.KeyModifier

	lastDown fyne.KeyName
	keypad   string // what the last keypad key means if no digit follows, as with Num Lock off
}

// HeldModifiers is the [Keys.Held] of a real window.
func HeldModifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

// AcceptsTab implements [fyne.Tabbable].
func (k *Keys) AcceptsTab() bool { return true }

// TypedRune implements [fyne.Focusable]. Text comes only this way, so dead keys
// and AltGr work in every layout.
func (k *Keys) TypedRune(r rune) {
	k.keypad = ""
	k.OnRune(r)
}

// KeyDown implements [desktop.Keyable].
func (k *Keys) KeyDown(event *fyne.KeyEvent) {
	k.flushKeypad()
	k.lastDown = event.Name
}

// KeyUp implements [desktop.Keyable]. The right Ctrl key is a key of its own
// only if nothing was pressed with it.
func (k *Keys) KeyUp(event *fyne.KeyEvent) {
	k.flushKeypad()
	if event.Name == desktop.KeyControlRight && k.lastDown == event.Name {
		k.lastDown = ""
		k.OnChord(keymap.Chord{Key: "RightCtrl"})
	}
}

// TypedKey implements [fyne.Focusable].
func (k *Keys) TypedKey(event *fyne.KeyEvent) {
	k.flushKeypad()
	chord := Chord(event.Name, k.Held()&fyne.KeyModifierShift)
	switch name := scanned(event.Physical.ScanCode); {
	case name == "Pause" && event.Name == "":
		chord.Key = name
	case name != "" && len(event.Name) <= 1:
		k.keypad = name
		return
	}
	if chord.Bindable() {
		k.OnChord(chord)
	}
}

func (k *Keys) flushKeypad() {
	if key := k.keypad; key != "" {
		k.keypad = ""
		k.OnChord(keymap.Chord{Key: key})
	}
}

// TypedShortcut implements [fyne.Shortcutable].
func (k *Keys) TypedShortcut(shortcut fyne.Shortcut) {
	chord := ShortcutChord(shortcut)
	// Fyne reports the older clipboard keys as Ctrl+C, Ctrl+V and Ctrl+X.
	switch shortcut.(type) {
	case *fyne.ShortcutCopy:
		if k.lastDown == fyne.KeyInsert {
			chord = Chord(k.lastDown, fyne.KeyModifierControl)
		}
	case *fyne.ShortcutPaste, *fyne.ShortcutCut:
		if k.lastDown == fyne.KeyInsert || k.lastDown == fyne.KeyDelete {
			chord = Chord(k.lastDown, fyne.KeyModifierShift)
		}
	}
	if chord.Bindable() {
		k.OnChord(chord)
	}
}

// ShortcutChord returns the keys of a shortcut.
func ShortcutChord(shortcut fyne.Shortcut) keymap.Chord {
	if keys, ok := shortcut.(fyne.KeyboardShortcut); ok {
		return Chord(keys.Key(), keys.Mod())
	}
	return keymap.Chord{}
}

var keyNames = map[fyne.KeyName]string{
	fyne.KeyReturn: "Enter", fyne.KeyEnter: "KeypadEnter", fyne.KeyEscape: "Esc", fyne.KeyBackspace: "Backspace",
	fyne.KeyPageUp: "PageUp", fyne.KeyPageDown: "PageDown",
}

// Chord translates a key and its modifiers from Fyne's terms.
func Chord(key fyne.KeyName, held fyne.KeyModifier) keymap.Chord {
	chord := keymap.Chord{Key: string(key)}
	if name, ok := keyNames[key]; ok {
		chord.Key = name
	}
	for i, modifier := range [...]fyne.KeyModifier{fyne.KeyModifierControl, fyne.KeyModifierAlt, fyne.KeyModifierShift, fyne.KeyModifierSuper} {
		if held&modifier != 0 {
			chord.Modifiers |= keymap.Ctrl << i
		}
	}
	return chord
}

// keypadKeys are the second meanings of the keypad's keys, by PC scan code.
var keypadKeys = map[int]string{
	0x47: "Home", 0x48: "Up", 0x49: "PageUp", 0x4b: "Left", 0x4d: "Right",
	0x4f: "End", 0x50: "Down", 0x51: "PageDown", 0x52: "Insert", 0x53: "Delete",
}

// scanned names the keys that only their scan code tells apart.
func scanned(code int) string {
	const x11Offset, x11Pause, windowsPause = 8, 127, 0x45
	switch windows := runtime.GOOS == "windows"; {
	case runtime.GOOS == "darwin":
		return ""
	case windows && code == windowsPause, !windows && code == x11Pause:
		return "Pause"
	case windows:
		return keypadKeys[code]
	default:
		return keypadKeys[code-x11Offset]
	}
}
