package printer

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"vipterm/emulator"
)

// wordPlace returns the left and right edge and the middle height of a word, in points, as poppler finds it.
func wordPlace(t *testing.T, file, word string) (left, right, middle float64) {
	t.Helper()
	box := regexp.MustCompile(`xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">` + word + `<`).FindStringSubmatch(tool(t, "pdftotext", "-bbox", file, "-"))
	if box == nil {
		t.Fatalf("the PDF lacks %s", word)
	}
	var edges [4]float64
	for i := range edges {
		edges[i], _ = strconv.ParseFloat(box[i+1], 64)
	}
	return edges[0], edges[2], (edges[1] + edges[3]) / 2
}

func checkSheet(t *testing.T, file, want string) {
	t.Helper()
	if got := regexp.MustCompile(`Page size: *(.*?) pts`).FindStringSubmatch(tool(t, "pdfinfo", file))[1]; got != want {
		t.Errorf("the sheet is %s points, want %s", got, want)
	}
}

func checkPoints(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 0.1 {
		t.Errorf("%s is %.2f points, want %.2f", what, got, want)
	}
}

func TestFormOf12InchesComesOutOneToAPage(t *testing.T) {
	forms := strings.Repeat("HEAD\r\n"+strings.Repeat("\r\n", 69)+"FOOT\r\n\r\n", 3)
	const want = "HEAD FOOT | HEAD FOOT | HEAD FOOT |"
	checkWords(t, []string{pdfOf(t, forms, func(s *Settings) { s.PageLines = 72 })}, want)

	t.Setenv("LC_ALL", "en_US.UTF-8")
	r := newRig(t, func(c *Config) {
		c.Settings.PageLines, c.Settings.ActualSize, c.Settings.Paper = 72, true, PaperByLocale
	})
	files := r.print("\x1b@"+forms, Done).Files
	checkWords(t, files, want)
	checkSheet(t, files[0], "612 x 864")
}

func TestActualSizeIs10CharactersAnd6LinesAnInchFromTheOffsets(t *testing.T) {
	form := "TOP" + strings.Repeat("\r\n", 65) + strings.Repeat(" ", 77) + "END"
	plain := pdfOf(t, form, func(s *Settings) { s.Paper, s.ActualSize = Letter, true })
	topLeft, _, top := wordPlace(t, plain, "TOP")
	_, endRight, end := wordPlace(t, plain, "END")
	checkPoints(t, "the left of column 1", topLeft, 0)
	checkPoints(t, "the right of column 80", endRight, 8*72)
	checkPoints(t, "65 lines", end-top, 65*12)

	moved := pdfOf(t, form, func(s *Settings) { s.Paper, s.ActualSize, s.OffsetX, s.OffsetY = Legal, true, 6.35, 25.4 })
	left, _, movedTop := wordPlace(t, moved, "TOP")
	checkPoints(t, "the offset to the right", left, 18)
	checkPoints(t, "the offset down", movedTop-top, 72)
	checkSheet(t, moved, "612 x 1008")
}

func TestLabelsGetASheetEachAndScreenCopiesKeepOrdinaryPaper(t *testing.T) {
	t.Setenv("LC_ALL", "en_US.UTF-8")
	r := newRig(t, func(c *Config) { c.Settings.Paper, c.Settings.PageLines, c.Settings.ActualSize = "3.5x1in", 6, true })
	labels := r.print("ANN\r\n\r\n\r\n\r\nPARIS\r\n\r\nBOB\r\n\r\n\r\n\r\nLYON\r\n\r\n", Done).Files
	checkWords(t, labels, "ANN PARIS | BOB LYON |")
	checkSheet(t, labels[0], "252 x 72")
	must(t, r.Copy([]*emulator.Snapshot{screenOf("copy")}, CopyToPDF))
	checkSheet(t, r.ended(Done).Files[0], "612 x 792")
}

func TestAlignmentPageIsOneFormWithItsRulers(t *testing.T) {
	for _, c := range []struct {
		paper          Paper
		language       Language
		pageLines      int
		columns, lines int
	}{{Letter, DetectLanguage, 0, 80, 66}, {Legal, ASA, 72, 80, 72}, {"4x1in", ESCP, 0, 40, 6}, {Letter, PCL, 0, 80, 60}} {
		config := configIn(t.TempDir())
		config.Settings.Paper, config.Settings.Language, config.Settings.PageLines = c.paper, c.language, c.pageLines
		config.Settings.ActualSize, config.Settings.Split = true, `(\d)`
		job, err := PrintAlignmentPage(t.Context(), config)
		must(t, err)
		ruler, text := strings.Repeat("1234567890", c.columns/10), words(t, job.Files...)
		if job.Pages != 1 || len(job.Warnings) > 0 || !strings.HasPrefix(text, ruler+" 2 10 20") || !strings.HasSuffix(text, fmt.Sprintf(" %d %s |", c.lines-1, ruler)) {
			t.Errorf("%v: %d pages, %v: %s", c, job.Pages, job.Warnings, text)
		}
	}
}

func TestAlignmentPageForAStalledPrinterCanBeGivenUp(t *testing.T) {
	port, config := newRawPort(t), configIn(t.TempDir())
	port.asPrinter(&config)
	ctx, giveUp := context.WithCancel(t.Context())
	defer giveUp()
	result := make(chan error)
	go func() {
		_, err := PrintAlignmentPage(ctx, config)
		result <- err
	}()
	if data, _ := port.next(); !strings.HasPrefix(data, "1234567890") || !strings.HasSuffix(data, "\f") {
		t.Errorf("the printer got %q", data)
	}
	giveUp()
	if err := <-result; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestConvertNamesVolumesLeftFromAnEarlierConversion(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, data := range map[string]string{"in": "short", "OUT-vol2.pdf": "old", "OUT-vol7.pdf": "old", "OTHER-vol2.pdf": "old"} {
		must(t, os.WriteFile(name, []byte(data), 0o600))
	}
	job, err := Convert(t.Context(), "in", "OUT.pdf", DefaultSettings())
	must(t, err)
	if len(job.Warnings) != 1 || !strings.HasSuffix(job.Warnings[0].Error(), ": OUT-vol2.pdf, OUT-vol7.pdf") || !exists("OUT-vol2.pdf") {
		t.Errorf("got %v", job.Warnings)
	}
}
