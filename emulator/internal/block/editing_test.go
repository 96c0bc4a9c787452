package block_test

import (
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
	"vipterm/internal/term"
)

type rig = blocktest.Rig

var fullRow = strings.Repeat("x", 80)

// form returns a 7800 form with one row for each set of attribute letters: a label, then a field of 4 in column 3.
func form(fields ...string) string {
	text := "\x1b[l\x1b`"
	for _, letters := range fields {
		text += "> "
		for _, letter := range letters {
			text += "\x1bs" + string(letter)
		}
		text += "    \x1bsR<\r\n"
	}
	return text + "\x1b[h"
}

func TestTextMode(t *testing.T) {
	blocktest.Cases{
		"a prompt is not sent back": func(r *rig) { r.Host("Name? ").Keys("ab").WantSent().Transmits("ab").Keys("c").Transmits("c") },
		"rows are separated, and the cursor ends the text": func(r *rig) {
			r.Keys("a").Press(emulator.Newline).Keys("bcd").Press(emulator.Left).Transmits("a\r\nbc")
		},
		"a full row is sent whole":         func(r *rig) { r.Keys(fullRow).Transmits(fullRow).Keys("y").Transmits("y") },
		"typing above the pointer is sent": func(r *rig) { r.Host("\n\n\n").Click(2, 5).Keys("ab").Transmits("ab") },
		"a status message loses no typing": func(r *rig) { r.Keys("ab").Host("\a\x1bwMail\x1bO").Keys("c").Transmits("abc") },
		"protection does not act":          func(r *rig) { r.Host("\x1bsP\x1bsD").Keys("a").WantText("a").WantStyle(1, emulator.Input, "") },
		"the host can transmit":            func(r *rig) { r.Keys("ab").Host("\x1bi").WantSent("ab").WantLock(emulator.LockWaiting) },
		"transmit-all sends protected text": func(r *rig) {
			r.Host("a\r\n\n\x1bGi\x1bFb").Press(emulator.TransmitAll).WantSent("a\r\n\r\n\x1bGi\x1bFb")
		},
		"erase-field spares a prompt": func(r *rig) {
			r.Host("? ").Keys("ab").Press(emulator.EraseField).WantText("?").Keys("c").Transmits("c")
		},
		"the operator's insert is their own": func(r *rig) { r.Press(emulator.Insert).Host("ab\rc").WantText("cb") },
		"editing keys": func(r *rig) {
			r.Keys("abcd").Press(emulator.Backspace, emulator.Home, emulator.Delete, emulator.Insert).Keys("x").WantText("xbc")
			r.Press(emulator.End).WantCursor(1, 4).Press(emulator.InsertLine).WantText("\nxbc").Press(emulator.DeleteLine, emulator.Left, emulator.EraseEOF).WantText("xb")
			r.Press(emulator.SetTab, emulator.Down, emulator.Tab, emulator.Backtab).WantCursor(2, 3).Press(emulator.Clear).WantText("")
		},
		"backspace crosses a wrap": func(r *rig) {
			r.Keys(fullRow+"y").Press(emulator.Backspace, emulator.Backspace).WantText(fullRow[1:]).WantCursor(1, 80)
		},
		"nothing is pushed off the screen": func(r *rig) {
			r.Host("\x1b[024001f"+fullRow).RefusesKey('a', "full").RefusesAction(emulator.Newline, "full").RefusesAction(emulator.InsertLine, "last row")
			r.Click(24, 1).Press(emulator.Insert).RefusesKey('a', "full")
		},
		"typing rolls the screen, but never unsent text away": func(r *rig) {
			r.Host("\x1br\x1b[024001f").Keys(strings.Repeat(fullRow, 24)).RefusesKey('a', "full").Transmits(strings.Repeat(fullRow+"\r\n", 23) + fullRow)
		},
		"bad input is refused": func(r *rig) {
			r.RefusesKey('€', "character set").RefusesKey('\x1b', "control character").RefusesAction(emulator.Dup, "no dup key")
			r.Refuses("outside the screen", func() error { return r.Move(emulator.Position{Row: 25, Col: 1}) })
		},
		"national characters go both ways": func(r *rig) {
			r.Charset("iso646-fr").Host("{").Keys("à").WantText("éà").Transmits("@").RefusesKey('@', "character set")
		},
		"a byte that the set lacks goes back unchanged": func(r *rig) {
			r.Charset("ascii").Host("\x1bsU\xe9\x1b[h").WantText("\ufffd").Transmits("\xe9\t")
		},
		"text before the protocol scrolls": func(r *rig) {
			r.Show([]byte(strings.Repeat("a\r\n", 30) + "\x1b`login:"))
			r.WantRow(24, "`login:").WantLock(emulator.Unlocked).Keys("b").Transmits("b")
		},
	}.Run(t, "VIP7804")
}

