package printer

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"time"

	"vipterm/internal/atomicfile"
	"vipterm/internal/filename"
	"vipterm/internal/phrase"
	"vipterm/printer/internal/interp"
	"vipterm/printer/internal/pdf"
)

// Convert turns a file of transparent print data into the PDF out, without the
// spool. Of the settings it obeys Language, Charset, Paper and GreenBar. An
// empty Charset takes a file for Unicode if it is marked or valid as such, and
// otherwise for Windows-1252, with a warning.
//
// Further volumes are named like OUT-vol2.pdf. Each replaces any file of its
// name, once it is whole. The Job tells of the pages, files and warnings.
func Convert(ctx context.Context, in, out string, settings Settings) (Job, error) {
	job := Job{Kind: HostPrint, State: Failed, Started: time.Now()}
	if job.Err = convert(ctx, &job, in, out, settings); job.Err == nil {
		job.State = Done
	}
	return job, job.Err
}

func convert(ctx context.Context, job *Job, in, out string, settings Settings) error {
	options, err := (&setup{Language: settings.Language, Charset: settings.Charset, Paper: settings.Paper, GreenBar: settings.GreenBar}).renderOptions()
	if err != nil {
		return err
	}
	source, err := openPrintFile(in)
	if err != nil {
		return err
	}
	defer source.close()
	content, err := source.measure(ctx, options)
	if err != nil {
		return err
	}
	job.Pages, job.Warnings = content.Pages, warnings(content.Notes)
	switch {
	case content.Pages == 0 && content.Notes.Has(interp.Graphics):
		return phrase.Errorf("%s has only graphics, which cannot be converted; no PDF was made", in)
	case content.Pages == 0:
		return phrase.Errorf("%s has no text to print; no PDF was made", in)
	}
	sink := &replacingSink{first: out, source: source.info, files: &job.Files}
	defer sink.discard()
	return content.WritePDF(ctx, pdf.Info{Title: filename.Printable(filepath.Base(in)), Created: job.Started}, sink)
}

// replacingSink writes each volume beside its place, and renames it when whole.
type replacingSink struct {
	first  string
	source os.FileInfo
	files  *[]string
	name   string
	file   *os.File
}

func (s *replacingSink) Begin(volume int) (_ io.Writer, err error) {
	s.name = volumeName(s.first, volume)
	switch old, _ := os.Stat(s.name); {
	case old == nil:
	case os.SameFile(old, s.source):
		return nil, phrase.Errorf("%s is the file to convert; give the PDF another name", s.name)
	case !old.Mode().IsRegular():
		return nil, phrase.Errorf("%s is not a plain file; give the PDF another name", s.name)
	default: // a link is followed, not replaced
		if s.name, err = filepath.EvalSymlinks(s.name); err != nil {
			return nil, err
		}
	}
	if s.file, err = os.CreateTemp(filepath.Dir(s.name), ".vipterm-*.part"); err != nil {
		return nil, phrase.Errorf("cannot write %s: %w", s.name, withoutPath(err))
	}
	return s.file, nil
}

func (s *replacingSink) End() error {
	if err := errors.Join(s.file.Sync(), s.file.Close()); err != nil {
		return err
	}
	if err := atomicfile.Replace(s.file.Name(), s.name); err != nil {
		return err
	}
	s.file, *s.files = nil, append(*s.files, s.name)
	return nil
}

func (s *replacingSink) discard() {
	if s.file != nil {
		_ = s.file.Close()
		_ = atomicfile.Remove(s.file.Name())
	}
}

// withoutPath drops the name of an inner file, which would mean nothing to the reader.
func withoutPath(err error) error {
	var path *os.PathError
	if errors.As(err, &path) {
		return path.Err
	}
	return err
}
