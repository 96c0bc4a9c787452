package app

import (
	"vipterm/emulator"
	"vipterm/internal/term"
	"vipterm/internal/trace"
)

// link carries a terminal's data over one connection, by one protocol.
type link interface {
	start()
	// receive takes the next bytes from the socket, and does not keep them.
	receive(chunk []byte)
	// holding reports that earlier bytes wait, so that no more may be received.
	holding() bool
	send(term.Message)
	signal(term.Signal)
	// press takes the keys that belong to the protocol, and passes the others to the terminal.
	press(emulator.Action) error
	close()
}

func newLink(e *engine) link {
	switch e.model.Protocol {
	case term.TNVIP:
		return newVIPLink(e)
	case term.TN5250:
		return newRecordLink(e)
	case term.Telnet:
		return newStreamLink(e)
	default:
		return &rawLink{e}
	}
}

// urgent tells the terminal that the socket shows urgent data.
func (e *engine) urgent() {
	e.journal.add(trace.Urgent, nil)
	e.terminal.Notify(term.Urgent)
}

// rawLink is plain TCP.
type rawLink struct{ e *engine }

func (l *rawLink) start()             { l.e.agreed() }
func (l *rawLink) holding() bool      { return false }
func (l *rawLink) signal(term.Signal) {}
func (l *rawLink) close()             {}

func (l *rawLink) receive(chunk []byte) {
	l.e.journal.hostData(chunk, unframed)
	l.e.deliver(chunk)
}

func (l *rawLink) send(m term.Message) {
	l.e.journal.termData(m.Data, m.Secrets, unframed)
	l.e.out.data = append(l.e.out.data, m.Data...)
	if m.Urgent {
		l.e.out.markUrgent()
	}
}

func (l *rawLink) press(action emulator.Action) error { return l.e.terminal.Do(action) }

// outbox is the bytes that wait for the socket.
type outbox struct {
	data   []byte
	urgent []int // indexes of the bytes that go as urgent data
}

func (o *outbox) markUrgent() {
	if len(o.data) > 0 {
		o.urgent = append(o.urgent, len(o.data)-1)
	}
}

// full is true when a host keeps asking and does not read the answers.
func (o *outbox) full() bool { return len(o.data) > 1<<20 }
