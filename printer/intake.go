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

// intake is a job that a device is receiving. The device writes the journal.
// From the first commit on, one goroutine owns the entry: it counts pages as
// they come, and delivers the job when its turn has come.
type intake struct {
	journal *journal.Writer
	to      Destination
	dir     string

	entry *entry
	file  *os.File
	onJob func(Job)

	size    atomic.Int64  // of the committed data
	grown   chan struct{} // holds a token when size may have grown
	ended   chan struct{} // closed once turn and ctx are set
	turn    <-chan struct{}
	ctx     context.Context
	done    chan struct{}
	started bool
}

func newIntake(spool *Spool, t ticket, onJob func(Job)) (*intake, error) {
	e, file, err := spool.create(t)
	if err != nil {
		return nil, err
	}
	return &intake{
		journal: journal.NewWriter(file), to: t.To, dir: e.dir, entry: e, file: file, onJob: onJob,
		grown: make(chan struct{}, 1), ended: make(chan struct{}), done: make(chan struct{}),
	}, nil
}

func (in *intake) addScreens(screens []*emulator.Snapshot, caption string) error {
	for _, screen := range screens {
		if err := in.journal.Append(journal.Screens, render.EncodeScreen(screen, caption)); err != nil {
			return err
		}
	}
	return in.commit()
}

func (in *intake) commit() error {
	in.entry.spool.step()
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
func (in *intake) abort() {
	if askToCancel(in.dir) != nil {
		in.entry.aborted.Store(true)
	}
}

// end puts the job at the back of a lane. It reports whether the job has any data.
func (in *intake) end(lane *lane) bool {
	if in.journal.Dirty() {
		_ = in.commit() // nobody was told that this data is safe
	}
	if !in.started {
		_ = in.file.Close()
		in.entry.remove()
		return false
	}
	in.ctx, in.turn, lane.last = lane.ctx, lane.last, in.done
	close(in.ended)
	return true
}

func (in *intake) run() {
	defer close(in.done)
	e := in.entry
	in.onJob(e.job())
	if options, err := e.Setup.renderOptions(); err == nil { // or else the delivery says why
		tail := &tail{intake: in}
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
func (in *intake) awaitTurn() {
	select {
	case <-in.turn:
		return
	default:
	}
	_ = in.entry.save() // only for the job list: an orphan is delivered in either state
	ctx, stop := in.entry.watch(in.ctx)
	defer stop()
	select {
	case <-in.turn:
	case <-ctx.Done():
	}
}

// tail reads the committed data as it grows, until the job ends.
type tail struct {
	*intake
	counter  render.Counter
	offset   int64
	reported time.Time
}

func (t *tail) Read(p []byte) (int, error) {
	for {
		caughtUp := t.offset == t.size.Load()
		var due <-chan time.Time
		if wait := countEvery - time.Since(t.reported); t.counter.Pages() != t.entry.Pages && wait > 0 {
			due = time.After(wait)
		} else if t.counter.Pages() != t.entry.Pages {
			t.entry.Pages, t.reported = t.counter.Pages(), time.Now()
			t.onJob(t.entry.job())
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
