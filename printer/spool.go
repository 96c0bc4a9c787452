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

// Spool is the folder of print jobs, which any number of processes may share.
// Its methods are safe for concurrent use. All of them wait for the disk, and
// those that deliver a job wait for the printer too.
type Spool struct {
	dir string
	// step is called between any two changes on disk. Tests kill the process in it.
	step func()
	// exiting is closed when the program wants to exit; see [Spool.Until].
	exiting <-chan struct{}

	attachments attachments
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
		return ticket{}, ErrNoJob
	}
	dir := filepath.Join(s.dir, id)
	t, err := readTicket(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return t, ErrNoJob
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
		} else if !errors.Is(err, ErrNoJob) {
			started, _ := time.Parse("20060102-150405", id[:15])
			jobs = append(jobs, Job{ID: id, Kind: HostPrint, State: Failed, Started: started.Local(), Err: err})
		}
	}
	return jobs, err
}

// sweep removes expired jobs, and the folders of jobs that never came to be.
func (s *Spool) sweep(ids []string) {
	for _, id := range ids {
		t, err := s.ticket(id)
		if dir := filepath.Join(s.dir, id); errors.Is(err, ErrNoJob) && olderThan(dir, sweepEvery) {
			_ = os.RemoveAll(dir)
		}
		if err != nil || !t.expired() {
			continue
		}
		if j, err := s.claim(id); err == nil {
			if j.expired() {
				j.remove()
			}
			j.release()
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
	return s.redeliver(id, func(j *lockedJob) bool { return j.State != Done })
}

// Reprint delivers the whole job again, to where it was first meant to go. It
// returns as [Spool.Retry] does.
func (s *Spool) Reprint(id string) (Job, error) {
	return s.redeliver(id, func(j *lockedJob) bool {
		j.startOver(j.Settings.Destination)
		return true
	})
}

// SaveAsPDF delivers the whole job to new PDF files, wherever it was meant to
// go. If its own folder has failed it takes the default one, and if its letterhead
// has failed it does without. It returns as [Spool.Retry] does.
func (s *Spool) SaveAsPDF(id string) (Job, error) {
	return s.redeliver(id, func(j *lockedJob) bool {
		switch {
		case j.Failure == nil:
		case j.Failure.Cause == causeFolder:
			j.Settings.PDFDir = defaultPDFDir()
		case j.Failure.Cause == causeLetterhead:
			j.Settings.Letterhead = ""
		}
		j.startOver(ToPDF)
		return true
	})
}

// redeliver locks a job, lets prepare change its ticket, and delivers it if that is wanted.
func (s *Spool) redeliver(id string, prepare func(*lockedJob) (wanted bool)) (Job, error) {
	j, err := s.claim(id)
	if err != nil {
		return Job{}, err
	}
	// If the folder is gone, nobody can tell whether the last PDF got its name.
	// A PDF too many is then better than none.
	if j.tidyFolder() != nil {
		j.Naming = ""
	}
	if !prepare(j) {
		j.release()
		return j.job(), nil
	}
	j.State = Delivering
	j.Sending = false
	j.Failure = nil
	// The file seldom exists, so a failure is ignored.
	_ = os.Remove(j.path(cancelFile))
	if err := j.save(); err != nil {
		j.release()
		return Job{}, fail(causeSpool, j.dir, err).err()
	}
	patience := printerPatience
	if j.To == ToPDF {
		patience = pdfPatience
	}
	var job Job
	if !s.runUntilExit(patience, func(ctx context.Context) { job = j.deliver(ctx) }) {
		return Job{}, (&failure{Cause: causeUncertain}).err()
	}
	return job, job.Err
}

// Cancel gives a job up; it can still be reprinted for its keep time. A job
// under way, in any process, stops soon, and one that is done stays as it is.
func (s *Spool) Cancel(id string) error {
	j, err := s.claim(id)
	if errors.Is(err, ErrBusy) {
		return askToCancel(filepath.Join(s.dir, id))
	}
	if err != nil {
		return err
	}
	defer j.release()
	if j.State == Done || j.State == Cancelled {
		return nil
	}
	_ = j.tidyFolder() // a hidden file left behind is no reason to refuse
	j.State = Cancelled
	j.Ended = time.Now()
	j.Sending = false
	j.Failure = nil
	return j.save()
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
