package interp

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/page"
	"vipterm/printer/internal/raster"
)

func FuzzText(f *testing.F) {
	fuzz(f, Text, "a\bb_\b\r\tc\v\f\fd\n", "\x1b[1m\xe9\x1bK\x01\x00x", "%PDF-1.4\n%%EOF\na")
}

func FuzzESCP(f *testing.F) {
	fuzz(f, ESCP, "\x1b@\x1bC\x02\x1bN\x01\x1b3\x10\x1b!\xffa\n\x1bD\x02\x00\t\x1bl\x01\x1bQ\x09\x1bt1\xc4\xb3",
		"\x1b(U\x01\x00\x0a\x1b(c\x04\x00\x01\x00\xff\x01a\x1b(v\x02\x00\xff\xff\x1bX\x05\x20\x00b\x1b.\x01\x14\x14\x01\x08\x00\x00x\x1b&\x00AA")
}

func FuzzPCL(f *testing.F) {
	fuzz(f, PCL, "\x1bE\x1b&l26a1o8d2e5f0L\x1b(s1p14v3B\x1b&a5l+3r-2Ca\r\n\x1b*p10x10Y\x1b*c9a9b0P\x1b&k0.1H\tb",
		"\x1b%-12345X@PJL ENTER LANGUAGE=PCL\n\x1b&f0Xa\x1b&f1X\x1b*b2Wxy\x1b%0B\x1b%0A\x1b&l0.01c66P\x1b&f0s1Sa")
}

func FuzzANSI(f *testing.F) {
	fuzz(f, ANSI, "\x1b[3t\x1b[1;2r\x1b[2;9s\x1b[1;7ma\n\x1b[9;9 G\x1b[200;50 B\x1b[5;5fb\x1bL\x1bH\x1b[g\x1b)0\x0elqo\x1bPq\x1b\\")
}

func FuzzDetect(f *testing.F) {
	fuzz(f, Detect, "\x1bEa\x1bF", "\x1bE\x1b&l1Oa\x1b%-12345X\x1b[1mb\x1b%-12345X\x0fc", "\f%PDF-1.7%%EOF%!PS")
}

// fuzz demands pages that are well formed, no more of them than bytes, and the same however the data is cut.
func fuzz(f *testing.F, language Language, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	options := optionsFor(f, language, "latin1")
	f.Fuzz(func(t *testing.T, data []byte) {
		whole := interpret(t, options, bytes.NewReader(data))
		if cut := interpret(t, options, iotest.OneByteReader(bytes.NewReader(data))); !reflect.DeepEqual(whole, cut) {
			t.Errorf("cut into bytes it gives %q, whole %q", cut.text(), whole.text())
		}
		if len(whole.pages) > len(data) && !bytes.Contains(data, []byte("&f")) { // A macro can make more.
			t.Errorf("%d bytes gave %d pages", len(data), len(whole.pages))
		}
		sketching := options
		sketching.Sketch = true
		if sketch := interpret(t, sketching, bytes.NewReader(data)); sketch.text() != whole.text() && !sketch.notes.Has(OverLimit) {
			t.Errorf("measured it gives %q, drawn %q", sketch.text(), whole.text())
		}
		for _, actual := range []bool{false, true} {
			fitted := layout.New(layout.Options{Paper: page.Letter, GreenBar: true, ActualSize: actual})
			for i := range whole.pages {
				fitted.Measure(&whole.pages[i])
			}
			for i := range whole.pages[:min(len(whole.pages), 3)] {
				drawing := fitted.Draw(&whole.pages[i])
				drawing.Paint(inspector{t, drawing, whole.notes.Has(OffPaper) || hasLabels(&whole.pages[i])})
				raster.Paint(drawing, 4)
				whole.pages[i].Text()
			}
		}
		// Whatever the job has left in the printer, the next one must be able to start from it.
		next := options
		next.State = whole.state
		interpret(t, next, strings.NewReader("a\tb\r\n\x1b&f3X"))
	})
}

func hasLabels(p *page.Page) bool {
	return slices.ContainsFunc(p.Marks, func(m page.Mark) bool { return m.Label != nil }) || p.Overlay != nil && hasLabels(p.Overlay)
}

// inspector is a painter that checks what it is given.
type inspector struct {
	t     *testing.T
	sheet *layout.Drawing
	// mayLeavePaper is for a job that has warned of it, and for turned text, which a printer cuts off too.
	mayLeavePaper bool
}

func (i inspector) Letterhead(*layout.Letterhead, layout.Box) {}
func (i inspector) Overlay(d *layout.Drawing)                 { d.Paint(i) }
func (i inspector) Box(*layout.Box)                           {}
func (i inspector) Shape(*layout.Shape)                       {}

func (i inspector) Image(image *layout.Image) {
	if p := image.Picture; p.Width <= 0 || p.Height <= 0 || len(p.Bits) < p.Height*p.Stride {
		i.t.Errorf("a picture of %d by %d has %d bytes in rows of %d", p.Width, p.Height, len(p.Bits), p.Stride)
	}
}

func (i inspector) Text(text *layout.Text) {
	if !(text.Size > 0 && text.Stretch > 0) || math.IsInf(text.Size*text.Stretch, 0) {
		i.t.Errorf("%+v has no proper size", text)
	}
	right := text.X
	for _, r := range text.Runes {
		right += text.Advance(r)
	}
	onPaper := text.X >= -text.Size && right <= i.sheet.Width+1 && text.Y >= -text.Size && text.Y <= i.sheet.Height+text.Size
	if !onPaper && !i.mayLeavePaper {
		i.t.Errorf("%+v is off a sheet of %v by %v", text, i.sheet.Width, i.sheet.Height)
	}
}
