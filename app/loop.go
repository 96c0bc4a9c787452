package app

import (
	"slices"

	"vipterm/app/internal/socket"
	"vipterm/emulator"
)

// run is the session's goroutine.
func (s *Session) run() {
	for !s.closing {
		var arrivals <-chan socket.Arrival
		var departures chan<- socket.Outbox
		if s.socket != nil && s.ending == nil && s.engine.wantsInput() {
			arrivals = s.socket.Arrivals
		}
		if s.socket != nil && len(s.engine.out.Data) > 0 {
			departures = s.socket.Departures
		}
		select {
		case departures <- s.engine.out:
			s.engine.out = socket.Outbox{}
		case a := <-arrivals:
			s.arrive(a)
			s.finishStep()
			s.publish()
		case <-s.wake:
			s.runTasks()
		}
	}
	s.shutDown()
}

func (s *Session) runTasks() {
	s.mu.Lock()
	tasks := s.inbox
	s.inbox = nil
	s.mu.Unlock()
	for _, t := range tasks {
		t.run()
		s.finishStep()
	}
	s.publish()
	for _, t := range tasks {
		close(t.done)
	}
}

// finishStep lets the engine finish a step, and starts its answer on its way before the view is built.
func (s *Session) finishStep() {
	if s.ending != nil && !s.engine.overflowing() {
		s.lost(s.ending)
	}
	s.engine.finishStep()
	if s.socket != nil && len(s.engine.out.Data) > 0 {
		select {
		case s.socket.Departures <- s.engine.out:
			s.engine.out = socket.Outbox{}
		default:
		}
	}
}

func (s *Session) buildView() *View {
	view := s.engine.view()
	view.Problem, view.RetryAt, view.replaced = s.problem, s.retryAt, make(chan struct{})
	view.Opened, view.Encrypted = !s.openedAt.IsZero(), s.socket != nil && s.engine.profile.TLS
	return view
}

type unlockWaiter struct {
	cancelled <-chan struct{}
	outcome   chan bool
}

func (s *Session) answerUnlockWaiters() {
	lock, over := s.engine.lock(), s.engine.waitIsOver()
	s.unlockWaiters = slices.DeleteFunc(s.unlockWaiters, func(w unlockWaiter) bool {
		select {
		case <-w.cancelled:
			return true
		default:
		}
		if over {
			w.outcome <- lock == emulator.Unlocked
		}
		return over
	})
}

func (s *Session) publish() {
	defer s.answerUnlockWaiters()
	// A watcher counts itself before it reads stale, so one of us sees the other.
	if s.options.OnChange == nil && len(s.notices) == 0 && !s.closing {
		if s.stale.Store(true); s.watchers.Load() == 0 {
			return
		}
	}
	old := s.view.Swap(s.buildView())
	s.stale.Store(false)
	close(old.replaced)
	if s.options.OnChange != nil {
		s.options.OnChange()
	}
	if s.options.OnNotice != nil {
		for _, notice := range s.notices {
			s.options.OnNotice(notice)
		}
	}
	s.notices = nil
}

func (s *Session) shutDown() {
	s.disconnect()
	s.background.Wait()
	s.runTasks() // among them a dial that won the race with its cancellation
	s.device.Close()
	s.mu.Lock()
	s.sealed = true
	s.mu.Unlock()
	s.runTasks()
	if err := s.engine.log.Stop(); err != nil {
		s.engine.warn(err)
	}
	if err := s.engine.tracer.Stop(); err != nil {
		s.engine.warn(err)
	}
	s.publish()
	close(s.done)
}
