package intent

import (
	"testing"
	"testing/synctest"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"vipterm/ui/internal/keymap"
)

func TestOnlyMovingErasingAndPagingRepeat(t *testing.T) {
	for command, want := range map[keymap.Command]bool{
		"left": true, "backspace": true, "select-word-left": true, "page-down": true,
		"transmit": false, "f3": false, "attention": false, "field-exit": false, "clear": false, "help": false,
		"screen-copy": false, "paste": false, "close-tab": false, "macro:Order": false,
	} {
		if got := new(Gate).Allows(Repeat, command, false); got != want {
			t.Errorf("%s repeats: %v", command, got)
		}
	}
}

func TestClicksAndTheWheel(t *testing.T) {
	test.NewTempApp(t)
	twice := func(g *Gate, command keymap.Command, pause time.Duration) bool {
		g.Allows(Button, command, false)
		time.Sleep(pause)
		return g.Allows(Button, command, false)
	}
	clickAfterFocus := func(g *Gate, between func()) bool {
		g.FocusChanged(true)
		between()
		g.MouseDown()
		return !g.FocusClick()
	}
	for name, c := range map[string]struct {
		want bool
		acts func(*Gate) bool
	}{
		"a double click on Transmit":   {false, func(g *Gate) bool { return twice(g, "transmit", 0) }},
		"two clicks on Transmit":       {true, func(g *Gate) bool { return twice(g, "transmit", time.Second) }},
		"a double click on an arrow":   {true, func(g *Gate) bool { return twice(g, "left", 0) }},
		"a label":                      {true, func(g *Gate) bool { return g.Allows(Label, "f6", false) }},
		"a label while the host works": {false, func(g *Gate) bool { return g.Allows(Label, "f6", true) }},
		"a label behind a menu":        {false, func(g *Gate) bool { g.Uncovered(); return g.Allows(Label, "f6", false) }},
		"the wheel without the focus":  {false, func(g *Gate) bool { g.FocusChanged(false); return g.Allows(Wheel, "page-up", false) }},
		"a click with the focus":       {false, func(g *Gate) bool { return clickAfterFocus(g, func() {}) }},
		"a click after a while":        {true, func(g *Gate) bool { return clickAfterFocus(g, func() { time.Sleep(time.Second) }) }},
		"a click after a key":          {true, func(g *Gate) bool { return clickAfterFocus(g, func() { g.KeyDown(fyne.KeyA) }) }},
	} {
		synctest.Test(t, func(t *testing.T) {
			if got := c.acts(&Gate{}); got != c.want {
				t.Errorf("%s acts: %v", name, got)
			}
		})
	}
}
