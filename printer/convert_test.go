package printer

import (
	"fmt"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// converted returns the job for a file, on A4.
func converted(t *testing.T, data string, adjust ...func(*Settings)) (Job, error) {
	t.Helper()
	in, settings := filepath.Join(t.TempDir(), "in.prn"), Settings{Paper: A4}
	for _, change := range adjust {
		change(&settings)
	}
	must(t, os.WriteFile(in, []byte(data), 0o600))
	return Convert(t.Context(), in, in+".pdf", settings)
}

func pdfOf(t *testing.T, data string, adjust ...func(*Settings)) string {
	t.Helper()
	job, err := converted(t, data, adjust...)
	must(t, err)
	return job.Files[0]
}

func TestTextComesBackInItsColumns(t *testing.T) {
	const table = "" +
		"Référence        Désignation (a\\b)       Montant\n" +
		"AB-1             Œuf à la coque            12,50\n" +
		"CD-22            Thé €                   1300,00\n"
	file := pdfOf(t, table)
	lines := strings.Split(tool(t, "pdftotext", "-layout", file, "-"), "\n")
	column := func(row int, word string) int {
		before, _, _ := strings.Cut(lines[row], word)
		return len([]rune(before))
	}
	if column(0, "Désignation") != column(1, "Œuf") || column(1, "Œuf") != column(2, "Thé") || column(0, "Montant") != column(2, "1300") {
		t.Errorf("got %q", lines)
	}
	checkWords(t, []string{file}, strings.Join(strings.Fields(table), " ")+" |")
	if fonts := tool(t, "pdffonts", file); strings.Count(fonts, "yes yes yes") != 2 || strings.Contains(fonts, " no ") {
		t.Errorf("a font is not embedded:\n%s", fonts)
	}
	tool(t, "gs", "-q", "-dBATCH", "-dNOPAUSE", "-dPDFSTOPONERROR", "-dPDFSTOPONWARNING", "-sDEVICE=nullpage", file)
}

func TestWidestLineTurnsAndShrinksEveryPage(t *testing.T) {
	for _, c := range []struct {
		columns int
		paper   Paper
		size    string
	}{{80, A4, "595.27 x 841.89"}, {80, Letter, "612 x 792"}, {132, A4, "841.89 x 595.27"}, {255, Letter, "792 x 612"}} {
		line := strings.Repeat("x", c.columns-1) + "Z"
		file := pdfOf(t, "short\f"+strings.Repeat(line+"\n", 66), func(s *Settings) { s.Paper = c.paper })
		if info := tool(t, "pdfinfo", "-l", "2", file); strings.Count(info, c.size) != 2 {
			t.Errorf("%d columns: both pages should be %s:\n%s", c.columns, c.size, info)
		}
		checkWords(t, []string{file}, "short | "+strings.Repeat(line+" ", 66)+"|") // pdftotext drops what is off the page
	}
}

func TestLineGraphicsJoinAtAnyPitch(t *testing.T) {
	for name, setup := range map[string]string{"10 by 6": "", "condensed": "\x0f", "wide and double-spaced": "\x1bW1\x1bA\x18"} {
		file := pdfOf(t, setup+"┌──┬─┐\n│  │ │\n├──┼─┤\n└──┴─┘")
		if got := words(t, file); !strings.Contains(got, "┌──┬─┐") {
			t.Errorf("%s: the PDF says %q", name, got)
		}
		image, err := png.Decode(strings.NewReader(tool(t, "pdftoppm", "-png", "-r", "300", "-W", "600", "-H", "600", file)))
		must(t, err)
		ink := map[[2]int]bool{}
		for i := range 600 * 600 {
			if red, _, _, _ := image.At(i%600, i/600).RGBA(); red < 0x8000 {
				ink[[2]int{i % 600, i / 600}] = true
			}
		}
		if pieces := countPieces(ink); pieces != 1 {
			t.Errorf("%s: the box is in %d pieces", name, pieces)
		}
	}
}

func countPieces(ink map[[2]int]bool) (pieces int) {
	var erase func(x, y int)
	erase = func(x, y int) {
		if ink[[2]int{x, y}] {
			delete(ink, [2]int{x, y})
			erase(x-1, y)
			erase(x+1, y)
			erase(x, y-1)
			erase(x, y+1)
		}
	}
	for dot := range ink {
		erase(dot[0], dot[1])
		pieces++
	}
	return pieces
}

func TestGreenBarShadesEveryOtherHalfInch(t *testing.T) {
	file := pdfOf(t, "a", func(s *Settings) { s.GreenBar = true })
	image, err := png.Decode(strings.NewReader(tool(t, "pdftoppm", "-png", "-r", "72", file)))
	must(t, err)
	for y, want := range map[int]bool{10: false, 48: true, 84: false, 120: true} {
		if red, green, _, _ := image.At(300, y).RGBA(); (green > red) != want {
			t.Errorf("at %d points down, green is %v", y, !want)
		}
	}
}

func TestCharacterThatTheFontLacksIsReported(t *testing.T) {
	job, err := converted(t, "a😀b漢c")
	must(t, err)
	checkWords(t, job.Files, "a\ufffdb漢c |")
	if len(job.Warnings) != 1 || !strings.Contains(job.Warnings[0].Error(), "(2, the first is U+1F600)") {
		t.Errorf("got %v", job.Warnings)
	}
}

func TestFilesAreReadAsEditorsSaveThem(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":              "\xc3\xa9t\xc3\xa9\nfin\n",
		"UTF-8 with a mark":  "\xef\xbb\xbf\xc3\xa9t\xc3\xa9\r\nfin\r\n\x1a",
		"UTF-16LE":           "\xff\xfe\xe9\x00t\x00\xe9\x00\n\x00f\x00i\x00n\x00",
		"UTF-16BE unmarked":  "\x00\xe9\x00t\x00\xe9\x00\n\x00f\x00i\x00n",
		"Windows-1252":       "\xe9t\xe9\r\nfin",
		"CR after a command": "\x1b@\xc3\xa9t\xc3\xa9\rfin",
		"CR alone":           "\xc3\xa9t\xc3\xa9\rfin\r",
	} {
		job, err := converted(t, data)
		must(t, err)
		if got := words(t, job.Files...); got != "été fin |" || (len(job.Warnings) > 0) != (name == "Windows-1252") {
			t.Errorf("%s: got %q, warnings %v", name, got, job.Warnings)
		}
	}
}

