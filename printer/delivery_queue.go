package printer

import (
	"context"
	"time"
)

// deliveryQueue is a line of jobs that wait for one destination.
type deliveryQueue struct {
	ctx  context.Context
	stop context.CancelFunc
	last <-chan struct{} // closed once the newest job has been delivered
}

func newDeliveryQueue() deliveryQueue {
	ctx, stop := context.WithCancel(context.Background())
	none := make(chan struct{})
	close(none)
	return deliveryQueue{ctx: ctx, stop: stop, last: none}
}

// drain waits for the jobs, and stops those that take longer than patience.
func (q deliveryQueue) drain(patience time.Duration) {
	defer q.stop()
	defer time.AfterFunc(patience, q.stop).Stop()
	select {
	case <-q.last:
	case <-time.After(patience + printerPatience): // a call into the system that cannot be stopped
	}
}
