package screen

import (
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"vipterm/emulator"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/paint"
)

// Each case is the events that Fyne's X11 driver gives for a keystroke.
func TestKeyEvents(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the scan codes are X11's")
	}
	press := func(k *Keys, name fyne.KeyName, scanCode int, between func()) {
		event := &fyne.KeyEvent{Name: name, Physical: fyne.HardwareKey{ScanCode: scanCode}}
		k.KeyDown(event)
		k.TypedKey(event)
		between()
		k.KeyUp(event)
	}
	nothing := func() {}
	clipboard := func(name fyne.KeyName, shortcut fyne.Shortcut) func(*Keys) {
		return func(k *Keys) { k.KeyDown(&fyne.KeyEvent{Name: name}); k.TypedShortcut(shortcut) }
	}
	for want, events := range map[string]func(*Keys){
		"é":            func(k *Keys) { press(k, fyne.Key2, 11, func() { k.TypedRune('é') }) },
		"4":            func(k *Keys) { press(k, fyne.Key4, 83, func() { k.TypedRune('4') }) },
		"Left":         func(k *Keys) { press(k, fyne.Key4, 83, nothing) },
		"Pause":        func(k *Keys) { press(k, "", 127, nothing) },
		"":             func(k *Keys) { press(k, desktop.KeyAltLeft, 64, nothing) },
		"RightCtrl":    func(k *Keys) { press(k, desktop.KeyControlRight, 105, nothing) },
		"Shift+Insert": clipboard(fyne.KeyInsert, &fyne.ShortcutPaste{}),
		"Shift+Delete": clipboard(fyne.KeyDelete, &fyne.ShortcutCut{}),
		"Ctrl+Insert":  clipboard(fyne.KeyInsert, &fyne.ShortcutCopy{}),
		"Ctrl+C": func(k *Keys) {
			press(k, desktop.KeyControlRight, 105, func() { clipboard(fyne.KeyC, &fyne.ShortcutCopy{})(k) })
		},
		"€": func(k *Keys) { // AltGr, as Windows reports it
			k.TypedShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyE, Modifier: fyne.KeyModifierControl | fyne.KeyModifierAlt})
			k.TypedRune('€')
		},
	} {
		var got strings.Builder
		events(&Keys{
			OnRune: func(r rune) { got.WriteRune(r) }, OnChord: func(c keymap.Chord) { got.WriteString(c.String()) },
			Held: func() fyne.KeyModifier { return 0 },
		})
		if got.String() != want {
			t.Errorf("got %q, want %q", got.String(), want)
		}
	}
}

func TestTimerRunsOnlyWhileSomethingBlinks(t *testing.T) {
	test.NewTempApp(t)
	for _, c := range []struct {
		style   emulator.Style
		options Options
		want    bool
	}{
		{0, Options{Blink: true}, false},
		{emulator.Blink, Options{}, false},
		{emulator.Blink, Options{Blink: true}, true},
		{0, Options{CursorBlink: true}, true},
	} {
		synctest.Test(t, func(t *testing.T) {
			queue := make(chan func(), 1)
			picture, screen := NewPicture(func(f func()) { queue <- f }), Blank(2, 2)
			screen.Cells[0], screen.Cursor, screen.CursorHidden = emulator.Cell{Rune: 'X', Style: c.style}, emulator.Position{Row: 2, Col: 2}, false
			c.options.Theme, c.options.Cursor = paint.FindTheme(""), paint.Block
			picture.Set(screen, c.options)
			pixels := func() string { return string(picture.painter.Paint(picture.pixels, picture.frame()).Pix) }
			picture.draw(40, 60)
			before := pixels()
			time.Sleep(time.Hour)
			if blinked := len(queue) > 0; blinked != c.want {
				t.Fatalf("%+v: a timer ran: %v", c, blinked)
			} else if blinked {
				if (<-queue)(); pixels() == before {
					t.Errorf("%+v: both phases look alike", c)
				}
			}
		})
	}
}
