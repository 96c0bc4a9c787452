package render

import (
	"context"
	"fmt"
	"io"

	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/page"
	"vipterm/printer/internal/pdf"
)

// VolumePages is the most pages in one PDF.
const VolumePages = 2000

// Shelf takes a job's PDF files, one at a time.
type Shelf interface {
	// Begin returns where to write a volume, counted from 1, or nil to pass over it.
	Begin(volume int) (io.Writer, error)
	// End is called once that volume is whole.
	End() error
}

// WritePDF writes the job in volumes. A ready-made PDF is a volume of its own.
func (j *Job) WritePDF(ctx context.Context, info pdf.Info, shelf Shelf) error {
	binder := &binder{layout: j.layout, info: info, shelf: shelf}
	if err := j.walker(ctx, binder).walk(); err != nil {
		return err
	}
	return binder.end()
}

type binder struct {
	layout *layout.Layout
	info   pdf.Info
	shelf  Shelf
	volume int
	room   int       // pages that the volume can still take
	file   io.Writer // nil while passing over a volume
	writer *pdf.Writer
}

func (b *binder) page(p *page.Page) error {
	if b.room == 0 {
		if err := b.begin(VolumePages); err != nil {
			return err
		}
		if b.file != nil {
			b.writer = pdf.NewWriter(b.file)
		}
	}
	if b.room--; b.file == nil {
		return nil
	}
	return b.writer.Add(b.layout.Draw(p))
}

func (b *binder) document() (io.Writer, error) {
	if err := b.begin(0); err != nil || b.file == nil {
		return io.Discard, err
	}
	return b.file, nil
}

func (b *binder) begin(room int) (err error) {
	if err := b.end(); err != nil {
		return err
	}
	b.volume++
	b.room, b.writer = room, nil
	b.file, err = b.shelf.Begin(b.volume)
	return err
}

func (b *binder) end() error {
	if b.file == nil {
		return nil
	}
	if b.writer != nil {
		info := b.info
		if b.volume > 1 {
			info.Title += fmt.Sprintf(" (%d)", b.volume)
		}
		if err := b.writer.Close(info); err != nil {
			return err
		}
	}
	return b.shelf.End()
}