func TestFormMode(t *testing.T) {
	blocktest.Cases{
		"fields are sent in order, empty ones too": func(r *rig) {
			r.Host(form("U", "U", "P", "U", "U")).WantCursor(1, 3).WantStyle(1, emulator.Input, "..xxxx")
			r.Keys("a").Press(emulator.Tab, emulator.Tab).Keys(" b").Transmits("a\t\t b\t\t")
		},
		"an area of several rows is one field a row": func(r *rig) {
			r.Host("\x1bsU\n\x1bsU\x1b[h").WantInputs("1,1+80", "2,1+80").Keys(fullRow + "y").Transmits(fullRow + "\x1fy\t")
		},
		"T is always sent, and M when changed": func(r *rig) {
			r.Host("\x1bsTkey\x1bsMold\x1bsMold\x1bsR\x1b[h").Transmits("key\x1f\t\t").Press(emulator.Tab).Keys("b").Transmits("key\x1f\tbld\x1f")
			r.Host("\x1b[001007f\x1bsM").Transmits("key\x1f\t\t")
		},
		"the later of P and U wins": func(r *rig) { r.Host(form("PU", "UP")).WantInputs("1,3+4") },
		"protected text cannot be changed": func(r *rig) {
			r.Host(form("U")).Press(emulator.Left).RefusesKey('a', "protected").RefusesAction(emulator.Delete, "protected")
			r.RefusesAction(emulator.Backspace, "protected").RefusesAction(emulator.DeleteLine, "form")
		},
		"tab, backtab, newline and home": func(r *rig) {
			r.Host(form("U", "U", "U")).Press(emulator.Backtab).WantCursor(3, 3).Press(emulator.Tab).WantCursor(1, 3).Press(emulator.Newline).Keys("a")
			r.Press(emulator.Backtab).WantCursor(2, 3).Press(emulator.End).WantCursor(2, 4).Press(emulator.Home).WantCursor(1, 3).Host("\t").WantCursor(2, 3)
		},
		"filling a field moves on, and backspace comes back": func(r *rig) {
			r.Host(form("U", "U")).Keys("abcd").WantCursor(2, 3).Press(emulator.Backspace).WantCursor(1, 6).Transmits("abc\t\t")
		},
		"an only field is not typed over": func(r *rig) {
			r.Host(form("U")).Keys("abcd").Want("room", r.Focus().Room, 0).RefusesKey('e', "full").Press(emulator.Backspace).Keys("e").Transmits("abce\x1f")
		},
		"insert and delete stay in the field": func(r *rig) {
			r.Host(form("U")).Keys("abc").Press(emulator.Home, emulator.Insert).Want("room", r.Focus().Room, 1).Keys("x").RefusesKey('y', "full")
			r.Press(emulator.Delete).WantText("> xbc <")
		},
		"erasing keys": func(r *rig) {
			r.Host(form("U", "U", "U")).Keys("abcdefghij").Click(1, 5).Press(emulator.EraseField).WantCursor(1, 3).Transmits("\tefgh\x1fij\t")
			r.Click(2, 5).Press(emulator.EraseEOP).Transmits("\tef\t\t").Press(emulator.Clear).WantCursor(1, 3).WantRow(2, ">     <")
		},
		"clear frees a form without fields": func(r *rig) {
			r.Host("text\x1b[h").RefusesKey('a', "no input field").Press(emulator.Clear).Keys("a").Transmits("a")
		},
		"a checkpoint brings a cleared form back": func(r *rig) {
			restore := r.Host("text\x1b[h").Checkpoint()
			r.Press(emulator.Clear)
			restore()
			r.WantText("text").RefusesKey('a', "no input field")
		},
		"focus": func(r *rig) {
			at := func(row, col int) emulator.Position { return emulator.Position{Row: row, Col: col} }
			r.Host(form("U")).Keys("a").Want("focus", r.Focus(), term.Focus{Mode: emulator.FormMode, Cursor: at(1, 4), Field: at(1, 3), Room: 3})
			r.Click(5, 5).Want("focus", r.Focus(), term.Focus{Mode: emulator.FormMode, Cursor: at(5, 5)})
		},
		"a checkpoint restores text, cursor and modification, any number of times": func(r *rig) {
			restore := r.Host(form("U", "M")).Keys("a").Checkpoint()
			for range 2 {
				r.Keys("bcdef")
				restore()
			}
			r.WantCursor(1, 4).WantRow(2, ">     <").Transmits("a\t\t")
		},
		"a block in a text and form mode pair leaves the operator in place": func(r *rig) {
			r.Host(form("U", "U")).Keys("abcde").Host("\x1b[l\x1b[010001fNews\x1b[h").WantCursor(2, 4).Keys("f").Transmits("abcd\x1fef\t")
			r.Host("\x1b[l\x1b[010001fAgain\x1b[h").WantCursor(1, 3)
		},
		"the host can put the cursor in a field before form mode": func(r *rig) {
			r.Host(form("U", "U"), "\x1b[l\x1b[002003f\x1b[h").WantCursor(2, 3)
		},
	}.Run(t, "VIP7804")
}

