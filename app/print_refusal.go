package app

import (
	"errors"

	"vipterm/internal/term"
	"vipterm/tnvip"
)

// printResponse ends a request that may have printed, and returns the response
// to it. After ERROR the host may send the request again, so the terminal and the
// open job are first put back as they were before it.
func (l *vipLink) printResponse() tnvip.Command {
	err := l.e.commitPrint()
	switch {
	case err == nil:
		return tnvip.Ack
	case errors.Is(err, errAborted):
		l.rewind = nil // The pages of the request that remain to be shown cannot undo this answer.
		return tnvip.Aborted
	}
	if l.rewind != nil {
		l.rewind()
		l.rewind = nil
	}
	return tnvip.Error
}

// checkpoint prepares the rewinding of a message that is about to be processed.
// An indication gets none: it has no response, so the host will not send it again.
func (l *vipLink) checkpoint(m tnvip.Message) {
	l.rewind = nil
	terminal, ok := l.e.terminal.(term.Rewinder)
	if !ok || !m.Command.IsRequest() {
		return
	}
	var rewindTerminal func()
	if m.Address == tnvip.Printer {
		rewindTerminal = terminal.BeforePrint()
	} else {
		rewindTerminal = terminal.BeforeScreen(m.Data)
	}
	if rewindTerminal == nil {
		return
	}
	restoreJob := l.e.printing.device.Checkpoint()
	l.rewind = func() {
		rewindTerminal()
		restoreJob()
	}
}
