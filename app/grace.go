package app

import "time"

// grace is a time that the host has to put something right. It runs one timer
// however often it is started, so that a host cannot fill the memory with timers.
type grace struct {
	running bool
	renewed bool // It was started again while it ran, and so runs once more.
}

// start calls ended once the whole length has passed without another start.
func (g *grace) start(e *engine, length time.Duration, ended func()) {
	if g.running {
		g.renewed = true
		return
	}
	g.running = true
	e.after(length, func() {
		renewed := g.renewed
		*g = grace{}
		if renewed {
			g.start(e, length, ended)
		} else {
			ended()
		}
	})
}
