package app

import (
	"strings"
	"testing"

	"vipterm/emulator"
)

// grid is a form of two rows, each with fields of 3 at columns 1, 6 and 11.
var grid = "\x1b[l\x1b`" + strings.Repeat(strings.Repeat("\x1bsU   \x1bsR\x1bsP| ", 3)+"\r\n", 2) + "\x1b[h"

func TestPasteRespectsFields(t *testing.T) {
	for name, c := range map[string]struct {
		before   []Input
		text     string
		rows     []string
		leftOver string
	}{
		"a table":                       {nil, "a\tb\r\nc\td\r\n", []string{"a  | b  |    |", "c  | d  |    |"}, ""},
		"a full cell skips no field":    {nil, "abc\tdef\tg", []string{"abc| def| g  |"}, ""},
		"a column stays in its column":  {[]Input{tab}, "a\nb", []string{"   | a  |    |", "   | b  |    |"}, ""},
		"a cell replaces the old text":  {[]Input{Text("old"), Key(emulator.Backtab)}, "n\t", []string{"n  |    |    |"}, ""},
		"long text stays in its field":  {nil, "abcde\tf", []string{"abc| f  |    |"}, "(2), after row 1, column 3"},
		"extra lines do not go round":   {nil, "a\nb\ncd", []string{"a  |    |    |", "b  |    |    |"}, "(2)"},
		"typography becomes plain text": {nil, "“–’\t\u00a0e\u0301", []string{`"-'|  é |    |`}, ""},
	} {
		t.Run(name, func(t *testing.T) {
			d := connectedFixture(t)
			d.line.Show(grid)
			d.do(c.before...)
			if c.leftOver == "" {
				d.do(Paste(c.text))
			} else {
				d.refuses(Paste(c.text), c.leftOver)
			}
			d.shows(c.rows...)
			d.line.Sync() // nothing was transmitted
		})
	}
}

func TestPasteIsOneEdit(t *testing.T) {
	d := formFixture(t)
	d.refuses(Paste("name\tword\t12x"), "nothing was pasted: at row 3, column 13, this field takes digits only")
	d.shows("User", "Password", "Desk")
	d.do(Paste("name\tword\t12"))
	d.shows("User      name", "Password", "Desk      12")
	d.do(Key(emulator.Undo))
	d.shows("User", "Password", "Desk")
}

func TestPasteOfFreeTextStopsAtTheEndOfTheScreen(t *testing.T) {
	d := connectedFixture(t)
	full := strings.Repeat("x", 80)
	d.refuses(Paste(full+"\n"+full+"y\nz"+strings.Repeat("\n", 21)+"lost"), "(4)")
	d.shows(full, full, "y", "z")
}

func TestPasteIsRefusedWhereItWouldTransmit(t *testing.T) {
	d := connectedFixture(t)
	d.line.Show("\x1bk")
	d.refuses(Paste("rm\n"), "character mode")
	d.line.Sync()
}
