package app

import (
	"errors"
	"slices"
	"strings"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/telnet"
	"vipterm/internal/term"
	"vipterm/tnvip"
)

// dataOffset is where the data starts in a record: after ADR, CDE, FC1, FC2 and STX.
const dataOffset = 5

// vipLink is TNVIP (RFC 1921). This file has its screen flow.
type vipLink struct {
	telnetLink
	flows   *tnvip.Flows
	record  []byte      // scratch space for outgoing records
	secrets []term.Span // of the message being sent

	hostCodes string // see [View.HostCodes]

	// A page overflow stops the line at the first message that must wait (6.3.1).
	blockedEvent *telnet.Event
	unread       []byte

	pausedPrint *tnvip.Message // a printer request that waits for the operator
	rewind      func()         // takes back the request being processed; nil if it cannot print
	copying
}

func newVIPLink(e *engine) *vipLink {
	terminalType := e.model.Name
	if e.mailbox != "" {
		terminalType += "@" + strings.ToUpper(e.mailbox)
	}
	e.tracer.HeaderLength = dataOffset
	l := &vipLink{}
	l.init(e, telnet.Identity{TerminalType: terminalType}, l.event, telnet.EndOfRecord)
	l.flows = tnvip.NewFlows(tnvip.Client, func(m tnvip.Message) {
		l.client.Announce(m.Data)
		l.record = m.AppendTo(l.record[:0])
		l.writeRecord(l.record, l.secrets)
	})
	return l
}

func (l *vipLink) station() term.Station {
	station, _ := l.e.terminal.(term.Station) // the model table promises one for this protocol
	return station
}

// maxViolations bounds the responses owed to a host that goes on asking while its first request is open.
const maxViolations = 1000

func (l *vipLink) blocked() bool {
	return l.blockedEvent != nil || l.flows.Violations() >= maxViolations
}

// receive differs from that of telnetLink in that it stops at a message which
// must wait for the operator, and keeps the bytes after it.
func (l *vipLink) receive(chunk []byte) {
	for l.blockedEvent == nil {
		event, rest := l.parser.Next(chunk)
		if event.Kind == telnet.None {
			return
		}
		chunk = rest
		if l.e.overflowing() && l.mustWait(event) {
			blockedEvent := event
			blockedEvent.Data = slices.Clone(event.Data)
			l.blockedEvent = &blockedEvent
		} else {
			l.process(event)
		}
	}
	l.unread = append(l.unread, chunk...)
}

// mustWait is false for what concerns the overflowing message itself, or a screen copy of the full page.
func (l *vipLink) mustWait(event telnet.Event) bool {
	if event.Kind != telnet.Record || len(event.Data) < 2 {
		return false
	}
	command := tnvip.Command(event.Data[1])
	switch tnvip.Address(event.Data[0]) {
	case tnvip.Screen:
		return command.CarriesData() && (!command.IsRequest() || !l.flows.Owing(tnvip.Screen))
	case tnvip.Printer:
		return true
	default:
		return false
	}
}

func (l *vipLink) event(event telnet.Event) {
	switch event.Kind {
	case telnet.Data:
		l.e.showBanner(event.Data)
	case telnet.Signal:
		// A Go Ahead before the negotiation is complete only ends a banner.
		if event.Command == telnet.GA && l.e.state == Connected {
			l.e.awaitingFirstScreen = false
			l.e.terminal.Notify(term.GoAhead)
		}
	case telnet.Negotiation:
		if l.client.Remote.On(telnet.SuppressGoAhead) {
			l.e.terminal.Notify(term.NoGoAhead)
		}
	case telnet.Oversize:
		l.flows.Refuse(event.Data)
	case telnet.Record:
		l.message(event.Data)
	default:
	}
}

// message passes a record to the flow that it is addressed to.
func (l *vipLink) message(record []byte) {
	if len(record) == 0 {
		return
	}
	m, err := l.flows.Receive(record)
	if l.e.config.Explain != nil {
		l.e.config.Explain(explainMessage(record))
	}
	switch {
	case errors.Is(err, tnvip.ErrIgnored), errors.Is(err, tnvip.ErrPending):
		l.e.tracer.Note(err.Error())
	case err != nil:
		l.e.skipped(record[:min(len(record), 2)])
		l.e.tracer.Note(err.Error())
	case m.Address == tnvip.Screen:
		l.screenMessage(m)
	case m.Address == tnvip.Printer:
		l.printerMessage(m)
	default:
		l.copyMessage(m)
	}
}

