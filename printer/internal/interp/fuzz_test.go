package interp

import (
	"bytes"
	"math"
	"math/rand/v2"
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
		"\x1bQ\x08\x1ba3ab cd efg h\x7fi\x18\x1ba1\x1b_1\x1b&\x00AA\x01\x02\x01abcdef\x1b%1\x1bw1AA\r\x1b(B\x0b\x00\x06\x02\x00\x7d\x00\x00C<1:a",
		"\x1b@\x1bP\x1bl\x00\r\x1bQW\x1bK\x01\x00a\x1bJ\x01\x1bK\x01\x00b",
		"\x1b(U\x01\x00\x0a\x1b(c\x04\x00\x01\x00\xff\x01a\x1b(v\x02\x00\xff\xff\x1bX\x05\x20\x00b\x1b.\x01\x14\x14\x01\x08\x00\x00x\x1b&\x00AA")
}

func FuzzESCP24(f *testing.F) {
	fuzz(f, ESCP24, "\x1b*\x27\x02\x00abcdef\x1b+\x01\n\x1br\x01\x1b*\x27\x01\x00abc\x1b^\x00\x01\x00ab\x1bp1Wi",
		"\x1b(B\x12\x00\x00\x03\x00\x7d\x00\x01590123412345\x1b(B\x0d\x00\x04\x03\x00\x7d\x00\x010123456",
		"\x1b(G\x01\x00\x01\x1b(D\x04\x00\x40\x38\x28\x28\x1bi\x00\x01\x02\x02\x00\x01\x00\xffx\x1b.\x02\x0a\x0a\x01\x00\x00\x22\x00x\x61\x4f\x81\xe3")
}

func FuzzProprinter(f *testing.F) {
	fuzz(f, Proprinter, "\x1b:a\x1bX\x02\x09\x1bD\x03\x00\t\x1bA\x09\x1b2\n\x1b4\x1b\\\x02\x00\x03b\x1b[g\x04\x00\x0babc\x1b[@\x04\x00\x00\x00\x02\x02c\x1b[\\\x04\x00\x00\x00\x00\xb4\x1bJ\x09")
}

func FuzzASA(f *testing.F) { fuzz(f, ASA, "1a\n b\r\n0c\n+_\n\n-d\f9e", "\x1b(8U1a\n+b") }

func FuzzPCLGraphics(f *testing.F) {
	fuzz(f, PCL, acme+"\x1b&f4Xa\f\x1b&f3x10X\x1b&a90Pb\x1b*c9a9b2g3p1P\x1b*v1Tc", softFontL(2, "\x01\x00\x01\x02\x00\x00\x03")+"\x1b(5XL\x1b&a90PL",
		"\x1b*r9s9t1A\x1b*b1m2W\x01a\x1b*b3m2W\x01a\x1b*b9m2W\x80a\x1b*b5m7W\x02\x00\x01a\x05\x00\x02\x1b*r-3U\x1b*b0m1Va\x1b*b1Wb",
		"\x1b*v6W\x00\x01\x04\x08\x08\x08\x1b*v9a1i1S\x1b*r2s1T\x1b*t9H\x1b*r3A\x1b*b1Wa\x1b*c9W\x00\x00\x01\x00\x00\x01\x00\x02a\x1b*c9a9b4P",
		"\x1b(s4p9v6,12b24670TA1\r\x1b(s24612T12345612345 \x1b(s24861Ta\x1b(s24770T12345\x1b(s1p9v4148Tab")
}

func FuzzHPGL(f *testing.F) {
	fuzz(f, PCL, "\x1b%1BIN;SP1;SC0,9,0,9,1;PW1;LT2;LA1,4,2,4;PD1,2,3,4;CI1;AA1,1,90;AT1,2,3,1;BZ1,2,3,4,5,6;FT4,1,45;WG2,0,90;EP;\x1b%1Aa",
		"\x1b*c720x720y0T\x1b%0BRO90;IR0,0,50,50;IW0,0,900,900;PM0;PD99,0,99,99;PM1;CI9;PM2;FP;PE7=`a>a<bc;DT$;SD2,1;SI1,1;DI1,1;LO15;LBa\r\nb$CP1,1")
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
	random := rand.New(rand.NewPCG(14, uint64(len(seeds[0]))))
	for _, seed := range seeds {
		f.Add([]byte(seed))
		for range 60 {
			f.Add(mutated(random, seed, seeds[random.IntN(len(seeds))]))
		}
	}
	options := optionsFor(f, language, "latin1")
	f.Fuzz(func(t *testing.T, data []byte) {
		whole := interpret(t, options, bytes.NewReader(data))
		if cut := interpret(t, options, iotest.OneByteReader(bytes.NewReader(data))); !reflect.DeepEqual(whole.pages, cut.pages) || !slices.Equal(whole.notes, cut.notes) || !reflect.DeepEqual(whole.documents, cut.documents) {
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
		next.State = whole.state()
		interpret(t, next, strings.NewReader("a\tb\r\n\x1b&f3X"))
	})
}

// mutated changes a few bytes of a seed, and puts in large numbers and pieces of another.
func mutated(random *rand.Rand, seed, other string) []byte {
	data := []byte(seed)
	for range 1 + random.IntN(6) {
		at, from := random.IntN(len(data)), random.IntN(len(other))
		switch random.IntN(4) {
		case 0:
			data[at] = byte(random.Uint32())
		case 1:
			data[at] = "\x00\xff0-"[random.IntN(4)]
		case 2:
			data = slices.Insert(data, at, []byte("99999999999"[:1+random.IntN(11)])...)
		default:
			data = slices.Insert(data, at, []byte(other[from:min(from+random.IntN(40), len(other))])...)
		}
	}
	return data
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
