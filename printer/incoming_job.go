package printer

import (
	"context"
	"io"
	"os"
	"sync/atomic"
	"time"

	"vipterm/emulator"
	"vipterm/printer/internal/journal"
	"vipterm/printer/internal/render"
)

// countEvery spaces the reports of a growing page count.
const countEvery = 200 * time.Millisecond

// incomingJob is a job that a device is receiving. The device writes the journal.
// From the first commit on, one goroutine owns the lockedJob: it counts pages as
// they come, and delivers the job when its turn has come.
type incomingJob struct {
	journal *journal.Writer
	to      Destination
	dir     string

	lockedJob *lockedJob
	file      *os.File
	onJob     func(Job)

	size    atomic.Int64  // of the committed data
	grown   chan struct{} // holds a token when size may have grown
	ended   chan struct{} // closed once turn and ctx are set
	turn    <-chan struct{}
	ctx     context.Context
	done    chan struct{}
	started bool
}

func newIncomingJob(spool *Spool, t ticket, onJob func(Job)) (*incomingJob, error) {
	e, file, err := spool.create(t)
	if err != nil {
		return nil, err
	}
	return &incomingJob{
		journal: journal.NewWriter(file), to: t.To, dir: e.dir, lockedJob: e, file: file, onJob: onJob,
		grown: make(chan struct{}, 1), ended: make(chan struct{}), done: make(chan struct{}),
	}, nil
}

func (in *incomingJob) addScreens(screens []*emulator.Snapshot, caption string) error {
	for _, screen := range screens {
		if err := in.journal.Append(journal.Screens, render.EncodeScreen(screen, caption)); err != nil {
			return err
		}
	}
	return in.commit()
}

func (in *incomingJob) commit() error {
	in.lockedJob.spool.step()
	if err := in.journal.Commit(); err != nil {
		return err
	}
	in.size.Store(in.journal.Size())
	select {
	case in.grown <- struct{}{}:
	default:
	}
	if !in.started {
		in.started = true
		go in.run()
	}
	return nil
}

// abort marks the job on disk, so that a kill just after does not print it either.
func (in *incomingJob) abort() {
	if askToCancel(in.dir) != nil {
		in.lockedJob.aborted.Store(true)
	}
}

// end puts the job at the back of a queue. It reports whether the job has any data.
func (in *incomingJob) end(queue *deliveryQueue) bool {
	if in.journal.Dirty() {
		_ = in.commit() // nobody was told that this data is safe
	}
	if !in.started {
		_ = in.file.Close()
		in.lockedJob.remove()
		return false
	}
	in.ctx, in.turn, queue.last = queue.ctx, queue.last, in.done
	close(in.ended)
	return true
}

func (in *incomingJob) run() {
	defer close(in.done)
	e := in.lockedJob
	in.onJob(e.job())
	if options, err := e.Setup.renderOptions(); err == nil { // or else the delivery says why
		tail := &tail{incomingJob: in}
		tail.counter.Run(journal.NewReader(tail), options)
	}
	<-in.ended
	_ = in.file.Close() // all of it is synced
	e.Size = in.size.Load()
	if !e.cancelled() {
		e.State = Delivering
		in.onJob(e.job())
	}
	in.awaitTurn()
	in.onJob(e.deliver(in.ctx))
	e.spool.sweepIfDue()
	<-in.turn // a cancelled job did not wait, but the one behind it must
}

// awaitTurn also returns when the job is cancelled.
func (in *incomingJob) awaitTurn() {
	select {
	case <-in.turn:
		return
	default:
	}
	_ = in.lockedJob.save() // only for the job list: an orphan is delivered in either state
	ctx, stop := in.lockedJob.watch(in.ctx)
	defer stop()
	select {
	case <-in.turn:
	case <-ctx.Done():
	}
}

// tail reads the committed data as it grows, until the job ends.
type tail struct {
	*incomingJob
	counter  render.Counter
	offset   int64
	reported time.Time
}

func (t *tail) Read(p []byte) (int, error) {
	for {
		caughtUp := t.offset == t.size.Load()
		var due <-chan time.Time
		if wait := countEvery - time.Since(t.reported); t.counter.Pages() != t.lockedJob.Pages && wait > 0 {
			due = time.After(wait)
		} else if t.counter.Pages() != t.lockedJob.Pages {
			t.lockedJob.Pages, t.reported = t.counter.Pages(), time.Now()
			t.onJob(t.lockedJob.job())
		}
		if !caughtUp {
			return t.readMore(p)
		}
		select {
		case <-t.grown:
		case <-due:
		case <-t.ended:
			return 0, io.EOF
		}
	}
}

func (t *tail) readMore(p []byte) (int, error) {
	select {
	case <-t.ended: // the delivery counts for itself
		return 0, io.EOF
	default:
		n, err := t.file.ReadAt(p[:min(int64(len(p)), t.size.Load()-t.offset)], t.offset)
		t.offset += int64(n)
		return n, err
	}
}
