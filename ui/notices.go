package ui

import (
	"math"
	"slices"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2/theme"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/ui/internal/chrome"
	"vipterm/ui/internal/tr"
)

const (
	maxMessages = 8
	bellTime    = 250 * time.Millisecond
)

var never time.Time

// message is the text and buttons of a notice.
type message struct {
	level   chrome.Level
	text    string
	buttons []button
	until   time.Time // never, for one that stays until it is closed
	onClose func()    // nil for one without a close button
}

type button struct {
	text string
	run  func()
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

// say shows a message over any earlier ones that still matter.
func (w *window) say(m *message) {
	w.messages = slices.DeleteFunc(w.messages, func(old *message) bool { return old.text == m.text || !old.until.IsZero() })
	w.messages = append(w.messages[max(0, len(w.messages)-maxMessages+1):], m)
	w.refresh()
}

// sayFor is [window.say] that names the tab, unless it is the one in front.
func (w *window) sayFor(t *tab, m *message) {
	if t != w.current {
		m.text = t.profile.Title() + " — " + m.text
	}
	w.say(m)
}

func (w *window) dismiss(m *message) {
	w.messages = slices.DeleteFunc(w.messages, func(other *message) bool { return other == m })
	w.refresh()
}

// dismissTop closes the message on show, as Reset does.
func (w *window) dismissTop() {
	if n := len(w.messages); n > 0 && (w.current == nil || w.current.view.OperatorError == nil) {
		w.dismiss(w.messages[n-1])
	}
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
		w.sayFor(t, warning(tr.Error(notice.Err)))
	case app.JobEnded:
		if m := w.jobMessage(notice.Job); m != nil {
			w.sayFor(t, m)
		}
	case app.CopyRefused:
		w.sayFor(t, warning(tr.Error(notice.Err), button{tr.T("Save the PDF anyway"), func() { t.session.SavePDF(notice.Screen) }}))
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

// currentMessage returns what the notice should say, or nil.
func (w *window) currentMessage() *message {
	now, t := time.Now(), w.current
	w.messages = slices.DeleteFunc(w.messages, func(m *message) bool { return !m.until.IsZero() && !m.until.After(now) })
	switch n := len(w.messages); {
	case t != nil && t.view.OperatorError != nil && t.view.State != app.Disconnected:
		m := warning(tr.Error(t.view.OperatorError))
		if t.view.Lock == emulator.LockError {
			m.level = chrome.Failure
		}
		return m
	case n > 0:
		original := w.messages[n-1]
		m := *original
		m.onClose = func() { w.dismiss(original) }
		return &m
	case t != nil && t.view.State == app.Disconnected && !t.dismissed:
		return w.disconnection(t)
	default:
		return nil
	}
}

func (w *window) disconnection(t *tab) *message {
	view := t.view
	again := button{tr.T("Reconnect"), func() { w.reconnect(t) }}
	if view.Connections == 0 {
		again.text = tr.T("Retry")
	}
	m := &message{level: chrome.Info, text: tr.T("The connection is closed."), buttons: []button{again}}
	if view.Problem != nil {
		m = failure(view.Problem, again)
	}
	switch problem := certificateProblem(view); {
	case problem != nil:
		m = failure(problem.Reason, again, button{tr.T("Certificate…"), func() { w.reviewCertificate(t) }})
	case !view.RetryAt.IsZero():
		left := math.Ceil(time.Until(view.RetryAt).Seconds())
		m.text += " " + tr.T("Trying again in %d s.", max(int(left), 1))
		m.until = view.RetryAt.Add(-time.Duration(left-1) * time.Second)
		m.buttons = append(m.buttons, button{tr.T("Stop trying"), t.session.Disconnect})
	case view.Connections == 0 && t.saved:
		m.buttons = append(m.buttons, button{tr.T("Edit profile…"), func() { w.editProfile(t) }})
	}
	m.onClose = func() { t.dismissed = true; w.refresh() }
	return m
}

func (w *window) refreshNotice() {
	m := w.currentMessage()
	if m == nil {
		m = &message{}
	}
	var items []chrome.Item
	for i, b := range m.buttons {
		item := chrome.Item{Face: chrome.Face{Kind: chrome.Key, Text: b.text}, OnTap: func() {
			if len(w.messages) > 0 { // that of a disconnection lasts as long as its cause
				m.onClose()
			}
			b.run()
		}}
		if i == 0 {
			item.Kind = chrome.Primary
		}
		items = append(items, item)
	}
	if m.onClose != nil {
		items = append(items, chrome.Item{Face: chrome.Face{Icon: theme.CancelIcon()}, OnTap: m.onClose})
	}
	w.notice.Say(m.level, m.text)
	w.notice.Set(items)
	if quiet := w.lastBell.Add(bellTime); time.Until(quiet) > 0 {
		m.until = quiet
	}
	w.wakeAt(m.until)
}

// wakeAt plans the one refresh that only time calls for.
func (w *window) wakeAt(when time.Time) {
	if w.wakeUp != nil {
		w.wakeUp.Stop()
		w.wakeUp = nil
	}
	if !when.IsZero() {
		w.wakeUp = time.AfterFunc(time.Until(when), w.changed)
	}
}
