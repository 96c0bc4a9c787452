package vip7800_test

import (
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
)

var fullRow = strings.Repeat("x", 80)

func TestCursor(t *testing.T) {
	blocktest.Cases{
		"fill and line-procedure bytes do nothing": func(r *rig) { r.Host("a\x00\x01\x02\x03\x04\x0c\x16\x17\x7f\x1b\x00Cb").WantText("a b") },
		"BS does not erase":                        func(r *rig) { r.Host("ab\b").WantText("ab").WantCursor(1, 2) },
		"LF and VT keep the column":                func(r *rig) { r.Host("a\nb\vc\rd").WantText("a\n b\nd c") },
		"steps":                                    func(r *rig) { r.Host("\x1bB\x1bB\x1bC\x1bC\x1bA\x1bD").WantCursor(2, 2) },
		"up and down wrap without scrolling":       func(r *rig) { r.Host("\x1bra\x1bA").WantCursor(24, 2).Host("\x1bB").WantCursor(1, 2).WantText("a") },
		"left and right wrap":                      func(r *rig) { r.Host("\x1bD").WantCursor(24, 80).Host("\x1bfo \x1bC").WantCursor(2, 1) },
		"the binary address is column first":       func(r *rig) { r.Host("\x1bf\x29\x24").WantCursor(5, 10).Host("\x1bH").WantCursor(1, 1) },
		"an address off the screen takes the nearest cell": func(r *rig) {
			r.Host("\x1b[099099f").WantCursor(24, 80).WantUnknown("\x1b[099099f").Host("\x1bf\x00\x00").WantCursor(1, 1).WantUnknown("\x1bf\x00\x00")
		},
		"reports":                   func(r *rig) { r.Host("\x1b[005010f\x1bn\x1b[n").WantSent("\x1bf\x29\x24", "\x1b[005010f") },
		"the wrap is late":          func(r *rig) { r.Host(fullRow).WantCursor(1, 80).Host("y").WantRow(2, "y") },
		"a full row and CR LF":      func(r *rig) { r.Host(fullRow+"\r\ny").WantRow(2, "y") },
		"the last cell is writable": func(r *rig) { r.Host("\x1b[024080fx").WantLock(emulator.Unlocked).WantRow(24, spaces(79)+"x") },
		"stops start every 8 columns": func(r *rig) {
			r.Host("\t\t").WantCursor(1, 17).Host("\x1b[Z").WantCursor(1, 9).Host("\x1b[g\r\t").WantCursor(1, 17)
		},
		"a stop serves all rows": func(r *rig) {
			r.Host("\x1b[N   \x1bp\r\n\t").WantCursor(2, 4).Host("\t").WantCursor(2, 80)
		},
		"roll scrolls and passes on the top row": func(r *rig) {
			r.Host("\x1brtop\r\nnext"+strings.Repeat("\n", 23)).WantText("next").Want("rolled", r.Line.Rolled[0][0].Rune, 't')
		},
	}.Run(t, "VIP7804")
}

