package printer

import (
	"os"
	"path/filepath"

	"vipterm/printer/internal/journal"
	"vipterm/printer/internal/render"
)

// A real printer stays on between jobs, and keeps its settings, macros and fonts.
// A device does the same by passing the interpreter's state from each host job to
// the next. A job stores the state that it starts from, so it never needs another
// job in order to be printed again.

// lastState is the printer's state at the end of a host job. The job's goroutine
// works it out as soon as the job ends, without waiting for its turn.
type lastState struct {
	known chan struct{} // closed once state is final
	state []byte        // nil while the printer is as it was switched on
}

// wait takes as long as reading the job once. A nil receiver is a printer that has had no job.
func (l *lastState) wait() []byte {
	if l == nil {
		return nil
	}
	<-l.known
	return l.state
}

// renderOptions returns the options of the job's settings, with the printer state that it starts from.
func (t *ticket) renderOptions(dir string) (render.Options, error) {
	options, err := t.Settings.renderOptions()
	if err == nil && t.Inherits {
		options.State, err = os.ReadFile(filepath.Join(dir, stateFile))
	}
	return options, err
}

// setupToRead returns the set-up bytes, unless their effect is in the state that the job inherits.
func (t *ticket) setupToRead() []byte {
	if t.Inherits {
		return nil
	}
	return t.Settings.Setup
}

// setupSource puts bytes before the first transparent data of a source.
type setupSource struct {
	render.Source
	setup  []byte
	unread []byte // of setup
}

func (s *setupSource) Next() (journal.Kind, error) {
	kind, err := s.Source.Next()
	s.unread = nil
	if err == nil && kind == journal.Transparent {
		s.unread, s.setup = s.setup, nil
	}
	return kind, err
}

func (s *setupSource) Read(p []byte) (int, error) {
	if len(s.unread) == 0 {
		return s.Source.Read(p)
	}
	n := copy(p, s.unread)
	s.unread = s.unread[n:]
	return n, nil
}
