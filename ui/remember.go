package ui

import (
	"log"
	"sync"
	"time"

	"vipterm/internal/config"
	"vipterm/ui/internal/desk"
)

// rememberDelay gathers the many changes of a resize into one write.
const rememberDelay = 500 * time.Millisecond

// windowState is what the next start takes up again.
type windowState struct {
	width, height int // They are zero while the window fills the screen, which says nothing of its usual size.
	maximized     bool
	tabs          []string
	keepsTabs     bool // It is false if this window was opened for one connection only.
	lastPDF       string
}

// memory writes the window's state to the preferences whenever it changes,
// because a log-off or a crash gives no chance to do so at the end.
type memory struct {
	timer *time.Timer // It is nil unless a write is planned.

	// writing is held while the preferences file is changed, and guards latest.
	writing sync.Mutex
	latest  int // It numbers the newest state written, so that an older one cannot follow it.
	taken   int // It numbers the newest state taken.
}

// rememberSoon plans to save the window's state.
func (w *window) rememberSoon() {
	if w.memory.timer != nil || !w.shown {
		return
	}
	w.memory.timer = time.AfterFunc(rememberDelay, func() {
		w.do(func() { w.background.Go(w.takeState()) }) // A slow disk must not hold up a key.
	})
}

// remember saves the window's state now.
func (w *window) remember() { w.takeState()() }

func (w *window) cancelRemembering() {
	if w.memory.timer != nil {
		w.memory.timer.Stop()
		w.memory.timer = nil
	}
}

// takeState notes how the window is now, and returns the function that saves that from any goroutine.
func (w *window) takeState() (save func()) {
	w.cancelRemembering()
	state := windowState{maximized: desk.Current().Maximized(), keepsTabs: w.restoring, lastPDF: w.lastPDF}
	if size := w.content.Size(); !state.maximized && !w.native.FullScreen() {
		state.width, state.height = int(size.Width+0.5), int(size.Height+0.5)
	}
	for _, t := range w.tabs {
		if t.saved {
			state.tabs = append(state.tabs, t.profile.Name)
		}
	}
	w.memory.taken++
	number := w.memory.taken
	return func() {
		w.memory.writing.Lock()
		defer w.memory.writing.Unlock()
		if number < w.memory.latest {
			return
		}
		w.memory.latest = number
		if err := w.preferencesFile.Change(state.applyTo); err != nil {
			log.Print(err)
		}
	}
}

func (s windowState) applyTo(p *config.Preferences) {
	p.Maximized, p.LastPDF = s.maximized, s.lastPDF
	if s.width > 0 {
		p.Width, p.Height = s.width, s.height
	}
	if s.keepsTabs {
		p.Tabs = s.tabs
	}
}
