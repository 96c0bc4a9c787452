package paint

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"vipterm/emulator"
	"vipterm/internal/config"
	"vipterm/ui/internal/region"
)

var size = image.Pt(980, 570)

func frameOf(style emulator.Style, rows ...string) *Frame {
	screen := &emulator.Snapshot{Rows: 24, Cols: 80, Cells: slices.Repeat([]emulator.Cell{{Rune: ' '}}, 24*80)}
	for i, row := range rows {
		for j, r := range []rune(row) {
			screen.Row(i + 1)[j] = emulator.Cell{Rune: r, Style: style}
		}
	}
	return &Frame{Screen: screen, Theme: Themes()[0]}
}

func fresh(size image.Point, frame *Frame) *image.RGBA { return new(Painter).Paint(size, frame) }

func randomFrame(random *rand.Rand) *Frame {
	frame := frameOf(0)
	for i := range frame.Screen.Cells {
		frame.Screen.Cells[i] = emulator.Cell{Rune: '!' + random.Int32N(94), Style: emulator.Style(1 << (i / 20 % 4))}
	}
	return frame
}

func TestEveryRenditionLooksDifferent(t *testing.T) {
	for _, theme := range Themes() {
		seen := map[string]emulator.Style{}
		for _, style := range []emulator.Style{
			0, emulator.Inverse, emulator.Underline, emulator.Blink, emulator.Dim, emulator.Bold, emulator.Hidden, emulator.Separator, emulator.Input,
		} {
			frame := frameOf(style, "Ag")
			frame.Theme, frame.BlinkOff = theme, true
			pixels := string(fresh(size, frame).Pix)
			if other, same := seen[pixels]; same {
				t.Errorf("%s: styles %#x and %#x look alike", theme.Name, other, style)
			}
			seen[pixels] = style
		}
	}
}

func TestUnderlineCursorChangesItsWholeCellInAnUnderlinedField(t *testing.T) {
	at := emulator.Position{Row: 1, Col: 2}
	cell := Fit(size, 24, 80).Bounds(at)
	for _, theme := range Themes() {
		frame := frameOf(emulator.Input|emulator.Underline, "   ")
		frame.Theme, frame.Cursor, frame.Screen.Cursor = theme, Underline, at
		picture := fresh(size, frame)
		if picture.RGBAAt(cell.Min.X, cell.Min.Y) == picture.RGBAAt(cell.Max.X, cell.Min.Y) || picture.RGBAAt(cell.Min.X, cell.Max.Y-cell.Dy()/5) != theme.Cursor {
			t.Errorf("%s: the cursor lacks its tint or its thick line", theme.Name)
		}
	}
}

func TestHiddenTextLeavesNoInk(t *testing.T) {
	if !bytes.Equal(fresh(size, frameOf(emulator.Hidden, "secret")).Pix, fresh(size, frameOf(0)).Pix) {
		t.Error("hidden text shows")
	}
}

func TestBoxesJoinAtEverySize(t *testing.T) {
	for width := 500; width < 4000; width += 337 {
		size := image.Pt(width, width*5/9)
		frame := frameOf(0, "┌─┬─┐", "│ │ │", "└─┴─┘")
		picture, grid := fresh(size, frame), Fit(size, 24, 80)
		centre := func(row, col int) image.Point {
			return grid.Bounds(emulator.Position{Row: row, Col: col}).Min.Add(grid.Cell.Sub(image.Pt(1, 1)).Div(2))
		}
		from, to := centre(1, 1), centre(3, 5)
		for y := from.Y; y <= to.Y; y++ {
			for x := from.X; x <= to.X; x++ {
				onLine := y == from.Y || y == to.Y || x == from.X || x == to.X || x == centre(1, 3).X
				if onLine && picture.RGBAAt(x, y) != frame.Theme.Text {
					t.Fatalf("cells of %v: a gap at %d,%d", grid.Cell, x, y)
				}
			}
		}
	}
}

