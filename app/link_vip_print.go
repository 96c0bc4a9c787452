package app

import (
	"slices"

	"vipterm/printer"
	"vipterm/tnvip"
)

// printerMessage is the printer flow (RFC 1921, section 7).
func (l *vipLink) printerMessage(m tnvip.Message) {
	switch {
	case m.Command == tnvip.Purge:
		l.pausedPrint = nil
	case l.e.profile.Printer.Destination == printer.NoPrinter:
		l.respond(tnvip.Printer, tnvip.NotAvailable, nil)
	case m.Command == tnvip.StateRequest && (l.e.printing.paused || l.flows.Local()):
		l.respond(tnvip.Printer, tnvip.Standby, nil)
	case m.Command == tnvip.StateRequest:
		l.respond(tnvip.Printer, tnvip.Ready, nil)
	case l.e.printing.paused:
		// Unanswered, the data stays the host's, and it sends no more.
		m.Data = slices.Clone(m.Data)
		l.pausedPrint = &m
	default:
		l.print(m)
	}
}

func (l *vipLink) print(m tnvip.Message) {
	l.checkpoint(m)
	status := l.station().ReceivePrint(m.Data)
	l.respond(tnvip.Printer, l.printResponse(), status)
}

func (l *vipLink) resumePrint() {
	if m := l.pausedPrint; m != nil {
		l.pausedPrint = nil
		l.print(*m)
	}
}

// abortPrint reports whether the host had a request open, and so has been told.
func (l *vipLink) abortPrint() bool {
	l.withdrawCopies()
	if l.pausedPrint == nil {
		return false
	}
	l.pausedPrint = nil
	l.respond(tnvip.Printer, tnvip.Aborted, nil)
	return true
}
