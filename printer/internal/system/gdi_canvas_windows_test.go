package system

import (
	"bytes"
	"io"
	"math"
	"os"
	"runtime"
	"testing"
	"unsafe"

	"vipterm/internal/charset"
	"vipterm/printer/internal/interp"
	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/page"
	"vipterm/printer/internal/raster"
)

// firstPage is a sink that keeps one page.
type firstPage struct{ kept *page.Page }

func (f *firstPage) Page(p *page.Page)   { f.kept = p.Clone() }
func (f *firstPage) Document() io.Writer { return io.Discard }

func drawingOfForm(t *testing.T) *layout.Drawing {
	data, err := os.ReadFile("../../testdata/form.pcl")
	if err != nil {
		t.Fatal(err)
	}
	latin1, _ := charset.Lookup("latin1")
	var sink firstPage
	if err := interp.New(interp.Options{Charset: latin1, Paper: page.Letter}, &sink, new(interp.Notes)).Run(bytes.NewReader(data)); err != nil {
		t.Fatal(err)
	}
	fitted := layout.New(layout.Options{Paper: page.Letter})
	fitted.Measure(sink.kept)
	return fitted.Draw(sink.kept)
}

// The form has every kind of mark. GDI paints it into memory, as it would for a printer.
func TestGDIPaintsWhatThePreviewShows(t *testing.T) {
	const dpi, width, height = 300, 2552, 3300 // A row of this width needs no padding.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	drawing := drawingOfForm(t)
	info, white := deviceIndependent(page.NewPicture(width, height, true))
	dc := value(gdi32.NewProc("CreateCompatibleDC"), 0)
	defer value(deleteDC, dc)
	var memory *byte
	painter := &gdiPainter{dc: dc, scaleX: dpi / 72.0, scaleY: dpi / 72.0}
	defer painter.use(value(gdi32.NewProc("CreateDIBSection"), dc, uintptr(unsafe.Pointer(&info[0])), 0, uintptr(unsafe.Pointer(&memory)), 0, 0))()
	got := unsafe.Slice(memory, len(white))
	copy(got, white)
	if err := painter.paint(drawing); err != nil {
		t.Fatal(err)
	}
	value(gdi32.NewProc("GdiFlush"))

	// Each colour's mean is compared in squares of a tenth of an inch.
	const side = dpi / 10
	want := raster.Paint(drawing, dpi)
	for top := 0; top < height; top += side {
		for left := 0; left+side <= want.Rect.Dx(); left += side {
			var difference [3]float64
			for i := range side * side {
				x, y := left+i%side, top+i/side
				for c := range difference {
					difference[c] += float64(got[3*((height-1-y)*width+x)+2-c]) - float64(want.Pix[want.PixOffset(x, y)+c])
				}
			}
			if worst := max(math.Abs(difference[0]), math.Abs(difference[1]), math.Abs(difference[2])) / (255 * side * side); worst > 0.15 {
				t.Errorf("the square at %d, %d differs by %.2f", left, top, worst)
			}
		}
	}
}