func TestValidation(t *testing.T) {
	blocktest.Cases{
		"digits":         func(r *rig) { r.Host(form("UD")).RefusesKey('-', "digits").RefusesKey(' ', "digits").Keys("09") },
		"numeric":        func(r *rig) { r.Host(form("UN", "UN")).RefusesKey('a', "number").Keys("+-1,. ") },
		"alphabetic":     func(r *rig) { r.Host(form("UA")).RefusesKey('1', "letters").Keys("é -") },
		"the later wins": func(r *rig) { r.Host(form("UDA")).Keys("a") },
		"must enter": func(r *rig) {
			r.Host(form("U", "UE")).RefusesAction(emulator.Transmit, "row 2, column 3").Host("\x1bi").WantSent().Want("bells", r.Line.Bells, 1)
			r.Press(emulator.Tab).RefusesAction(emulator.Tab, "empty").Keys("a").Press(emulator.Tab).Transmits("\ta\t")
		},
		"must fill": func(r *rig) {
			r.Host(form("UF", "U")).Transmits("\t\t").Keys("a").RefusesAction(emulator.Tab, "4 characters").RefusesAction(emulator.Transmit, "4 characters")
			r.Keys(" cd").WantCursor(2, 3).Transmits("a cd\x1f\t")
		},
		"a gap holds the cursor in a must-fill field": func(r *rig) { r.Host(form("UF", "U")).Click(1, 6).Keys("d").WantCursor(1, 6) },
		"justify on leaving and on Transmit": func(r *rig) {
			r.Host(form("UJ", "UJ")).Keys("12").Press(emulator.Tab).WantRow(1, ">   12<").Keys("3").Transmits("  12\x1f   3\x1f")
		},
	}.Run(t, "VIP7804")
}
