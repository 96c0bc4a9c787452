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
	"vipterm/ui/internal/notice"
	"vipterm/ui/internal/palette"
	"vipterm/ui/internal/tr"
)

// shownNotice is a notice as the notice bar shows it. It may come from the queue,
// or stand for the state of the tab in front: a refused key or a disconnection.
type shownNotice struct {
	notice.Notice
	standing bool   // Its buttons leave it open, because it lasts as long as its cause.
	onClose  func() // It is nil for a notice without a close button.
}

// shownNotices returns what the page in front has to say, the most pressing first:
// a refused key or the disconnection, a timed notice, and then the newest.
func (w *window) shownNotices() []*shownNotice {
	t := w.current
	var first, rest []*shownNotice
	if t != nil && t.view.OperatorError != nil && t.view.State != app.Disconnected {
		m := &shownNotice{Notice: *warning(tr.Error(t.view.OperatorError))}
		if t.view.Lock == emulator.LockError {
			m.Level = notice.Failure
		}
		first = append(first, m)
	}
	lost := w.disconnection(t)
	for _, queued := range w.notices.For(t.noticeTab(), time.Now()) {
		m := &shownNotice{Notice: *queued, onClose: func() { w.notices.Close(queued) }}
		switch {
		case lost != nil && m.Tab == t.id && m.Passing(): // It may tell of keys that were lost with the connection.
			lost.Text += " " + m.Text
		case m.Timed():
			first = append(first, m)
		default:
			rest = append(rest, m)
		}
	}
	if lost == nil {
		return append(first, rest...)
	}
	// A timed notice would expire unseen behind the disconnection, so its text is added.
	for _, m := range first {
		lost.Text += " " + m.Text
		if !lost.Timed() {
			lost.Until = m.Until
		}
	}
	return append([]*shownNotice{lost}, rest...)
}

// disconnection says why a tab has no connection; nil if there is no need.
func (w *window) disconnection(t *tab) *shownNotice {
	if t == nil || t.view.State != app.Disconnected || t.dismissed {
		return nil
	}
	view := t.view
	again := notice.Button{Text: tr.T("Reconnect"), Run: func() { w.reconnect(t) }}
	if view.Connections == 0 {
		again.Text = tr.T("Retry")
	}
	m := &notice.Notice{Level: notice.Info, Text: tr.T("The connection is closed."), Buttons: []notice.Button{again}}
	if view.Problem != nil {
		m = failure(view.Problem, again)
	}
	switch problem := certificateProblem(view); {
	case problem != nil:
		m = failure(problem.Reason, again, notice.Button{Text: tr.T("Certificate…"), Run: func() { w.reviewCertificate(t) }})
	case !view.RetryAt.IsZero():
		left := math.Ceil(time.Until(view.RetryAt).Seconds())
		m.Text += " " + tr.T("Trying again in %d s.", max(int(left), 1))
		m.Until = view.RetryAt.Add(-time.Duration(left-1) * time.Second)
		m.Buttons = append(m.Buttons, notice.Button{Text: tr.T("Stop trying"), Run: t.session.Disconnect})
	case view.Connections == 0 && t.saved:
		m.Buttons = append(m.Buttons, notice.Button{Text: tr.T("Edit profile…"), Run: func() { w.editProfile(t) }})
	}
	return &shownNotice{Notice: *m, standing: true, onClose: func() {
		t.dismissed = true
		w.notices.DisconnectionRead(t.id)
	}}
}

// closeNotice closes the notice on show, as Reset does. A Reset that is
// pressed to free the keyboard leaves a kept one alone.
func (w *window) closeNotice() {
	t, m := w.current, w.onShow
	unlocking := t != nil && t.live() && t.view.Lock != emulator.Unlocked
	if m.onClose != nil && (!m.Kept() || !unlocking) {
		m.onClose()
		w.refresh()
	}
}

// noticeButton returns what presses the button on show whose key is a command's, or nil.
func (w *window) noticeButton(name keymap.Command) func() {
	m := w.onShow
	if i := slices.IndexFunc(m.Buttons, func(b notice.Button) bool { return b.Key == name }); i >= 0 && name != "" {
		return w.noticeBar.Items()[i].OnTap
	}
	return nil
}

func (w *window) drawNotice() {
	notices, m := w.shownNotices(), &shownNotice{}
	if len(notices) > 0 {
		m = notices[0]
	}
	var items []chrome.Item
	for i, b := range m.Buttons {
		item := chrome.Item{Face: chrome.Face{Kind: chrome.Key, Text: b.Text}, OnTap: func() {
			if !m.standing {
				m.onClose()
			}
			b.Run()
			w.refresh()
		}}
		if i == 0 {
			item.Kind = chrome.Primary
		}
		items = append(items, item)
	}
	if len(notices) > 1 {
		items = append(items, chrome.Item{Face: chrome.Face{Text: "+" + strconv.Itoa(len(notices)-1), Color: palette.Current().Warning}})
	}
	if m.onClose != nil {
		items = append(items, chrome.Item{Face: chrome.Face{Icon: theme.CancelIcon()}, OnTap: func() { m.onClose(); w.refresh() }})
	}
	w.onShow = *m
	w.noticeBar.Say(m.Level, m.Text)
	w.noticeBar.Set(items)
}

// planWakeUp plans the refresh that ends the bell or changes the notice on show.
func (w *window) planWakeUp() {
	if quiet := w.lastBell.Add(bellTime); time.Until(quiet) > 0 {
		w.wakeAt(quiet)
	} else {
		w.wakeAt(w.onShow.Until)
	}
}

// wakeAt plans the one refresh that only time calls for. The zero time cancels it.
func (w *window) wakeAt(when time.Time) {
	if w.wakeUp != nil {
		w.wakeUp.Stop()
		w.wakeUp = nil
	}
	if !when.IsZero() {
		w.wakeUp = time.AfterFunc(time.Until(when), w.changed)
	}
}
