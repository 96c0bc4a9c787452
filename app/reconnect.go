package app

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"vipterm/app/internal/socket"
	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

const (
	firstRetry = time.Second
	lastRetry  = 30 * time.Second
	// refusalWindow is how soon an untouched connection must end to count as a
	// refused mailbox. No source says how a server refuses one.
	refusalWindow = 3 * time.Second
)

// network is a session's side of connecting, losing the line and trying again.
type network struct {
	socket     *socket.Socket
	attempt    int // counts up whenever a dial or a connection ends, so that their late timers do nothing
	cancelDial context.CancelFunc
	background sync.WaitGroup
	openedAt   time.Time
	heard      bool  // the host has sent something
	ending     error // the host has gone, but the operator has pages left to read

	untried []string // mailboxes
	release func()   // gives back the mailbox in use

	problem error
	retryAt time.Time
	backoff time.Duration
}

// Reconnect drops any connection and makes a new one.
func (s *Session) Reconnect() { s.post(s.reconnect) }

// Disconnect ends the connection, or the attempts at one. The screen stays.
func (s *Session) Disconnect() { s.post(s.disconnect) }

// Trust reconnects, accepting only the certificate with this fingerprint (see
// [CertificateError]). Saving it in the profile is the caller's matter.
func (s *Session) Trust(fingerprint string) {
	s.post(func() {
		if err := s.engine.profile.Set("pin", fingerprint); err != nil {
			s.engine.warn(err)
			return
		}
		s.reconnect()
	})
}

func (s *Session) reconnect() {
	if !s.closing {
		s.disconnect()
		s.connect()
	}
}

func (s *Session) disconnect() {
	s.hangUp(nil)
	s.engine.dropTypeAhead()
	s.backoff = 0
}

func (s *Session) after(delay time.Duration, run func()) {
	attempt := s.attempt
	time.AfterFunc(delay, func() {
		s.post(func() {
			if attempt == s.attempt {
				run()
			}
		})
	})
}

func (s *Session) connect() {
	s.untried = s.engine.profile.Mailboxes
	s.dial()
}

func (s *Session) dial() {
	e := s.engine
	e.mailbox, s.untried, s.release = claimMailbox(e.profile.Address(), s.untried)
	e.state, s.problem, s.retryAt = Connecting, nil, time.Time{}
	ctx, cancel := context.WithCancel(context.Background())
	s.cancelDial = cancel
	attempt, profile := s.attempt, e.profile
	s.background.Go(func() {
		conn, err := dial(ctx, &profile)
		s.post(func() { s.dialled(attempt, conn, err) })
	})
}

func (s *Session) dialled(attempt int, conn net.Conn, err error) {
	e := s.engine
	switch {
	case attempt != s.attempt && err == nil:
		_ = conn.Close() // nothing was written
	case attempt != s.attempt:
	case err != nil:
		s.fail(err)
	default:
		s.socket, s.openedAt = socket.Open(conn, e.model.Protocol == term.RawTCP, &s.background), time.Now()
		s.heard = false
		e.connect(e.mailbox)
		s.after(e.profile.ConnectTimeout, func() {
			switch {
			case e.state != Negotiating:
			case !s.heard:
				s.fail(phrase.Errorf("%s took the connection but did not answer within %v, so %s was not agreed; check the port and whether the host wants TLS",
					e.profile.Address(), e.profile.ConnectTimeout, e.protocolName()))
			default:
				s.fail(phrase.Errorf("%s did not agree to %s within %v; check the port, the model and whether the host wants TLS",
					e.profile.Address(), e.protocolName(), e.profile.ConnectTimeout))
			}
		})
	}
}

func (s *Session) arrive(a socket.Arrival) {
	if a.Urgent {
		s.engine.urgent()
	}
	if len(a.Data) > 0 {
		s.heard = true
		s.engine.link.receive(a.Data)
	}
	s.ending = a.Err
}

// lost handles the end of a connection that the operator did not ask for.
func (s *Session) lost(cause error) {
	e := s.engine
	problem := e.explainLoss(cause)
	refused := !e.hasSent && time.Since(s.openedAt) < refusalWindow || e.state == Negotiating
	if refused && len(s.untried) > 0 {
		s.hangUp(problem)
		s.dial()
		return
	}
	if time.Since(s.openedAt) > lastRetry {
		s.backoff = 0
	}
	s.fail(problem)
}

func (s *Session) fail(problem error) {
	e := s.engine
	s.hangUp(problem)
	e.dropTypeAhead()
	var untrusted *CertificateError
	if e.profile.Reconnect && e.keyboard.lastKey != emulator.Logout && !errors.As(problem, &untrusted) {
		s.backoff = min(max(2*s.backoff, firstRetry), lastRetry)
		s.retryAt = time.Now().Add(s.backoff)
		s.after(s.backoff, s.connect)
	}
}

func (s *Session) hangUp(problem error) {
	s.attempt++
	s.cancelDial()
	s.release()
	s.engine.hangUp(problem)
	if s.socket != nil {
		s.socket.Close(s.engine.out)
	}
	s.socket, s.ending, s.problem, s.retryAt = nil, nil, problem, time.Time{}
}
