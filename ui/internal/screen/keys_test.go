package screen

import (
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"vipterm/ui/internal/intent"
	"vipterm/ui/internal/keymap"
)

// board gives Keys the events of Fyne's stock driver on X11, and lists what comes out.
type board struct {
	Keys
	held  fyne.KeyModifier
	bound []string
	queue chan func()
	got   []string
}

func newBoard() *board {
	b := &board{queue: make(chan func(), 1)}
	b.Keys = NewKeys(&intent.Gate{}, func(f func()) { b.queue <- f })
	note := func(text string, act intent.Act) {
		if act == intent.Repeat {
			text += "(again)"
		}
		b.got = append(b.got, text)
	}
	b.OnRune = func(r rune, act intent.Act) { note(string(r), act) }
	b.OnChord = func(chord keymap.Chord, act intent.Act) { note(chord.String(), act) }
	b.Bound = func(chord keymap.Chord) bool { return slices.Contains(b.bound, chord.String()) }
	b.Held = func() fyne.KeyModifier { return b.held }
	return b
}

func keyEvent(name fyne.KeyName, scanCode int) *fyne.KeyEvent {
	return &fyne.KeyEvent{Name: name, Physical: fyne.HardwareKey{ScanCode: scanCode}}
}

// hold presses a key that acts the given number of times, and types text each time.
func (b *board) hold(name fyne.KeyName, scanCode int, text string, times int) {
	event := keyEvent(name, scanCode)
	b.KeyDown(event)
	for range times {
		b.TypedKey(event)
		for _, r := range text {
			b.TypedRune(r)
		}
	}
	b.KeyUp(event)
}

func (b *board) tap(name fyne.KeyName, scanCode int, text string) { b.hold(name, scanCode, text, 1) }

func (b *board) shortcut(name fyne.KeyName, shortcut fyne.Shortcut) {
	b.KeyDown(keyEvent(name, 0))
	b.TypedShortcut(shortcut)
}

// aroundRightCtrl does something while the right Ctrl key is down.
func (b *board) aroundRightCtrl(between func()) {
	event := keyEvent(desktop.KeyControlRight, 105)
	b.KeyDown(event)
	b.TypedKey(event)
	between()
	b.KeyUp(event)
}

func TestKeyEvents(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the scan codes are X11's")
	}
	test.NewTempApp(t)
	const ctrl, shift, alt = fyne.KeyModifierControl, fyne.KeyModifierShift, fyne.KeyModifierAlt
	for name, c := range map[string]struct {
		want   string
		events func(*board)
	}{
		"a letter of the top row": {"é", func(b *board) { b.tap(fyne.Key2, 11, "é") }},
		"Num Lock on":             {"4", func(b *board) { b.tap(fyne.Key4, 83, "4") }},
		"Num Lock off":            {"Left Left(again)", func(b *board) { b.hold(fyne.Key4, 83, "", 2) }},
		"a key without a name":    {"Pause", func(b *board) { b.tap("", 127, "") }},
		"a held Enter":            {"Enter Enter(again) Enter", func(b *board) { b.hold(fyne.KeyReturn, 36, "", 2); b.tap(fyne.KeyReturn, 36, "") }},
		"a held letter":           {"a a(again)", func(b *board) { b.hold(fyne.KeyA, 38, "a", 2) }},
		"Super":                   {"", func(b *board) { b.held = fyne.KeyModifierSuper; b.tap(fyne.KeyX, 53, "x") }},
		"a free keypad operator":  {"+", func(b *board) { b.tap(fyne.KeyPlus, 86, "+") }},
		"a bound keypad operator": {"KeypadAdd +", func(b *board) {
			b.bound = []string{"KeypadAdd"}
			b.tap(fyne.KeyPlus, 86, "+")
			b.tap(fyne.KeyPlus, 35, "+")
		}},
		"a bound sign": {"²", func(b *board) { b.bound, b.OnRune = []string{"²"}, nil; b.tap("", 49, "²") }},
		"the decimal key": {", . Delete", func(b *board) {
			b.Decimal = ','
			b.tap(fyne.KeyPeriod, 91, ".")
			b.tap(fyne.KeyPeriod, 60, ".")
			b.tap(fyne.KeyPeriod, 91, "")
		}},
		"a lone modifier":             {"RightCtrl", func(b *board) { b.aroundRightCtrl(func() {}) }},
		"a modifier and a key":        {"Ctrl+C", func(b *board) { b.aroundRightCtrl(func() { b.shortcut(fyne.KeyC, &fyne.ShortcutCopy{}) }) }},
		"a modifier and a click":      {"", func(b *board) { b.aroundRightCtrl(b.gate.MouseDown) }},
		"a modifier and a lost focus": {"", func(b *board) { b.aroundRightCtrl(func() { b.gate.FocusChanged(false) }) }},
		"two modifiers": {"", func(b *board) {
			shift := keyEvent(desktop.KeyShiftRight, 62)
			b.KeyDown(shift)
			b.aroundRightCtrl(func() { b.KeyUp(shift) })
		}},
		"the older paste key": {"Shift+Insert", func(b *board) { b.shortcut(fyne.KeyInsert, &fyne.ShortcutPaste{}) }},
		"the older cut key":   {"Shift+Delete", func(b *board) { b.shortcut(fyne.KeyDelete, &fyne.ShortcutCut{}) }},
		"the older copy key":  {"Ctrl+Insert", func(b *board) { b.shortcut(fyne.KeyInsert, &fyne.ShortcutCopy{}) }},
		"a sign that needs Shift": {"Ctrl++", func(b *board) {
			b.bound = []string{"Ctrl++"}
			b.shortcut(fyne.KeyEqual, &desktop.CustomShortcut{KeyName: fyne.KeyEqual, Modifier: ctrl | shift})
		}},
		"AltGr as Windows reports it": {"€", func(b *board) {
			b.shortcut(fyne.KeyE, &desktop.CustomShortcut{KeyName: fyne.KeyE, Modifier: ctrl | alt})
			b.TypedRune('€')
		}},
	} {
		b := newBoard()
		c.events(b)
		if got := strings.Join(b.got, " "); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestKeyHeldSinceBeforeTheFocusCameDoesNothing(t *testing.T) {
	test.NewTempApp(t)
	enter := keyEvent(fyne.KeyReturn, 36)
	for want, events := range map[string]func(*board){
		"":      func(b *board) { b.hold(enter.Name, 36, "", 5) },
		"Enter": func(b *board) { b.tap(enter.Name, 36, "") },
		"Enter Enter(again)": func(b *board) { // A key pressed here takes longer to repeat.
			b.KeyDown(enter)
			b.TypedKey(enter)
			time.Sleep(time.Second / 4)
			(<-b.queue)()
			b.TypedKey(enter)
		},
	} {
		synctest.Test(t, func(t *testing.T) {
			b := newBoard()
			b.gate.FocusChanged(true)
			events(b)
			if got := strings.Join(b.got, " "); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}
