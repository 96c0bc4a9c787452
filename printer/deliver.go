package printer

import (
	"context"
	"time"

	"vipterm/printer/internal/interp"
	"vipterm/printer/internal/system"
)

// cancelPoll is how soon a delivery sees that some process has cancelled it.
const cancelPoll = 200 * time.Millisecond

// deliver takes a job from wherever its ticket says it had come to Done, Failed
// or Cancelled, and releases it. If ctx ends before a printer has had any of
// it, the ticket stays unfinished, so that the next start carries on.
func (e *lockedJob) deliver(ctx context.Context) Job {
	problem := e.attempt(ctx)
	switch stopped := ctx.Err() != nil; {
	case problem == nil:
		e.State = Done
	case e.cancelled():
		e.State = Cancelled
	case stopped && !e.Sending:
		e.State, e.Failure = Failed, &failure{Cause: causePostponed}
		e.release()
		return e.job()
	case stopped:
		e.State, e.Failure = Failed, &failure{Cause: causeUncertain}
	default:
		e.State, e.Failure = Failed, problem
	}
	e.Ended, e.Sending = time.Now(), false
	// Should this fail, the ticket on disk still leads the next start to a safe end.
	if e.save() == nil && e.expired() {
		e.remove()
	}
	e.release()
	return e.job()
}

// watch returns a context that also ends when the job is cancelled.
func (e *lockedJob) watch(parent context.Context) (ctx context.Context, stop func()) {
	ctx, cancel := context.WithCancel(parent)
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer cancel()
		for tick := time.Tick(cancelPoll); ctx.Err() == nil && !e.cancelled(); {
			select {
			case <-ctx.Done():
			case <-tick:
			}
		}
	}()
	return ctx, func() {
		cancel()
		<-done
	}
}

func (e *lockedJob) attempt(ctx context.Context) *failure {
	if err := e.tidyFolder(); err != nil {
		return fail(causeFolder, e.Setup.PDFDir, err)
	}
	if e.Sending {
		return &failure{Cause: causeUncertain}
	}
	content, err := openContent(ctx, e.dir, &e.ticket)
	if err != nil {
		return fail(causeSpool, e.dir, err)
	}
	defer content.close()
	raw := e.To == ToSystemRaw || e.To == ToNetwork
	e.State, e.Size, e.Pages, e.Notes, e.Failure = Delivering, content.size, content.Pages, content.Notes, nil
	if raw { // the printer draws it all
		e.Notes = nil
	}
	ctx, stop := e.watch(ctx)
	defer stop()
	switch {
	case e.cancelled():
		return fail(causeSpool, e.dir, context.Canceled)
	case content.Pages == 0 && (e.Notes.Has(interp.Graphics) || e.Notes.Has(interp.ForeignLanguage)):
		return &failure{Cause: causeNoText}
	case content.size == 0 || content.Pages == 0 && !raw:
		return nil
	case raw || e.To == ToSystem:
		return e.print(ctx, content)
	default:
		return e.publish(ctx, content)
	}
}

// print notes on the ticket, before the printer gets a byte, that it may have:
// no printer can be asked afterwards, and an invoice must not come out twice unasked.
func (e *lockedJob) print(ctx context.Context, content *content) *failure {
	handover := system.Handover{Job: content.Job, Title: label(e.Profile, e.Started), Scratch: e.path(scratchFile), Commit: func() error {
		e.Sending = true
		return e.save()
	}}
	send, where := handover.ToQueue, e.Setup.Queue
	switch e.To {
	case ToSystemRaw:
		send = handover.ToRawQueue
	case ToNetwork:
		send, where = handover.ToPort, e.Setup.Address
	}
	if err := send(ctx, where); err != nil {
		return fail(causePrinter, where, err)
	}
	return nil
}

// expired reports whether the job has no more claim to its place in the spool.
func (t *ticket) expired() bool {
	return (t.State == Done || t.State == Cancelled) && (t.Size == 0 && t.State == Done || time.Since(t.Ended) >= t.Setup.KeepTime)
}
