package block_test

import (
	"fmt"
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
	"vipterm/internal/term"
)

// numbered returns the numbers from first to last with a separator between them.
func numbered(first, last int, separator string) string {
	var lines []string
	for n := first; n <= last; n++ {
		lines = append(lines, fmt.Sprint(n))
	}
	return strings.Join(lines, separator)
}

func TestPageOverflow(t *testing.T) {
	const atRow23 = "\x1b[023001f"
	const wideScreen = "\x1b[<>001001024132024132u\x1b[01u"
	page := func(first, last int) string { return numbered(first, last, "\n") }
	blocktest.Cases{
		"the message is processed again on a clear screen": func(r *rig) {
			r.Host("old"+atRow23, numbered(1, 5, "\r\n")).WantLock(emulator.LockOverflow).WantRow(1, "old").WantRow(24, "2")
			r.Press(emulator.Continue).WantLock(emulator.Unlocked).WantText(page(1, 5)).Keys("a").Transmits("a")
			r.Want("screens left", len(r.Line.Left), 1)
		},
		"a long message is paged, and no page comes twice": func(r *rig) {
			r.Host(numbered(1, 60, "\r\n")).WantText(page(1, 24)).Press(emulator.Continue).WantText(page(25, 48)).WantLock(emulator.LockOverflow)
			r.Press(emulator.Continue).WantText(page(49, 60)).WantLock(emulator.Unlocked).Want("screens left", len(r.Line.Left), 2)
		},
		"nor does one that ends by wrapping": func(r *rig) {
			r.Host(strings.Repeat(fullRow, 24)+"y").Press(emulator.Continue).WantText("y").Want("screens left", len(r.Line.Left), 1)
		},
		"effects happen once": func(r *rig) {
			const effects = "\a\x1b[8p\x1bz\x1b[4pp\x1b[<p\x1b[0p"
			r.Host(atRow23, effects+"\n\n"+effects).Press(emulator.Continue).WantUnknown("\x1bz", "\x1bz").WantSent("\x1b[8p  OT", "\x1b[8p  OT")
			r.Want("bells, copies and prints", []int{r.Line.Bells, r.Line.Copies, len(r.Line.Runs)}, []int{2, 2, 2})
		},
		"a message that narrows the screen starts again on the wide one": func(r *rig) {
			r.Host(wideScreen+"\x1bw\x1b[001120f", "status\x1bc"+numbered(1, 25, "\r\n")).WantText(page(1, 24))
			r.Press(emulator.Continue).WantText("25").WantLock(emulator.Unlocked).Want("columns", r.Snapshot().Cols, 80)
		},
		"what a change of size cleared takes no room on the pages": func(r *rig) {
			r.Host("old\r\n" + wideScreen + numbered(1, 25, "\r\n")).WantText(page(1, 24)).Press(emulator.Continue).WantText("25")
		},
		"the status line is edited once": func(r *rig) {
			r.Host("\x1bwabcd\x1bH", "\x1b[P\x1bO"+atRow23+"\n\n").Press(emulator.Continue).Want("status", r.Snapshot().StatusText(), "bcd")
		},
		"the parser starts again where it began": func(r *rig) {
			r.Host(atRow23+"\x1b", "Ga\x1bFa\x1bG\r\n\nb").Press(emulator.Continue).WantText("┌a\n\n┐")
		},
		"Reset and Purge give the message up": func(r *rig) {
			r.Host(numbered(1, 30, "\r\n")).Press(emulator.Reset).WantLock(emulator.Unlocked).Press(emulator.Continue).WantText(page(1, 24))
			r.Host("\nlost").Signal(term.Purge).WantLock(emulator.Unlocked).WantText(page(1, 24))
		},
		"page_overflow clear does not wait, and history keeps each page": func(r *rig) {
			r.Set(func(s *settings) { s.PageOverflow = "clear" }).Host(numbered(1, 60, "\r\n")).WantLock(emulator.Unlocked).WantText(page(49, 60))
			r.Want("second page", blocktest.Text(r.Line.Left[1]), page(25, 48))
		},
		"the echo of a password stays hidden on the next page": func(r *rig) {
			r.Signal(term.Secret).Host("\x1bk\x1bm\x1b[024001f:").Keys("pw\r").Host("pw\r\nok").WantRow(24, ":")
			r.Press(emulator.Continue).WantText("\nok")
		},
		"hidden text on a later page is reported at once": func(r *rig) {
			r.Host(strings.Repeat("\n", 30)+"\x1bsHpw").Want("concealed", r.Line.Concealed, []term.Span{{From: 33, To: 35}})
			r.Press(emulator.Continue).Want("reports", len(r.Line.Concealed), 1)
		},
	}.Run(t, "VIP7804")
}

func TestAMessageOfEndlessFormCommandsIsCutShort(t *testing.T) {
	r := blocktest.New(t, "VIP7804").Host(strings.Repeat("\x1bsPx", 24*80)+"\x1b[h", strings.Repeat("\t", 1<<20))
	r.WantUnknown(strings.Repeat("\t", 256)).Host("\x1b`next").WantText("next")
}

func TestFormatterPages(t *testing.T) {
	for _, model := range []string{"VIP7804", "DKU7105"} {
		for name, c := range map[string]struct {
			data string
			want []string
		}{
			"nothing makes no page":                   {"\r\n\f", nil},
			"a first or last form feed makes no page": {"\fa\f", []string{"a"}},
			"a blank page in the middle is kept":      {"a\f\fb\f\f", []string{"a", "", "b"}},
			"a page holds 66 lines":                   {numbered(1, 67, "\r\n"), []string{numbered(1, 66, "\n"), "67"}},
			"a form feed after a full page adds none": {numbered(1, 66, "\r\n") + "\r\n\fb", []string{numbered(1, 66, "\n"), "b"}},
			"a line holds 132 columns":                {strings.Repeat("x", 133), []string{strings.Repeat("x", 132) + "\nx"}},
			"overprinting takes no text away":         {"TOTAL 100\r      ___\r\n_\bx", []string{"TOTAL 100\nx"}},
			"a clear starts a page":                   {"\x1b`a\x1b`b", []string{"a", "b"}},
		} {
			t.Run(model+" "+name, func(t *testing.T) {
				r := blocktest.New(t, model)
				var got []string
				for _, page := range r.Format(strings.Split(c.data, "")...) {
					got = append(got, blocktest.Text(page))
				}
				r.Want("pages", got, c.want)
			})
		}
	}
}
