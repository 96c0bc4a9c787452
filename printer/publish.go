package printer

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"vipterm/internal/atomicfile"
	"vipterm/printer/internal/pdf"
)

// publish saves the job's volumes in the PDF folder, each exactly once wherever
// the process may be killed. A volume is written under a hidden name; the ticket
// records the name it is about to get; then it is renamed. So a ticket with such
// a name and no hidden file proves that the rename took place, even if somebody
// has taken the PDF away since.
func (e *lockedJob) publish(ctx context.Context, content *content) *failure {
	sink := &folderSink{lockedJob: e}
	err := os.MkdirAll(e.Setup.PDFDir, 0o700)
	if err == nil {
		err = content.WritePDF(ctx, pdf.Info{Title: label(e.Profile, e.Started), Created: e.Started}, sink)
	}
	if err != nil {
		_ = sink.file.Close() // it may be nil or closed
		_ = e.tidyFolder()    // or else the next attempt does
		return fail(causeFolder, e.Setup.PDFDir, err)
	}
	return nil
}

// partPath is the hidden name of the volume being made.
func (e *lockedJob) partPath() string {
	return filepath.Join(e.Setup.PDFDir, fmt.Sprintf(".vipterm-%s-%d.part", e.id, len(e.Files)+1))
}

// tidyFolder learns how a rename that was under way ended, and removes the hidden file.
func (e *lockedJob) tidyFolder() error {
	part := e.partPath()
	if e.Naming == "" {
		_ = os.Remove(part) // there is seldom one
		return nil
	}
	if _, err := os.Stat(e.Setup.PDFDir); err != nil { // a share that is not mounted proves nothing
		return err
	}
	hidden, err := os.Lstat(part)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	named, _ := os.Lstat(e.Naming)
	if hidden == nil || named != nil && os.SameFile(hidden, named) { // the latter where renaming is link, then unlink
		_ = os.Remove(part)
		e.Files, e.Naming = append(e.Files, e.Naming), ""
		return nil
	}
	naming := e.Naming
	e.Naming = ""
	if err := e.save(); err != nil { // the hidden file must outlive the name on the ticket
		e.Naming = naming
		return err
	}
	return os.Remove(part)
}

type folderSink struct {
	*lockedJob
	file *os.File
}

func (s *folderSink) Begin(volume int) (_ io.Writer, err error) {
	if volume <= len(s.Files) {
		return nil, nil
	}
	if volume > 1 { // a ticket that lists the last volume also leads to this one's hidden file
		if err := s.save(); err != nil {
			return nil, err
		}
	}
	s.file, err = os.OpenFile(s.partPath(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	s.spool.step()
	return s.file, err
}

func (s *folderSink) End() error {
	if err := errors.Join(s.file.Sync(), s.file.Close()); err != nil {
		return err
	}
	atomicfile.SyncFolder(s.Setup.PDFDir)
	for n := 1; ; n++ {
		name := s.candidate(n)
		if exists(name) {
			continue
		}
		s.Naming = name
		if err := s.save(); err != nil {
			return err
		}
		err := renameNew(s.partPath(), name)
		s.spool.step()
		switch {
		case err == nil:
			atomicfile.SyncFolder(s.Setup.PDFDir)
			s.Files, s.Naming = append(s.Files, name), ""
			return nil
		case errors.Is(err, fs.ErrNotExist): // somebody removed the hidden file, which must not pass for a rename
			s.Naming = ""
			return err
		case !errors.Is(err, fs.ErrExist):
			return err
		}
	}
}

// candidate returns the nth name to try for the next volume.
func (s *folderSink) candidate(n int) string {
	name := filepath.Join(s.Setup.PDFDir, s.fileStem(s.id)+".pdf")
	if len(s.Files) > 0 {
		name = volumeName(s.Files[0], len(s.Files)+1)
	}
	if n > 1 {
		name = fmt.Sprintf("%s-%d.pdf", withoutPDF(name), n)
	}
	return name
}