func TestEraseInsertDelete(t *testing.T) {
	blocktest.Cases{
		"CLR removes text and attributes, and keeps the screen for history": func(r *rig) {
			r.Host("\x1bsIab\x1b`").WantText("").WantCursor(1, 1).WantStyle(1, emulator.Inverse, "")
			r.Want("left", blocktest.Text(r.Line.Left[0]), "ab")
		},
		"EOP and EOF leave cursor and attributes": func(r *rig) {
			r.Host("\x1bsIabc\x1bsRd\r\nef\r\ngh\x1b[001002f\x1bK").WantText("a\nef\ngh").WantCursor(1, 2)
			r.Host("\n\x1bJ").WantText("a\ne").WantStyle(1, emulator.Inverse, "xxx")
		},
		"EOF after a full row erases nothing": func(r *rig) { r.Host(fullRow + "\x1bK").WantText(fullRow) },
		"in a form EOP spares protected text, and EOF ends with the field": func(r *rig) {
			r.Host("a\x1bsUbc\x1bsPd\x1bsUef\x1bsPg\x1b[h\x1bC\x1bK").WantText("ab defg").Host("\x1bH\x1bJ").WantText("a  d  g")
		},
		"insert mode survives movement until IMR or RES": func(r *rig) {
			r.Host("cd\x1b[I\rab\x1b[J\rA").WantText("Abcd").Host("\x1b[I\x1be\rB").WantText("Bbcd")
		},
		"field starts move with the text": func(r *rig) {
			r.Host("ab\x1bsIcd\x1bsR\r\x1b[Ix").WantStyle(1, emulator.Inverse, "...xx")
			r.Host("\x1b[P\x1b[P").WantText("xcd").WantStyle(1, emulator.Inverse, ".xx")
		},
		"in a form the shift stays in the field": func(r *rig) {
			r.Host("\x1bsUabc\x1bsPde\x1b[h\x1b[P").WantText("bc de").Host("\x1b[Ixy").WantText("xybde")
		},
		"lines": func(r *rig) {
			r.Host("a\r\nb\x1b[024001fz\x1b[002001f\x1b[L").WantText("a\n\nb").Host("\x1bH\x1b[M").WantText("\nb")
		},
		"RIS returns to the initial state": func(r *rig) {
			r.Host("a\x1b[h\x1b[I\x1b[X\x1bG\x1b[N\x1bwhi\x1bO\x1b[<>001001024132072132u\x1b[01u", "\x1bc")
			r.Want("screen", r.Snapshot(), blocktest.New(t, "VIP7804").Snapshot()).WantLock(emulator.Unlocked).Host("\ta").WantText(spaces(8) + "a")
		},
	}.Run(t, "VIP7804")
}

func TestAttributes(t *testing.T) {
	blocktest.Cases{
		"each letter, in either case, takes no cell": func(r *rig) {
			for letter, style := range map[string]emulator.Style{
				"B": emulator.Blink, "H": emulator.Hidden, "I": emulator.Inverse, "i": emulator.Inverse,
				"L": emulator.Dim, "_": emulator.Underline, "O": emulator.NoPrint,
			} {
				r.Host("\x1b`a\x1bs"+letter+"bc\x1bsRd").WantCursor(1, 5).WantStyle(1, style, ".xx")
			}
		},
		"a field ends with its row": func(r *rig) {
			r.Host("\x1bsI\r\nb").WantStyle(1, emulator.Inverse, fullRow).WantStyle(2, emulator.Inverse, "")
		},
		"letters at one place add up": func(r *rig) {
			r.Host("\x1bsR\x1bsI\x1bs_\x1bsU\x1bsDa\x1bsBb\x1bsR").WantStyle(1, emulator.Inverse|emulator.Underline, "x").WantStyle(1, emulator.Blink, ".x")
			r.Want("attributes", r.Snapshot().Fields[0].Attributes, "I_UD")
		},
		"text does not remove a field start": func(r *rig) { r.Host("a\x1bsIb\x1bsR\r   ").WantStyle(1, emulator.Inverse, ".x") },
		"deleting an attribute joins two fields, except in column 1": func(r *rig) {
			r.Host("\x1bsIa\x1bs_b\x1bsR\b\x1b[Q\r\x1b[Q").WantStyle(1, emulator.Inverse, "xx")
		},
		"an attribute after a full row starts on the next": func(r *rig) {
			r.Host(fullRow+"\x1bsIa\x1bsR").WantStyle(1, emulator.Inverse, "").WantStyle(2, emulator.Inverse, "x")
		},
		"an attribute after the last cell waits for the scroll": func(r *rig) {
			r.Host("\x1br\x1b[024001f"+fullRow+"\x1bsI").WantRow(24, fullRow).Host("a\x1bsR").WantStyle(24, emulator.Inverse, "x")
		},
		"character-attribute mode": func(r *rig) {
			r.Host("\x1b[D\x1bsIab\x1bC\x1bCc\x1bsRd").WantStyle(1, emulator.Inverse, "xx..x")
			r.Host("\x1b[G\r\n\x1bsI\x1bC\x1bC\x1bsR").WantStyle(2, emulator.Inverse, "xx")
		},
		"line graphics": func(r *rig) { r.Host("\x1bGabcdefghijkpZ\x1bFa").WantText("┌┐└┘┬┤├┴─│┼█Za") },
	}.Run(t, "VIP7804")
}

