package ui

import (
	"path/filepath"
	"time"

	"vipterm/ui/internal/kit"
	"vipterm/ui/internal/tr"
)

func (w *window) switchTrace(t *tab) {
	session := t.session
	if path := t.view.TraceFile; path != "" {
		w.attempt(session.StopTrace, func() {
			w.say(success(tr.T("The trace is in %s. It holds the text of your screens, with passwords masked.", path),
				button{text: tr.T("Show folder"), run: func() { w.openPath(filepath.Dir(path)) }}))
		})
		return
	}
	w.kit.Pick(tr.T("Record a trace"), kit.SaveFile, "vipterm-"+time.Now().Format("20060102-150405")+".trace", func(path string) {
		w.attempt(func() error { return session.StartTrace(path) }, func() {})
	})
}

// attempt runs slow work in the background, and then tells of its failure or calls done.
func (w *window) attempt(work func() error, done func()) {
	w.kit.Background(work, func(err error) {
		if err != nil {
			w.say(failure(err))
		} else {
			done()
		}
	})
}
