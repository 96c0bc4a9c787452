package render

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"vipterm/internal/charset"
	"vipterm/printer/internal/interp"
	"vipterm/printer/internal/journal"
	"vipterm/printer/internal/page"
	"vipterm/printer/internal/pdf"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// tool returns what a program prints. It skips the test if the program is missing.
func tool(t *testing.T, input, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed", name)
	}
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), name, args...)
	command.Stdin, command.Stderr = strings.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s %q: %v: %s", name, args, err, &complaints)
	}
	return string(output)
}

// transparentData is a job of one record.
type transparentData struct {
	io.Reader
	begun bool
}

func (d *transparentData) Next() (journal.Kind, error) {
	if d.begun {
		return 0, io.EOF
	}
	d.begun = true
	return journal.Transparent, nil
}

// measured reads print data for Letter paper.
func measured(t *testing.T, data string, adjust ...func(*Options)) *Job {
	t.Helper()
	options := Options{Options: interp.Options{Language: interp.Detect, Charset: must(charset.Lookup("latin1")), Paper: page.Letter}}
	for _, change := range adjust {
		change(&options)
	}
	return must(Measure(t.Context(), func() Source { return &transparentData{Reader: strings.NewReader(data)} }, options))
}

func actualSize(o *Options) { o.ActualSize = true }

// pdfOf returns the name of a file with the job's pages. The job must have no warnings.
func pdfOf(t *testing.T, job *Job) string {
	t.Helper()
	if len(job.Notes) > 0 {
		t.Errorf("the job has the notes %v", job.Notes)
	}
	var file bytes.Buffer
	writer := pdf.NewWriter(&file)
	if err := errors.Join(job.Draw(t.Context(), writer.Add), writer.Close(pdf.Info{})); err != nil {
		t.Fatal(err)
	}
	return saved(t, "job.pdf", file.String())
}

func saved(t *testing.T, name, content string) string {
	t.Helper()
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

// pictureOf has Poppler draw the first page, in grey.
func pictureOf(t *testing.T, file string, dpi int) image.Image {
	t.Helper()
	pgm := tool(t, "", "pdftoppm", "-gray", "-r", strconv.Itoa(dpi), "-l", "1", file)
	var width, height int
	must(fmt.Sscanf(pgm, "P5\n%d %d", &width, &height))
	return &image.Gray{Pix: []byte(pgm[len(pgm)-width*height:]), Stride: width, Rect: image.Rect(0, 0, width, height)}
}

// darkness runs from 0 for white to 1 for black. Beyond the picture it is 0.
func darkness(picture image.Image, x, y int) float64 {
	if !image.Pt(x, y).In(picture.Bounds()) {
		return 0
	}
	if grey, ok := picture.(*image.Gray); ok {
		return 1 - float64(grey.GrayAt(x, y).Y)/255
	}
	return 1 - float64(color.GrayModel.Convert(picture.At(x, y)).(color.Gray).Y)/255
}

func inkBounds(picture image.Image) image.Rectangle {
	var bounds image.Rectangle
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if darkness(picture, x, y) > 0.3 {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

func near(a, b image.Rectangle, pixels int) bool {
	return a.Inset(pixels).In(b) && b.Inset(pixels).In(a)
}

// mismatch compares two pictures in squares of eight pixels, which evens out
// halftones and the shapes of letters. It returns the ink that differs, as a
// share of all the ink of want. got is taken to lie further right and down by shift.
func mismatch(got, want image.Image, shift image.Point) float64 {
	const side = 8
	var different, all float64
	for top := 0; top < want.Bounds().Dy(); top += side {
		for left := 0; left < want.Bounds().Dx(); left += side {
			var ours, theirs float64
			for i := range side * side {
				x, y := left+i%side, top+i/side
				ours, theirs = ours+darkness(got, x+shift.X, y+shift.Y), theirs+darkness(want, x, y)
			}
			different, all = different+math.Abs(ours-theirs), all+theirs
		}
	}
	return different / all
}

// wordBox is where Poppler finds a word, in points.
type wordBox struct{ left, right, middle float64 }

var wordPattern = regexp.MustCompile(`xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<`)

func wordBoxes(t *testing.T, file string) map[string]wordBox {
	t.Helper()
	boxes := map[string]wordBox{}
	for _, word := range wordPattern.FindAllStringSubmatch(tool(t, "", "pdftotext", "-bbox", file, "-"), -1) {
		number := func(i int) float64 { return must(strconv.ParseFloat(word[i], 64)) }
		boxes[word[5]] = wordBox{left: number(1), right: number(3), middle: (number(2) + number(4)) / 2}
	}
	return boxes
}
