package interp

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"vipterm/printer/internal/page"
)

func TestLinePrinterMovesAsItsControlsSay(t *testing.T) {
	checkTexts(t, Text, map[string][2]string{
		"CR LF and bare LF":                {"a\r\nb\nc", "a\nb\nc"},
		"tabs every eight columns":         {"a\tb\t\tc", "a       b               c"},
		"VT without stops":                 {"a\vb", "a\nb"},
		"padding":                          {"a\x00\x7f\ab\x1a", "ab"},
		"backspace stops at the margin":    {"\b\ba", "a"},
		"return fills gaps":                {"a c\r b", "abc"},
		"132 columns stay on one line":     {strings.Repeat("x", 132) + "\nz", strings.Repeat("x", 132) + "\nz"},
		"an overlong line wraps":           {strings.Repeat("x", 260), strings.Repeat("x", 255) + "\nxxxxx"},
		"padding spaces do not wrap":       {"a" + strings.Repeat(" ", 600) + "\nb", "a\nb"},
		"accents struck over letters":      {"e\b' `\ba c\b, u\b\"", "é à ç ü"},
		"a final form feed makes no page":  {"a\f\r\n\f", "a"},
		"nor does a first one":             {"\fa", "a"},
		"a blank page in the middle stays": {"a\f\fb", "a\f\fb"},
		"66 lines a page":                  {numbered(1, 140, "\n"), pageOf(1, 66) + "\f" + pageOf(67, 132) + "\f" + pageOf(133, 140)},
		"66 lines and a form feed":         {numbered(1, 66, "\n") + "\fz", pageOf(1, 66) + "\fz"},
		"70 lines and no form feed":        {numbered(1, 70, "\n"), pageOf(1, 66) + "\f" + pageOf(67, 70)},
		"12-inch forms":                    {numbered(1, 72, "\n") + "\f" + numbered(1, 72, "\n"), pageOf(1, 72) + "\f" + pageOf(1, 72)},
		"a percent sign is text":           {"%PDF is 5%", "%PDF is 5%"},
		"so is one with a bang":            {"%! is no program", "%! is no program"},
	})
}

func TestOverprintingGivesBoldAndUnderline(t *testing.T) {
	checkMarks(t, Text, map[string]mark{
		"X\b":                      {Width: 7.2, Style: page.Bold},
		"X\rX\r":                   {Width: 7.2, Style: page.Bold},
		"_\b":                      {Width: 7.2, Style: page.Underline},
		"__\r__\r\t\b\b\b\b\b\b\b": {X: 7.2, Width: 7.2, Style: page.Underline},
		"X\r_\r":                   {Width: 7.2, Style: page.Bold | page.Underline},
	})
	if got := printed(t, Text, "TOTAL\rTOTAL\r_____").text(); got != "TOTAL" {
		t.Errorf("got %q", got)
	}
}

func TestDifferentCharactersAtOnePlaceAreBothKept(t *testing.T) {
	line := printed(t, Text, "0\b/").pages[0].Lines[0]
	if len(line.Over) != 1 || line.Glyphs[0].Rune != '0' || line.Over[0].Rune != '/' || line.Over[0].X != 0 {
		t.Errorf("got %+v", line)
	}
}

func TestPrinterHasItsOwnCharacterSet(t *testing.T) {
	for set, want := range map[string]string{"cp437": "é╔═╗¢╨{", "cp850": "é╔═╗øð{", "iso646-fr": "������é", "latin1": "ÉÍ»Ð{"} {
		out := interpret(t, optionsFor(t, Text, set), strings.NewReader("\x82\xC9\xCD\xBB\x9B\xD0{"))
		if out.text() != want || out.notes.Has(UndefinedByte) != (set[0] != 'c') {
			t.Errorf("%s: got %q, notes %v; want %q", set, out.text(), out.notes, want)
		}
	}
}

func TestUTF8IsComposed(t *testing.T) {
	if got := interpret(t, Options{}, strings.NewReader("e\u0301\u200b€\u0085😀")).text(); got != "é€😀" {
		t.Errorf("got %q", got)
	}
}

