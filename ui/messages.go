package ui

import (
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/ui/internal/chrome"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/tr"
)

const (
	maxMessages = 8 // of one tab, and of the window
	bellTime    = 250 * time.Millisecond
)

var never time.Time

// message is the text and buttons of a notice. Unless it is timed or kept, it
// lasts until the operator moves on: see [window.moveOn].
type message struct {
	level    chrome.Level
	text     string
	buttons  []button
	tab      *tab      // the only tab that shows it; nil for all
	until    time.Time // never, unless it is timed
	kept     bool      // a page is at stake, so only the operator closes it
	standing bool      // its buttons leave it open, since it lasts as long as its cause
	onClose  func()    // nil for one without a close button
}

type button struct {
	text string
	run  func()
	key  keymap.Command // presses the button while it is on show; may be empty
}

func info(text string) *message {
	return &message{level: chrome.Info, text: text, until: time.Now().Add(4 * time.Second)}
}

func success(text string, buttons ...button) *message {
	return &message{level: chrome.Success, text: text, buttons: buttons, until: time.Now().Add(12 * time.Second)}
}

func warning(text string, buttons ...button) *message {
	return &message{level: chrome.Warning, text: text, buttons: buttons}
}

func failure(err error, buttons ...button) *message {
	return &message{level: chrome.Failure, text: tr.Error(err), buttons: buttons}
}

func (m *message) keep() *message {
	m.kept, m.until = true, never
	return m
}

func (m *message) timed() bool         { return !m.until.IsZero() }
func (m *message) passing() bool       { return !m.timed() && !m.kept }
func (m *message) showsIn(t *tab) bool { return m.tab == nil || m.tab == t }

// forget removes messages, which the next refresh shows.
func (w *window) forget(done func(*message) bool) { w.messages = slices.DeleteFunc(w.messages, done) }

// say shows a message over any earlier ones that still matter.
func (w *window) say(m *message) {
	w.forget(func(old *message) bool {
		return old.text == m.text && old.tab == m.tab || old.timed() && m.showsIn(w.current)
	})
	alike := slices.DeleteFunc(slices.Clone(w.messages), func(old *message) bool { return old.tab != m.tab || old.kept != m.kept })
	if len(alike) >= maxMessages {
		w.forget(func(old *message) bool { return old == alike[0] })
	}
	w.messages = append(w.messages, m)
	w.refresh()
}

// sayIn gives a message to one tab, where it waits until the tab is in front.
func (w *window) sayIn(t *tab, m *message) {
	if m.tab = t; slices.Contains(w.tabs, t) {
		w.say(m)
	}
}

// sayOf tells every tab of a print, naming its own unless that is in front.
func (w *window) sayOf(t *tab, m *message) {
	if t != w.current {
		m.text = t.profile.Title() + " — " + m.text
	}
	w.say(m)
}

// moveOn ends the warnings about what the operator did earlier in a tab.
func (w *window) moveOn(t *tab) {
	w.forget(func(m *message) bool { return m.passing() && m.showsIn(t) })
}

// listen returns the function that takes a session's notices, on its goroutine.
func (w *window) listen(t *tab) func(app.Notice) {
	// A host can ring or be wrong faster than the window can tell.
	var waiting [app.Warning + 1]atomic.Int32
	return func(notice app.Notice) {
		if notice.Kind > app.Warning {
			w.do(func() { w.heed(t, notice) })
		} else if count := &waiting[notice.Kind]; count.Load() < maxMessages {
			count.Add(1)
			w.do(func() { count.Add(-1); w.heed(t, notice) })
		}
	}
}

func (w *window) heed(t *tab, notice app.Notice) {
	switch notice.Kind {
	case app.Bell:
		w.ring()
	case app.Warning:
		if failedPrint(t.session.View(), notice.Err) {
			w.sayOf(t, failure(notice.Err).keep())
			return
		}
		w.refresh() // or the disconnection that caused the warning would end it
		w.sayIn(t, warning(tr.Error(notice.Err)))
	case app.JobEnded:
		if m := w.jobMessage(notice.Job); m != nil {
			w.sayOf(t, m)
		}
	case app.CopyRefused:
		save := button{text: tr.T("Save the PDF anyway"), run: func() { t.session.SavePDF(notice.Screen) }, key: keymap.Command(emulator.SaveCopy)}
		if key := w.keyFor(save.key); key != "" {
			save.text += " (" + key + ")"
		}
		w.sayIn(t, warning(tr.Error(notice.Err), save).keep())
	}
}

// failedPrint reports whether err is the outcome of one of a session's prints.
func failedPrint(view *app.View, err error) bool {
	for n := view.Prints; ; n-- {
		if result, known := view.Print(n); !known || errors.Is(result.Err, err) {
			return known
		}
	}
}

func (w *window) ring() {
	if time.Since(w.lastBell) < bellTime {
		return
	}
	w.lastBell = time.Now()
	if w.preferences.Bell {
		w.beep()
	}
	w.refresh()
}
