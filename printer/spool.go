package printer

import (
	"cmp"
	"context"
	"errors"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/adrg/xdg"

	"vipterm/internal/phrase"
	"vipterm/printer/internal/raster"
)

const (
	previewDPI = 144
	// sweepEvery spaces the sweeps of a process that runs for weeks; sweptFile has the time of the last.
	sweepEvery = time.Hour
	sweptFile  = "swept"
)

var errGone = phrase.Errorf("the job is no longer in the print spool")

// Spool is the folder of print jobs, which any number of processes may share.
// Its methods are safe for concurrent use. All of them wait for the disk, and
// those that deliver a job wait for the printer too.
type Spool struct {
	dir string
	// step is called between any two changes on disk. Tests kill the process in it.
	step func()
}

// OpenSpool returns the spool in dir or, if dir is empty, the user's own under
// the XDG state home. The folder is made with its first job.
func OpenSpool(dir string) *Spool {
	return &Spool{dir: absolute(cmp.Or(dir, filepath.Join(xdg.StateHome, "vipterm", "spool"))), step: func() {}}
}

// ids returns the jobs' folders, oldest first.
func (s *Spool) ids() ([]string, error) {
	folders, err := os.ReadDir(s.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, phrase.Errorf("cannot read the print spool: %w", err)
	}
	var ids []string
	for _, folder := range folders {
		if validID.MatchString(folder.Name()) {
			ids = append(ids, folder.Name())
		}
	}
	return ids, nil
}

func (s *Spool) ticket(id string) (ticket, error) {
	if !validID.MatchString(id) {
		return ticket{}, errGone
	}
	dir := filepath.Join(s.dir, id)
	t, err := readTicket(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return t, errGone
	case err != nil:
		return t, fail(causeSpool, dir, err).err()
	default:
		return t, nil
	}
}

// Jobs returns the jobs of all processes, newest first. One that cannot be read
// is listed as Failed. Only [Config.OnJob] knows the pages of a job under way.
func (s *Spool) Jobs() ([]Job, error) {
	ids, err := s.ids()
	var jobs []Job
	for _, id := range slices.Backward(ids) {
		if t, err := s.ticket(id); err == nil {
			jobs = append(jobs, t.job(id))
		} else if !errors.Is(err, errGone) {
			started, _ := time.Parse("20060102-150405", id[:15])
			jobs = append(jobs, Job{ID: id, Kind: HostPrint, State: Failed, Started: started.Local(), Err: err})
		}
	}
	return jobs, err
}

// Recover delivers, oldest first, the jobs that dead processes left unfinished,
// and removes those that have been kept for their time. It leaves alone the
// jobs of live processes and those that have failed. onJob, unless nil, is
// told how each delivery ended.
func (s *Spool) Recover(onJob func(Job)) error {
	ids, err := s.ids()
	for _, id := range ids {
		if t, err := s.ticket(id); err != nil || t.finished() {
			continue
		}
		e, err := s.claim(id)
		if err != nil {
			continue
		}
		if e.finished() {
			e.release()
		} else if job := e.deliver(context.Background()); onJob != nil && (e.Size > 0 || job.Err != nil) {
			onJob(job)
		}
	}
	s.sweep(ids)
	return err
}

// sweep removes expired jobs, and the folders of jobs that never came to be.
func (s *Spool) sweep(ids []string) {
	for _, id := range ids {
		t, err := s.ticket(id)
		if dir := filepath.Join(s.dir, id); errors.Is(err, errGone) && olderThan(dir, sweepEvery) {
			_ = os.RemoveAll(dir)
		}
		if err != nil || !t.expired() {
			continue
		}
		if e, err := s.claim(id); err == nil {
			if e.expired() {
				e.remove()
			}
			e.release()
		}
	}
}

func (s *Spool) sweepIfDue() {
	if mark := filepath.Join(s.dir, sweptFile); !exists(mark) || olderThan(mark, sweepEvery) {
		_ = os.WriteFile(mark, []byte{'\n'}, 0o600) // without the mark, sweeps are only more frequent
		ids, _ := s.ids()
		s.sweep(ids)
	}
}

func olderThan(path string, age time.Duration) bool {
	info, err := os.Stat(path)
	return err == nil && time.Since(info.ModTime()) > age
}

// Retry carries on with a failed job's delivery; volumes already saved are not
// saved again. A job that is done stays as it is. The error is the job's, or
// says why nothing was tried.
func (s *Spool) Retry(id string) (Job, error) {
	return s.redeliver(id, func(e *lockedJob) bool { return e.State != Done })
}

// Reprint delivers the whole job again, to where it was first meant to go. It
// returns as [Spool.Retry] does.
func (s *Spool) Reprint(id string) (Job, error) {
	return s.redeliver(id, func(e *lockedJob) bool {
		e.To, e.Files = e.Setup.Destination, nil
		return true
	})
}

// SaveAsPDF delivers the whole job to new PDF files, wherever it was meant to
// go; if its own folder has failed, in the default one. It returns as [Spool.Retry] does.
func (s *Spool) SaveAsPDF(id string) (Job, error) {
	return s.redeliver(id, func(e *lockedJob) bool {
		if e.Failure != nil && e.Failure.Cause == causeFolder {
			e.Setup.PDFDir = defaultPDFDir()
		}
		e.To, e.Files = ToPDF, nil
		return true
	})
}

func (s *Spool) redeliver(id string, prepare func(*lockedJob) (wanted bool)) (Job, error) {
	e, err := s.claim(id)
	if err != nil {
		return Job{}, err
	}
	defer e.release()
	if e.tidyFolder() != nil { // the folder is gone, so nobody can tell: better a PDF too many than none
		e.Naming = ""
	}
	if !prepare(e) {
		return e.job(), nil
	}
	e.State, e.Sending, e.Failure = Delivering, false, nil
	_ = os.Remove(e.path(cancelFile)) // there is seldom one
	if err := e.save(); err != nil {
		return Job{}, fail(causeSpool, e.dir, err).err()
	}
	job := e.deliver(context.Background())
	return job, job.Err
}

// Cancel gives a job up; it can still be reprinted for its keep time. A job
// under way, in any process, stops soon, and one that is done stays as it is.
func (s *Spool) Cancel(id string) error {
	e, err := s.claim(id)
	if errors.Is(err, errBusy) {
		return askToCancel(filepath.Join(s.dir, id))
	}
	if err != nil {
		return err
	}
	defer e.release()
	if e.State == Done || e.State == Cancelled {
		return nil
	}
	_ = e.tidyFolder() // a hidden file left behind is no reason to refuse
	e.State, e.Ended, e.Sending, e.Failure = Cancelled, time.Now(), false, nil
	return e.save()
}

// Preview draws a page, counted from 1, at 144 dots an inch. The job may be under way.
func (s *Spool) Preview(id string, page int) (image.Image, error) {
	t, err := s.ticket(id)
	if err != nil {
		return nil, err
	}
	ctx, dir := context.Background(), filepath.Join(s.dir, id)
	content, err := openContent(ctx, dir, &t)
	if err != nil {
		return nil, fail(causeSpool, dir, err).err()
	}
	defer content.close()
	if page < 1 || page > content.Pages {
		return nil, phrase.Errorf("the job has no page %d", page)
	}
	switch drawing, err := content.Page(ctx, page); {
	case err != nil:
		return nil, fail(causeSpool, dir, err).err()
	case drawing == nil:
		return nil, phrase.Errorf("the host sent a ready-made PDF, which has no preview; open the file instead")
	default:
		return raster.Paint(drawing, previewDPI), nil
	}
}