func TestStrayByteDoesNotSpoilUTF8(t *testing.T) {
	job, err := converted(t, "été à \xff")
	must(t, err)
	checkWords(t, job.Files, "été à \ufffd |")
	if len(job.Warnings) != 1 || !strings.Contains(job.Warnings[0].Error(), "0xFF") {
		t.Errorf("got %v", job.Warnings)
	}
}

func TestConvertRefusesWhatWouldLoseData(t *testing.T) {
	if job, err := converted(t, " \r\n\f"); err == nil || len(job.Files) != 0 {
		t.Errorf("an empty file gave %+v", job)
	}
	in := filepath.Join(t.TempDir(), "in")
	must(t, os.WriteFile(in, []byte("text"), 0o600))
	_, err := Convert(t.Context(), in, in, Settings{})
	if data, _ := os.ReadFile(in); err == nil || string(data) != "text" || len(listing(filepath.Dir(in))) != 1 {
		t.Errorf("converting a file onto itself gave %v", err)
	}
	if _, err := Convert(t.Context(), in+"x", in+".pdf", Settings{}); err == nil || !regexp.MustCompile(`^cannot read .*inx: `).MatchString(err.Error()) {
		t.Errorf("a missing file gave %v", err)
	}
}

// BenchmarkConvert times full pages: 66 lines of 132 characters.
func BenchmarkConvert(b *testing.B) {
	for _, pages := range []int{1000, 10000} {
		b.Run(fmt.Sprint(pages, "pages"), func(b *testing.B) {
			const letters = "abcdefghijklmnopqrstuvwxyzABCDEF0123456789       "
			random, data := rand.New(rand.NewPCG(1, 2)), make([]byte, pages*66*133)
			for i := range data {
				if data[i] = letters[random.IntN(len(letters))]; i%133 == 132 {
					data[i] = '\n'
				}
			}
			in := filepath.Join(b.TempDir(), "in")
			must(b, os.WriteFile(in, data, 0o600))
			b.ReportAllocs()
			for b.Loop() {
				if job, err := Convert(b.Context(), in, in+".pdf", Settings{}); err != nil || job.Pages != pages {
					b.Fatal(job.Pages, err)
				}
			}
		})
	}
}
