package render

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"strings"

	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/page"
	"vipterm/printer/internal/pdf"
)

// VolumePages is the most pages in one PDF.
const VolumePages = 2000

// Volume is one of a job's PDF files. A job that is split has several parts, such
// as one for each invoice; any other is one part. A part is one volume, unless it
// is too long or holds ready-made PDFs.
type Volume struct {
	// Number counts the job's volumes from 1, and InPart those of the part.
	Number, InPart int
	// Match is the part's value. It is empty for the pages before the first match.
	Match string
}

// VolumeSink takes a job's PDF files, one at a time.
type VolumeSink interface {
	// Begin returns where to write a volume, or nil to pass over it.
	Begin(Volume) (io.Writer, error)
	// End is called once that volume is whole.
	End() error
}

// WritePDF writes the job in volumes. A ready-made PDF is a volume of its own.
//
// Unless split is nil, a page on which its first group takes a new value starts a
// part, and matched reports whether any page did. The same job always gives the
// same volumes, which lets a sink pass over those that it already has.
func (j *Job) WritePDF(ctx context.Context, info pdf.Info, split *regexp.Regexp, sink VolumeSink) (matched bool, err error) {
	volumes := &volumeWriter{layout: j.layout, info: info, split: split, sink: sink}
	if err := j.walker(ctx, volumes).walk(); err != nil {
		return false, err
	}
	return volumes.current.Match != "", volumes.end()
}

type volumeWriter struct {
	layout *layout.Layout
	info   pdf.Info
	split  *regexp.Regexp
	sink   VolumeSink

	current Volume
	room    int       // pages that the volume can still take
	file    io.Writer // nil while passing over a volume
	writer  *pdf.Writer
}

func (v *volumeWriter) page(p *page.Page) error {
	next := v.nextVolume()
	if match := v.valueOn(p); match != "" && match != v.current.Match {
		next.InPart, next.Match = 1, match
		v.room = 0
	}
	if v.room == 0 {
		if err := v.begin(next, VolumePages); err != nil {
			return err
		}
		if v.file != nil {
			v.writer = pdf.NewWriter(v.file)
		}
	}
	v.room--
	if v.file == nil {
		return nil
	}
	return v.writer.Add(v.layout.Draw(p))
}

func (v *volumeWriter) document() (io.Writer, error) {
	if err := v.begin(v.nextVolume(), 0); err != nil || v.file == nil {
		return io.Discard, err
	}
	return v.file, nil
}

func (v *volumeWriter) nextVolume() Volume {
	return Volume{Number: v.current.Number + 1, InPart: v.current.InPart + 1, Match: v.current.Match}
}

// valueOn returns the first group of the page's first match, or "".
func (v *volumeWriter) valueOn(p *page.Page) string {
	if v.split == nil {
		return ""
	}
	if match := v.split.FindStringSubmatch(p.Text()); match != nil {
		return strings.Join(strings.Fields(match[1]), " ")
	}
	return ""
}

func (v *volumeWriter) begin(volume Volume, room int) (err error) {
	if err := v.end(); err != nil {
		return err
	}
	v.current = volume
	v.room = room
	v.writer = nil
	v.file, err = v.sink.Begin(volume)
	return err
}

func (v *volumeWriter) end() error {
	if v.file == nil {
		return nil
	}
	if v.writer != nil {
		if err := v.writer.Close(v.volumeInfo()); err != nil {
			return err
		}
	}
	return v.sink.End()
}

func (v *volumeWriter) volumeInfo() pdf.Info {
	info := v.info
	if v.current.Match != "" {
		info.Title = v.current.Match + " - " + info.Title
	}
	if v.current.InPart > 1 {
		info.Title += fmt.Sprintf(" (%d)", v.current.InPart)
	}
	return info
}