// screenMessage is the screen flow (RFC 1921, section 6).
func (l *vipLink) screenMessage(m tnvip.Message) {
	switch {
	case m.Command == tnvip.Purge:
		l.e.terminal.Notify(term.Purge)
	case m.Command.CarriesData():
		l.checkpoint(m)
		if m.Command == tnvip.Password || m.Command == tnvip.PasswordRequest {
			l.e.terminal.Notify(term.Secret)
		}
		l.hostCodes = ""
		if m.FC1 != ' ' || m.FC2 != ' ' {
			l.hostCodes = string([]rune{rune(m.FC1), rune(m.FC2)})
		}
		l.e.deliver(m.Data)
		l.finishScreen(tnvip.Ack)
	case m.Command != tnvip.Ack:
		l.e.warn(phrase.Errorf("the server answered %v to the request for the local state; the terminal stays online", m.Command))
	}
}

// finishScreen makes a screen message's prints safe and, once no page of it waits, responds.
func (l *vipLink) finishScreen(response tnvip.Command) {
	if outcome := l.printResponse(); outcome != tnvip.Ack {
		response = outcome
	}
	if l.flows.Owing(tnvip.Screen) && (response != tnvip.Ack || !l.e.overflowing()) {
		l.respond(tnvip.Screen, response, nil)
	}
}

func (l *vipLink) respond(address tnvip.Address, response tnvip.Command, parameter []byte) {
	if err := l.flows.Send(tnvip.Message{Address: address, Command: response, Data: parameter}); err != nil {
		l.e.tracer.Note(err.Error())
	}
}

func (l *vipLink) send(m term.Message) {
	for _, span := range m.Secrets {
		l.secrets = append(l.secrets, term.Span{From: span.From + dataOffset, To: span.To + dataOffset})
	}
	err := l.flows.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.Data, FC1: m.FC1, FC2: m.FC2, Data: m.Data})
	l.secrets = l.secrets[:0]
	if err != nil {
		l.e.warn(phrase.Errorf("nothing was sent: %w; check the profile's function keys", err))
	}
}

var signalKeys = map[emulator.Action]term.Signal{
	emulator.Attention: term.Attention, emulator.Break: term.Break, emulator.Logout: term.Interrupt,
}

func (l *vipLink) press(action emulator.Action) error {
	switch action {
	case emulator.Attention, emulator.Break, emulator.Logout:
		l.signal(signalKeys[action])
		return nil
	case emulator.Local, emulator.Online:
		return l.setLocal(action == emulator.Local)
	case emulator.SendCopy:
		return l.flows.Send(tnvip.Message{Address: tnvip.ScreenCopy, Command: tnvip.Data, Data: l.station().CopyData()})
	case emulator.Continue, emulator.Reset:
		if l.e.overflowing() {
			return l.endOverflow(action)
		}
	default:
	}
	return l.e.terminal.Do(action)
}

// setLocal asks for the local or the online state, unless that has been done.
func (l *vipLink) setLocal(local bool) error {
	asked := l.flows.Local() || l.flows.Awaiting(tnvip.Screen)
	switch {
	case local == asked:
		return nil
	case local:
		return l.flows.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.LocalState})
	default:
		return l.flows.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.OnlineState})
	}
}

// endOverflow lets the operator go on from a full page. Once no page is left, it
// answers the message that overflowed and takes up those that waited behind it.
func (l *vipLink) endOverflow(action emulator.Action) error {
	if err := l.e.terminal.Do(action); err != nil {
		return err
	}
	if action == emulator.Reset {
		l.finishScreen(tnvip.Aborted)
	} else {
		l.finishScreen(tnvip.Ack)
	}
	if blockedEvent, unread := l.blockedEvent, l.unread; blockedEvent != nil && !l.e.overflowing() {
		l.blockedEvent, l.unread = nil, nil
		l.process(*blockedEvent)
		l.receive(unread)
	}
	return nil
}

func (l *vipLink) close() {
	l.telnetLink.close()
	for _, screen := range l.copies {
		// The server can no longer answer the request, so the copy is made here.
		l.e.copyOrWarn(screen)
	}
}
