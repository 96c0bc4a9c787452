package printer

import (
	"context"
	"time"
)

// lane is a line of jobs that wait for one destination.
type lane struct {
	ctx  context.Context
	stop context.CancelFunc
	last <-chan struct{} // closed once the newest job has been delivered
}

func newLane() lane {
	ctx, stop := context.WithCancel(context.Background())
	none := make(chan struct{})
	close(none)
	return lane{ctx: ctx, stop: stop, last: none}
}

// drain waits for the jobs, and stops those that take longer than patience.
func (l lane) drain(patience time.Duration) {
	defer l.stop()
	defer time.AfterFunc(patience, l.stop).Stop()
	select {
	case <-l.last:
	case <-time.After(patience + printerPatience): // a call into the system that cannot be stopped
	}
}