func TestMemoryAndStatus(t *testing.T) {
	blocktest.Cases{
		"the view follows the cursor through 72 rows": func(r *rig) {
			r.Host("top\x1b[072001fend").WantCursor(24, 4).WantRow(24, "end").Host("\x1bHa").WantRow(1, "a").WantRow(24, "end")
			r.Host("\x1b[H").WantText("top")
		},
		"the host scrolls the view": func(r *rig) {
			r.Host("a\r\nb\x1b[0s").WantText("b").Host("\x1b[1s\x1b[1s").WantText("a\nb")
		},
		"the operator pages the view": func(r *rig) {
			r.Host("a\x1b[025001fb\x1b[H").Press(emulator.PageDown).WantText("b").Click(2, 1).Keys("c").Press(emulator.PageUp).WantText("a")
			r.Host("\x1b[026001f").WantRow(24, "c")
		},
		"fields are listed by their visible row": func(r *rig) {
			r.Host("\x1bsU \x1bsR\x1b[030005f\x1bsU  \x1bsR\x1b[h").WantInputs("1,1+1").Keys("a").WantInputs("24,5+2").Keys("b").Transmits("a\x1fb\t")
		},
		"a partition gives 132 columns and 72 rows": func(r *rig) {
			r.Model("VIP7804").Host("\x1b[<>001001024132072132u\x1b[01u\x1b[072132fx").WantRow(24, spaces(131)+"x")
			r.Host("\x1bf\xa3\x20").WantCursor(1, 132).Host("\x1b[<>u").Want("columns", r.Snapshot().Cols, 80)
		},
		"other partitions are unknown": func(r *rig) { r.Host("\x1b[<>001001999999999999u").WantUnknown("\x1b[<>001001999999999999u") },
		"the status line takes commands and does not scroll": func(r *rig) {
			r.Host("\x1bwa long old message\x1bO", "\x1bw\x1bsInew\x1bsR\n\x1bO\x1b`").Want("status", r.Snapshot().StatusText(), "new")
			r.Want("inverse", blocktest.Mask(r.Snapshot().Status, emulator.Inverse), "xxx")
			r.Host("\x1bw"+fullRow+"yz\x1bO").Want("status", r.Snapshot().StatusText(), fullRow).WantText("")
		},
		"the bell can be disabled": func(r *rig) { r.Host("\a\x1bg\a\x1bh\a").Want("bells", r.Line.Bells, 2) },
		"commands without effect":  func(r *rig) { r.Host("\x1b[E\x1b[F\x1b[1q\x1b[2p").WantText("") },
	}.Run(t, "VIP7804V")
}

func TestUnknownCommands(t *testing.T) {
	blocktest.Cases{
		"are skipped by their length": func(r *rig) {
			r.Host("a\x1bzb\x1bs?c\x1b[12;3zd\x1b[2Je\x10f\x85g\x1b[5;10fh").WantText("abcdefgh")
			r.WantUnknown("\x1bz", "\x1bs?", "\x1b[12;3z", "\x1b[2J", "\x10", "\x85", "\x1b[5;10f")
		},
		"a control ends an unfinished one": func(r *rig) { r.Host("a\x1b[12\rb\x1b\x1bCc").WantText("b c").WantUnknown("\x1b[12", "\x1b") },
		"one of over 256 bytes is dropped whole": func(r *rig) {
			r.Host("\x1b[" + strings.Repeat("1", 5000) + "tok").WantText("ok").WantUnknown("\x1b[" + strings.Repeat("1", 254))
		},
		"a trace names each command": func(r *rig) {
			var got []string
			r.Config.Explain = func(raw []byte, meaning string) { got = append(got, string(raw)+" = "+meaning) }
			r.Restart().Host("\x1bf)$\x1bsIHi\x1bz\x1b[4pa\x1b[<p").WantUnknown("\x1bz").Want("explained", got, []string{
				"\x1bf)$ = cursor address: row 5, column 10", "\x1bsI = ATR inverse", "Hi = text", "\x1bz = unknown command",
				"\x1b[4p = PTD print transparent data", "a = transparent print data", "\x1b[<p = PDT end of print data",
			})
		},
	}.Run(t, "VIP7804")
}
