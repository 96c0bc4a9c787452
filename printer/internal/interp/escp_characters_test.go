package interp

import (
	"strings"
	"testing"

	"vipterm/printer/internal/page"
)

func TestCANAndDELTakeBackOnlyWhatIsNotPrintedYet(t *testing.T) {
	checkTexts(t, ESCP, map[string][2]string{
		"CAN":                {"\x1b@one\r\nWRONG\x18RIGHT", "one\nRIGHT"},
		"DEL":                {"\x1b@129\x7f3 \x7f4", "1234"},
		"DEL as padding":     {"\x1b@one\r\n\x7f\x7ftwo", "one\ntwo"},
		"DEL after a tab":    {"\x1b@a\t\x7fb", "a       b"},
		"an earlier pass":    {"\x1b@kept\rlost\x18", "kept"},
		"CAN keeps settings": {"\x1b@a\x1bR\x01\x18{", "é"},
	})
}

func TestCANIsNotedOnlyWhereItWouldHaveTakenTextBack(t *testing.T) {
	if first, later := printed(t, Detect, "\x18a"), printed(t, Text, "a\x18"); len(first.notes) > 0 || !later.notes.Has(UnknownCommand) {
		t.Errorf("the notes are %v and %v", first.notes, later.notes)
	}
}

func TestESCPAlignsLinesBetweenTheMargins(t *testing.T) {
	const margins = "\x1b@\x1bl\x02\x1bQ\x0c"
	checkTexts(t, ESCP, map[string][2]string{
		"centred":        {margins + "\x1ba\x01ab\r\nabcd", "      ab\n     abcd"},
		"right":          {margins + "\x1ba29.50\x1ba0\r\nleft", "        9.50\n  left"},
		"struck twice":   {margins + "\x1ba1ab\rab", "      ab"},
		"no margin":      {"\x1b@\x1ba2x", strings.Repeat(" ", 79) + "x"},
		"justified":      {margins + "\x1ba3aa bb cc dddd e", "  aa  bb  cc\n  dddd e"},
		"word too long":  {margins + "\x1ba3abcdefghijkl", "  abcdefghij\n  kl"},
		"ends at a word": {margins + "\x1ba3aaaa bbbbb c", "  aaaa bbbbb\n  c"},
	})
}

func TestUserDefinedCharactersAreDrawnAndLastToTheNextJob(t *testing.T) {
	for name, c := range map[string]struct {
		definition string
		want       page.Rect
		lastRow    byte
	}{
		"9 pins":    {"\x8b\x01" + strings.Repeat("\x00", 10), page.Rect{Y: 2 * page.Point, Height: 8 * page.Point}, 0xC0},
		"descender": {"\x0b\x01" + strings.Repeat("\x00", 10), page.Rect{Y: 3 * page.Point, Height: 8 * page.Point}, 0xC0},
		"24 pins":   {"\x02\x01\x09\x00\x00\x01", page.Rect{Y: page.Point, Height: page.Inch * 24 / 180}, 0x30},
	} {
		options := optionsFor(t, Detect, "latin1")
		options.State = printed(t, Detect, "\x1b@\x1b&\x00$$"+c.definition).state()
		out := interpret(t, options, strings.NewReader("\x1b@$\x1b%\x01$5\x1b%\x00$"))
		marks := out.pages[0].Marks
		if out.text() != "$$5$" || len(marks) != 1 || len(out.notes) > 0 {
			t.Fatalf("%s: got %q with %d marks and the notes %v", name, out.text(), len(marks), out.notes)
		}
		c.want.X, c.want.Width = page.Pica, page.Pica
		dots := marks[0].Picture
		if marks[0].Rect != c.want || dots.Row(dots.Height - 1)[0] != c.lastRow || out.pages[0].Lines[0].Glyphs[1].Style != page.Invisible {
			t.Errorf("%s: got %+v with the dots %x", name, marks[0].Rect, dots.Bits)
		}
	}
}

func TestDefinitionOfACharacterShowsItsKindOfPrinter(t *testing.T) {
	checkTexts(t, ESCP, map[string][2]string{
		"9 pins, with attribute 0":    {"\x1b@\x1b&\x00AA\x00\x7c\x00" + strings.Repeat("x", 9) + "text", "text"},
		"9 pins, after ESC/P 2":       {"\x1b@\x1b+\x3c\x1b&\x00AA\x8b" + strings.Repeat("x", 11) + "text", "text"},
		"24 pins, after a wide space": {"\x1b@\x1b&\x00AA\x08\x14\x08" + strings.Repeat("x", 60) + "text", "text"},
	})
}

func TestLinesAreDrawnThroughAndOverText(t *testing.T) {
	for data, wantPoints := range map[string]float64{
		"a\x1b(-\x03\x00\x01\x02\x01b\x1b(-\x03\x00\x01\x02\x00c": 5.7,
		"a\x1b(-\x03\x00\x01\x03\x01b\x1b(-\x03\x00\x01\x03\x00c": 0,
		"a\x1b_\x01b\x1b_\x00c":                                   0,
	} {
		marks := printed(t, Detect, "\x1b@"+data).pages[0].Marks
		if len(marks) != 1 || marks[0].X != page.Pica || marks[0].Width != page.Pica || marks[0].Y.Points() != wantPoints {
			t.Errorf("%q gives %+v", data, marks)
		}
	}
}

func TestOutlineTypeIsNoted(t *testing.T) {
	if on, off := printed(t, ESCP, "\x1bq\x01a"), printed(t, ESCP, "\x1bq\x00a"); !on.notes.Has(UnknownCommand) || len(off.notes) > 0 {
		t.Errorf("the notes are %v and %v", on.notes, off.notes)
	}
}

func TestProprinterCanDoubleItsLineFeeds(t *testing.T) {
	const double, single = "\x1b[@\x04\x00\x00\x00\x20\x00", "\x1b[@\x04\x00\x00\x00\x10\x00"
	checkTexts(t, Proprinter, map[string][2]string{"ESC [ @": {double + "a\r\nb" + single + "\r\nc", "a\n\nb\nc"}})
}

// The pitches are those of the OKI Microline 591's manual, page 3-13.
func TestProprintersPrintModeChoosesAPitch(t *testing.T) {
	checkMarks(t, Proprinter, map[string]mark{
		"\x1bI\x0a": {Width: 6}, "\x1bI\x10": {Width: 4.2}, "\x1bI\x18": {Width: 4.8}, "\x1bI\x22": {Width: 3.6},
		"\x1bI\x12\x1bI\x02": {Width: 7.2}, "\x1b:\x1bI\x02": {Width: 6},
	})
}

// The units are those of Epson's ESC/P Reference Manual, page R-84.
func TestBarCodeIsMeasuredInTheUnitsOfThePrinter(t *testing.T) {
	for language, want := range map[Language]page.Size{
		ESCP:   {Width: page.Inch / 40, Height: page.Inch * 90 / 72},
		ESCP24: {Width: page.Inch / 60, Height: page.Inch / 2},
		Detect: {Width: page.Inch / 60, Height: page.Inch / 2},
	} {
		bar := printed(t, language, "\x1b(B\x07\x00\x05\x03\x00\x5a\x00\x02A").pages[0].Marks[0]
		if bar.Width != want.Width || bar.Height != want.Height {
			t.Errorf("%s: the first bar is %+v, want %+v", language, bar.Rect, want)
		}
	}
}