func TestRepaintingGivesWhatAFreshPainterGives(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	at := func() emulator.Position { return emulator.Position{Row: 1 + random.IntN(24), Col: 1 + random.IntN(80)} }
	var painter Painter
	for step := range 30 {
		frame := randomFrame(random)
		frame.Theme, frame.Cursor, frame.Screen.Cursor = Themes()[step/10], Cursor(step%5), at()
		frame.Ruler, frame.BlinkOff, frame.Bounds = step%3 == 0, step%2 == 0, step%4 == 0
		frame.Selection = region.Region{From: at(), To: at(), Rectangle: step%2 == 0}
		frame.Screen.Status = frame.Screen.Cells[:random.IntN(200)]
		frame.Screen.Fields = []emulator.Field{{Start: at(), Length: random.IntN(3000)}}
		if step%7 == 0 {
			frame.Screen.Rows, frame.Screen.Cols = 12, 160
		}
		size := image.Pt(500+step/6*40, 300)
		if !bytes.Equal(painter.Paint(size, frame).Pix, fresh(size, frame).Pix) {
			t.Fatalf("step %d left stale pixels", step)
		}
	}
}

func TestOnlyChangedCellsAreRedrawn(t *testing.T) {
	var painter Painter
	corner, witness := Fit(size, 24, 80).Origin, color.RGBA{R: 1, A: 1}
	painter.Paint(size, frameOf(0, "ab")).SetRGBA(corner.X, corner.Y, witness)
	if painter.Paint(size, frameOf(0, "ac")).RGBAAt(corner.X, corner.Y) != witness {
		t.Error("an unchanged cell was redrawn")
	}
}

func TestOddSizesAndCharactersAreDrawnWithinBounds(t *testing.T) {
	frame := frameOf(emulator.Bold|emulator.Underline, "\x00\uFFFD😀漢╬▒▄⎺╭")
	for _, size := range []image.Point{{0, 0}, {1, 1}, {79, 24}, {3000, 30}, {90, 2000}} {
		if got := fresh(size, frame).Rect.Size(); got != size {
			t.Errorf("got %v, want %v", got, size)
		}
	}
}

func TestGlyphCacheIsBounded(t *testing.T) {
	cache := newTiles(image.Pt(40, 80), Themes()[0])
	for r := range rune(1000) {
		cache.get(appearance{r: r})
	}
	if used := len(cache.cache) * 40 * 80 * 4; used > maxTileBytes+40*80*4 {
		t.Errorf("the cache holds %d bytes", used)
	}
}

func TestEveryPixelOfACellFindsIt(t *testing.T) {
	grid, cell := Fit(size, 27, 132), emulator.Position{Row: 27, Col: 131}
	area := grid.Bounds(cell)
	for _, pixel := range []image.Point{area.Min, area.Max.Sub(image.Pt(1, 1))} {
		if at, inside := grid.At(pixel); at != cell || !inside {
			t.Errorf("%v is in %v", pixel, at)
		}
	}
	if at, inside := grid.At(image.Pt(-5, 5000)); inside || at != (emulator.Position{Row: 27, Col: 1}) {
		t.Errorf("a pixel outside gives %v, %v", at, inside)
	}
}

// luminance is that of WCAG 2.
func luminance(c color.RGBA) float64 {
	linear := func(v uint8) float64 {
		if s := float64(v) / 255; s > 0.04045 {
			return math.Pow((s+0.055)/1.055, 2.4)
		}
		return float64(v) / 255 / 12.92
	}
	return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B)
}

func TestEveryThemeOfThePreferencesIsReadable(t *testing.T) {
	cells := []emulator.Cell{{}, {Style: emulator.Dim}, {Style: emulator.Input}, {Style: emulator.Blink}, {Style: emulator.Inverse | emulator.Dim}}
	for c := emulator.Green; c <= emulator.Black; c++ {
		cells = append(cells, emulator.Cell{Color: c})
	}
	for _, name := range config.Themes() {
		frame := Frame{Theme: FindTheme(name)}
		if frame.Theme.Name != name {
			t.Errorf("no theme %q", name)
		}
		for _, cell := range cells {
			l := frame.blank(cell)
			a, b := luminance(l.foreground)+0.05, luminance(l.background)+0.05
			if contrast := max(a, b) / min(a, b); contrast < 4.5 {
				t.Errorf("%s: %+v has a contrast of %.1f, below WCAG's 4.5", name, cell, contrast)
			}
		}
	}
}

func BenchmarkFullScreen(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	frames := []*Frame{randomFrame(random), randomFrame(random)}
	var painter Painter
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		painter.Paint(size, frames[i%2])
	}
}

func BenchmarkOneCell(b *testing.B) {
	frames := []*Frame{frameOf(0, "a"), frameOf(0, "b")}
	var painter Painter
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		painter.Paint(size, frames[i%2])
	}
}
