package app

import "time"

// makesHostWait reports whether the host's silence may be our doing: the printer
// is paused, the terminal is local, a page waits to be turned, or we have stopped reading.
func (e *engine) makesHostWait() bool {
	if e.link == nil {
		return false
	}
	link, hasLocalState := e.link.(localStateLink)
	return e.printing.paused || hasLocalState && link.isLocal() || e.overflowing() || !e.wantsInput()
}

// holdPrinter stops the printer's clocks while the host is made to wait, and
// starts them afresh afterwards. Otherwise a pause would cut a job in two, or
// let the rest of an aborted one through.
func (s *Session) holdPrinter() {
	e, p := s.engine, &s.engine.printing
	held := e.makesHostWait()
	if held == p.held {
		return
	}
	if p.expectsAbortedJob() {
		p.abortUntil = time.Now().Add(e.longestSilenceInJob())
	} else {
		p.abortUntil = time.Time{}
	}
	p.held = held
	s.device.Hold(held)
}

// expectsAbortedJob reports whether the next print data is taken for the rest of an aborted job.
func (p *printing) expectsAbortedJob() bool {
	return !p.abortUntil.IsZero() && (p.held || time.Now().Before(p.abortUntil))
}
