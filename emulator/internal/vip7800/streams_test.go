package vip7800_test

import (
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
	"vipterm/internal/term"
)

type rig = blocktest.Rig

func spaces(n int) string { return strings.Repeat(" ", n) }

// TestHostStrings sends what Multics, CP-6, GCOS 6 and ncurses are known to send.
func TestHostStrings(t *testing.T) {
	tenStops := "\x1bp" + strings.Repeat(spaces(10)+"\x1bp", 7) + "\r"
	blocktest.Cases{
		"Multics starts a 7801": func(r *rig) {
			r.Host("old", "\x1be\x1b`\x1bv\x1bk\x1br\x1bm\x1b[N"+tenStops).WantText("").WantCursor(1, 1)
			r.Want("mode", r.Snapshot().Mode, emulator.CharacterMode).Keys("a").WantSent("a").WantText("")
			for col := 11; col <= 71; col += 10 {
				r.Host("\t").WantCursor(1, col)
			}
			r.Host(strings.Repeat("\n", 30)).WantLock(emulator.Unlocked)
		},
		"Multics starts a 7804": func(r *rig) {
			r.Host("old\x1bk", "\x1b`"+tenStops+"\x1b[l\x1b[B").WantText("").WantCursor(1, 1)
			r.Want("mode", r.Snapshot().Mode, emulator.TextMode).Host("\t").WantCursor(1, 9).Host("\t").WantCursor(1, 11)
		},
		"Multics reads a password": func(r *rig) {
			r.Host("Password:\x1bsh").Keys("mellon").WantText("Password:").Transmits("«mellon»")
			r.Host("\x1bsr ok").WantText("Password:       ok")
		},
		"Multics Emacs starts": func(r *rig) {
			r.Host("old\r\ntext\x1b[I", "\x1b[H\x1bJ\x1b[J").WantText("").WantCursor(1, 1).Want("insert", r.Snapshot().Insert, false)
		},
		"CP-6 enters form mode": func(r *rig) {
			r.Host("\x1br\x1b[d\x1bsUa", "\x1b[h\x1b[e\x1bq").Want("mode", r.Snapshot().Mode, emulator.FormMode).Transmits("a\t")
			r.Host(strings.Repeat("\n", 24)).WantLock(emulator.LockOverflow)
		},
		"CP-6 enters text mode": func(r *rig) {
			r.Host("\x1b[h\x1b[d", "\x1b[l\x1b[e\x1bq").Keys("a  ").Transmits("a")
		},
		"CP-6 wraps a screen block": func(r *rig) {
			r.Host("\x1b[l\x1brName \x1bsR\x1bs_\x1bsU    \x1bsR\x1b[h").WantCursor(1, 6).WantInputs("1,6+4").Keys("ab").Transmits("ab\t")
		},
		"CP-6 prints a block": func(r *rig) {
			r.Host("\x1b[9p\x1b[4p\x1bEdata\xff\r\n\x1b[<p").WantText("").WantSent("\x1b[9p\x20\x20\x4f\x54")
			r.Want("print", r.Line.Runs, []blocktest.Run{{Stream: term.Transparent, Data: "\x1bEdata\xff\r\n"}})
		},
		"CP-6 polls the printer": func(r *rig) {
			r.Host("\x1b[8p").WantSent("\x1b[8p\x20\x20\x4f\x54").WantLock(emulator.Unlocked)
			r.Line.Busy = true
			r.Host("\x1b[8p").WantSent("\x1b[8p\x21\x20\x4f\x54")
		},
		"CP-6 shows and removes a status message": func(r *rig) {
			r.Host("a\x1bwMail\x1bOb").WantText("ab").Want("status", r.Snapshot().StatusText(), "Mail")
			r.Host("\x1bv").Want("status", len(r.Snapshot().Status), 0)
		},
		"CP-6 sets the clock": func(r *rig) { r.Host("\x1b[1345t\x1b[1345;0000;1990;0131t").WantText("") },
		"GCOS 6 asks who is there": func(r *rig) {
			r.Model("HDS7").Host("\x05", "\x1b[y").WantSent("7813  P GC  A", "\x1b[y7813  P GC  A ")
			r.Model("VIP7814").Host("\x05").WantSent("7814  P GC  A")
			r.Model("VIP7804").Host("\x05").WantSent("7804  P GC  A")
		},
		"tput init, cup and sgr0": func(r *rig) {
			r.Host("old\x1b[X", "\x1b[00u\x1b[<>001001024080024080u\x1b[01u\x1br\x1b[W\x1b`").WantText("").WantLock(emulator.Unlocked)
			r.Host("\x1b[005010f").WantCursor(5, 10).Host("\x1bG\x1bsI", "\x1bsR\x1bsU\x1bFa").WantRow(5, spaces(9)+"a").WantStyle(5, emulator.Inverse, "")
		},
		"vim deletes a line": func(r *rig) {
			r.Host("\x1b[004001f4\r\n5\r\n6\x1b[023001f23xx", "\x1b[005001f\x1b[M\x1b[023001f24\x1b[023003f\x1bK")
			r.WantRow(4, "4").WantRow(5, "6").WantRow(22, "23xx").WantRow(23, "24")
		},
		"curses draws a box": func(r *rig) {
			r.Host("\x1bsR\x1bsU\x1bF\x1b[J\x1b`",
				"\x1b[003011f\x1bGaiiiiiiiiiiiiiiiiiib\x1bF",
				"\x1b[004011f\x1bGj\x1bF \x1bsIName\x1b[004030f\x1bsR\x1bsU\x1bF\x1bGj\x1bF",
				"\x1b[005011f\x1bGj\x1bF \x1bs_abc\x1b[005030f\x1bsR\x1bGj\x1bF",
				"\x1b[006011f\x1bGj\x1bF \x1bsLdim\x1b[006030f\x1bsR\x1bsU\x1bF\x1bGj\x1bF",
				"\x1b[007011f\x1bGciiiiiiiiiiiiiiiiiid\x1bF\x1b[006016f\x1bG\x1bF\x1b[024001f")
			r.WantText(`

          ┌──────────────────┐
          │ Name             │
          │ abc              │
          │ dim              │
          └──────────────────┘`)
			toColumn29 := strings.Repeat(".", 12) + strings.Repeat("x", 17)
			r.WantStyle(4, emulator.Inverse, toColumn29).WantStyle(5, emulator.Underline, toColumn29).WantStyle(6, emulator.Dim, toColumn29)
		},
	}.Run(t, "VIP7804")
}
