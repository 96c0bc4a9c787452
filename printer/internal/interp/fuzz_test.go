package interp

import (
	"bytes"
	"math"
	"reflect"
	"testing"
	"testing/iotest"

	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/page"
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
		if len(whole.pages) > len(data) {
			t.Errorf("%d bytes gave %d pages", len(data), len(whole.pages))
		}
		fitted := layout.New(page.A4, true)
		for i := range whole.pages {
			fitted.Measure(&whole.pages[i])
		}
		for i := range whole.pages {
			checkOnPaper(t, fitted.Draw(&whole.pages[i]))
		}
	})
}

func checkOnPaper(t *testing.T, d *layout.Drawing) {
	for _, text := range d.Texts {
		right := text.X + text.Advance*float64(len(text.Runes))
		if !(text.X >= 0 && right <= d.Width && text.Y >= -text.Size && text.Y <= d.Height+text.Size && text.Size > 0 && text.Advance > 0) || math.IsInf(text.Size, 0) {
			t.Errorf("%+v is off a sheet of %v by %v", text, d.Width, d.Height)
		}
	}
}
