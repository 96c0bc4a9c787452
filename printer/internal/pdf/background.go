package pdf

import (
	"fmt"

	"vipterm/printer/internal/page"
)

// backgroundPicture is a large picture that is compressed while the next page is
// being read, since the two take about as long. There is one at a time.
type backgroundPicture struct {
	id      object
	entries string
	packed  chan []byte // It is nil while there is no picture.

	// These belong to the goroutine until it has sent the result.
	dots page.Picture
	rows rowPacker
}

// addInBackground gives a picture that is not RGB its number now, and writes it later.
func (w *Writer) addInBackground(entries string, p *page.Picture) object {
	w.finishBackground()
	b := &w.background
	b.id = w.reserve()
	b.entries = entries + fmt.Sprintf("/DecodeParms<</Predictor 15/BitsPerComponent 1/Columns %d>>", p.Width)
	// The caller may use the picture's bytes again for the next page.
	b.dots = page.Picture{Width: p.Width, Height: p.Height, Stride: p.Stride, Bits: append(b.dots.Bits[:0], p.Bits...)}
	packed := make(chan []byte, 1) // The goroutine ends even if the document is abandoned.
	b.packed = packed
	go func() { packed <- b.rows.pack(&b.dots) }()
	return b.id
}

func (w *Writer) finishBackground() {
	if b := &w.background; b.packed != nil {
		w.defineStream(b.id, b.entries, "FlateDecode", <-b.packed)
		b.packed = nil
	}
}
