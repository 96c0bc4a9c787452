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

// VolumeSink takes a job's PDF files, one at a time.
type VolumeSink interface {
	// Begin returns where to write a volume, counted from 1, or nil to pass over it.
	Begin(volume int) (io.Writer, error)
	// End is called once that volume is whole.
	End() error
}

// WritePDF writes the job in volumes. A ready-made PDF is a volume of its own.
func (j *Job) WritePDF(ctx context.Context, info pdf.Info, sink VolumeSink) error {
	volumeWriter := &volumeWriter{layout: j.layout, info: info, sink: sink}
	if err := j.walker(ctx, volumeWriter).walk(); err != nil {
		return err
	}
	return volumeWriter.end()
}

type volumeWriter struct {
	layout *layout.Layout
	info   pdf.Info
	sink   VolumeSink
	volume int
	room   int       // pages that the volume can still take
	file   io.Writer // nil while passing over a volume
	writer *pdf.Writer
}

func (b *volumeWriter) page(p *page.Page) error {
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

func (b *volumeWriter) document() (io.Writer, error) {
	if err := b.begin(0); err != nil || b.file == nil {
		return io.Discard, err
	}
	return b.file, nil
}

func (b *volumeWriter) begin(room int) (err error) {
	if err := b.end(); err != nil {
		return err
	}
	b.volume++
	b.room, b.writer = room, nil
	b.file, err = b.sink.Begin(b.volume)
	return err
}

func (b *volumeWriter) end() error {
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
	return b.sink.End()
}