func TestPlainTextSkipsTheCommandsOfOtherLanguages(t *testing.T) {
	for _, stream := range []string{"\x1b[1mab\x1b[0m", "\x1b(s3Ba\x1b*b3Wxyzb", "\x1b@a\x1bK\x03\x00xyzb"} {
		out := printed(t, Text, stream)
		if out.text() != "ab" || out.pages[0].Lines[0].Glyphs[0].Style != 0 || out.notes[0].Count != 2 {
			t.Errorf("%q gave %q, notes %v", stream, out.text(), out.notes)
		}
	}
}

func TestNotesNameTheFirstOfEachTopic(t *testing.T) {
	want := Notes{{UnknownCommand, 2, "ESC [ 9 9 y"}, {Graphics, 1, "ESC P"}, {CutShort, 1, ""}}
	if diff := cmp.Diff(want, printed(t, Detect, "\x1b[99ya\x1b[1x\x1bPq~~\x1b\\\x1b[1").notes); diff != "" {
		t.Error(diff)
	}
}

func TestLanguageIsDetectedByItsFirstTellingCommand(t *testing.T) {
	for stream, want := range map[string]Language{
		"\x1bE\x1b&l1O": PCL, "\x1b(8U": PCL, "\x1bEtext\x1bE": PCL, "\x1bEtext\x1b%-12345X": PCL,
		"\x1b@": ESCP, "\x1bEbold\x1bF": ESCP, "\x0fnarrow": ESCP, "\x1bMelite": ESCP, "\x1b(U\x01\x00\x0a": ESCP,
		"\x1b(c\x04\x00": ESCP, "\x1b(B\x09\x00": ESCP, "\x1bc\x24\x00": ESCP, "\x1b*\x21\x02\x00\x1b[1m": ESCP,
		"\x1b[1m": ANSI, "\x1bEnext\x1b[4w": ANSI, "\x1b(0lqk": ANSI, "\x1bc\r\n": ANSI, "\x9b1m": ANSI, "\x0e\x1b)0q": ANSI,
	} {
		m := newMachine(Options{}, &input{}, nil, nil)
		m.in.open(strings.NewReader(stream[1:]))
		if got := m.detect(stream[0]); got != want {
			t.Errorf("%q is %s, want %s", stream, got, want)
		}
	}
}

func TestReadyMadePDFsAreCopiedOneByOne(t *testing.T) {
	const (
		updated = "%PDF-1.4\n\x1b\f%%%EOF\r\n7 0 obj\n%%EOF\nxref\n%%EOF\r\n"
		plain   = "%PDF-2.0\n%%EOF"
	)
	out := printed(t, Detect, "cover\f"+updated+"\x1b%-12345X@PJL ENTER LANGUAGE=PDF\n"+plain+plain+"letter")
	if len(out.documents) != 3 || out.text() != "cover\fletter" {
		t.Fatalf("got %d documents and %q", len(out.documents), out.text())
	}
	for i, want := range []string{updated, plain, plain} {
		if got := out.documents[i].String(); got != want {
			t.Errorf("document %d is %q, want %q", i, got, want)
		}
	}
}

func TestOtherPageLanguagesAreReportedNotPrinted(t *testing.T) {
	for _, stream := range []string{"%!PS-Adobe-3.0\n(a) show", "%!\n(a) show", "%! /Courier findfont", "\x1b%-12345X@PJL ENTER LANGUAGE = PCLXL\n) HP-PCL XL;2;0\x1b%-12345X"} {
		if out := printed(t, Detect, stream); len(out.pages) != 0 || !out.notes.Has(ForeignLanguage) {
			t.Errorf("%q gave %q, notes %v", stream, out.text(), out.notes)
		}
	}
}

func TestRunawayStreamsAreBounded(t *testing.T) {
	out := printed(t, Text, "a"+strings.Repeat("\f", 100_000)+"b")
	if len(out.pages) != 102 || !cmp.Equal(out.notes, Notes{{Topic: BlankPages, Count: 99_899}}) {
		t.Errorf("form feeds gave %d pages, notes %v", len(out.pages), out.notes)
	}
	if out = printed(t, ANSI, "\x1b[1ta\x1b[999999999eb"); len(out.pages) != 2 {
		t.Errorf("one long feed gave %d pages", len(out.pages))
	}
	if out = printed(t, Text, strings.Repeat("a\bb\b", 150_000)); len(out.pages) != 2 {
		t.Errorf("150,000 characters at one place gave %d pages", len(out.pages))
	}
}
