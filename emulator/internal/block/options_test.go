package block_test

import (
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
)

func TestAutoTabOff(t *testing.T) {
	filled := func(r *rig, second string) *rig {
		return r.Set(func(s *settings) { s.NoAutoTab = true }).Host(form("U", second, "U")).Keys("abcd").WantCursor(1, 6)
	}
	blocktest.Cases{
		"Tab goes to the next field":  func(r *rig) { filled(r, "U").Press(emulator.Tab).WantCursor(2, 3) },
		"so does the next character":  func(r *rig) { filled(r, "U").Keys("e").WantCursor(2, 4).Transmits("abcd\x1fe\t\t") },
		"which that field may refuse": func(r *rig) { filled(r, "UD").RefusesKey('e', "digits") },
		"or hide": func(r *rig) {
			filled(r, "HU").Want("secret", r.Focus().Secret, true).Keys("e").Transmits("abcd\x1f«e»\t\t")
		},
		"Backspace takes the last back": func(r *rig) {
			filled(r, "U").Host("\a").Press(emulator.Backspace).WantCursor(1, 6).Transmits("abc\t\t\t")
		},
	}.Run(t, "VIP7804")
}

func TestCursorKeptInFields(t *testing.T) {
	kept := func(r *rig) *rig { return r.Set(func(s *settings) { s.CursorInFields = true }) }
	blocktest.Cases{
		"Left and Right skip what is protected": func(r *rig) {
			kept(r).Host(form("U", "P", "U")).Press(emulator.Left).WantCursor(3, 6).Press(emulator.Left).WantCursor(3, 5)
			r.Press(emulator.Right, emulator.Right).WantCursor(1, 3).Click(1, 6).Press(emulator.Right).WantCursor(3, 3)
		},
		"Up and Down go from field to field": func(r *rig) {
			kept(r).Host(form("U", "P", "U")).Keys("a").Press(emulator.Down).WantCursor(3, 3).Keys("b").Press(emulator.Up).WantCursor(1, 3)
		},
		"a click goes on to the next field": func(r *rig) { kept(r).Host(form("U", "P", "U")).Click(2, 1).WantCursor(3, 3) },
		"a form without fields is free":     func(r *rig) { kept(r).Host(form("P")).Click(5, 5).Press(emulator.Up).WantCursor(4, 5) },
	}.Run(t, "VIP7804")
}

func TestEntryOptions(t *testing.T) {
	blocktest.Cases{
		"the fill character": func(r *rig) {
			r.Set(func(s *settings) { s.FillCharacter = "*" }).Host(form("UJ", "UJ")).Keys("12").Transmits("**12\x1f\t")
		},
		"upper case, where the set has the capital": func(r *rig) {
			r.Set(func(s *settings) { s.UpperCase = true }).Keys("aéÿ1").Transmits("A\xc9\xff1").Host("\x1bk").Keys("b").WantSent("B")
		},
	}.Run(t, "VIP7804")
}
