package ui

import (
	"math"
	"slices"
	"strconv"
	"time"

	"fyne.io/fyne/v2/theme"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/ui/internal/chrome"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/look"
	"vipterm/ui/internal/tr"
)

// notices returns what the page in front has to say, the most pressing first:
// a refused key or the disconnection, a timed message, and then the newest.
func (w *window) notices() []*message {
	now, t := time.Now(), w.current
	w.forget(func(m *message) bool { return m.timed() && !m.until.After(now) })
	var first, rest []*message
	if t != nil && t.view.OperatorError != nil && t.view.State != app.Disconnected {
		m := warning(tr.Error(t.view.OperatorError))
		if t.view.Lock == emulator.LockError {
			m.level = chrome.Failure
		}
		first = append(first, m)
	}
	lost := w.disconnection(t)
	for _, original := range slices.Backward(w.messages) {
		m := *original
		m.onClose = func() { w.forget(func(other *message) bool { return other == original }) }
		switch {
		case !m.showsIn(t):
		case lost != nil && m.tab == t && m.passing(): // such as the keys that were lost with it
			lost.text += " " + m.text
		case m.timed():
			first = append(first, &m)
		default:
			rest = append(rest, &m)
		}
	}
	if lost == nil {
		return append(first, rest...)
	}
	for _, m := range first { // it would expire unseen
		if lost.text += " " + m.text; !lost.timed() {
			lost.until = m.until
		}
	}
	return append([]*message{lost}, rest...)
}

// disconnection says why a tab has no connection; nil if there is no need.
func (w *window) disconnection(t *tab) *message {
	if t == nil || t.view.State != app.Disconnected || t.dismissed {
		return nil
	}
	view := t.view
	again := button{text: tr.T("Reconnect"), run: func() { w.reconnect(t) }}
	if view.Connections == 0 {
		again.text = tr.T("Retry")
	}
	m := &message{level: chrome.Info, text: tr.T("The connection is closed."), buttons: []button{again}}
	if view.Problem != nil {
		m = failure(view.Problem, again)
	}
	switch problem := certificateProblem(view); {
	case problem != nil:
		m = failure(problem.Reason, again, button{text: tr.T("Certificate…"), run: func() { w.reviewCertificate(t) }})
	case !view.RetryAt.IsZero():
		left := math.Ceil(time.Until(view.RetryAt).Seconds())
		m.text += " " + tr.T("Trying again in %d s.", max(int(left), 1))
		m.until = view.RetryAt.Add(-time.Duration(left-1) * time.Second)
		m.buttons = append(m.buttons, button{text: tr.T("Stop trying"), run: t.session.Disconnect})
	case view.Connections == 0 && t.saved:
		m.buttons = append(m.buttons, button{text: tr.T("Edit profile…"), run: func() { w.editProfile(t) }})
	}
	m.standing = true
	m.onClose = func() {
		t.dismissed = true
		w.forget(func(m *message) bool { return m.tab == t && m.passing() })
	}
	return m
}

// closeNotice closes the notice on show, as Reset does. A Reset that is
// pressed to free the keyboard leaves a kept one alone.
func (w *window) closeNotice() {
	t, m := w.current, w.onShow
	unlocking := t != nil && t.live() && t.view.Lock != emulator.Unlocked
	if m.onClose != nil && (!m.kept || !unlocking) {
		m.onClose()
		w.refresh()
	}
}

// noticeButton returns what presses the button on show whose key is a command's, or nil.
func (w *window) noticeButton(name keymap.Command) func() {
	m := w.onShow
	if i := slices.IndexFunc(m.buttons, func(b button) bool { return b.key == name }); i >= 0 && name != "" {
		return w.notice.Items()[i].OnTap
	}
	return nil
}

func (w *window) refreshNotice() {
	notices, m := w.notices(), &message{}
	if len(notices) > 0 {
		m = notices[0]
	}
	var items []chrome.Item
	for i, b := range m.buttons {
		item := chrome.Item{Face: chrome.Face{Kind: chrome.Key, Text: b.text}, OnTap: func() {
			if !m.standing {
				m.onClose()
			}
			b.run()
			w.refresh()
		}}
		if i == 0 {
			item.Kind = chrome.Primary
		}
		items = append(items, item)
	}
	if len(notices) > 1 {
		items = append(items, chrome.Item{Face: chrome.Face{Text: "+" + strconv.Itoa(len(notices)-1), Color: look.Current().Warning}})
	}
	if m.onClose != nil {
		items = append(items, chrome.Item{Face: chrome.Face{Icon: theme.CancelIcon()}, OnTap: func() { m.onClose(); w.refresh() }})
	}
	w.onShow = *m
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
