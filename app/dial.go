package app

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net"
	"syscall"

	"vipterm/app/internal/socket"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
	"vipterm/printer"
	"vipterm/profiles"
)

// Probe connects, negotiates and disconnects, and returns why it could not.
func Probe(ctx context.Context, profile profiles.Profile) error {
	profile.Reconnect = false
	profile.Printer.Destination = printer.NoPrinter // a test must not take the desk's prints
	session, err := Open(profile, Options{})
	if err != nil {
		return err
	}
	defer session.Close()
	view, err := session.Wait(ctx, func(v *View) bool { return v.State == Connected || v.State == Disconnected })
	return cmp.Or(err, view.Problem)
}

func dial(ctx context.Context, profile *profiles.Profile) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, profile.ConnectTimeout)
	defer cancel()
	dialer := net.Dialer{
		KeepAlive: cmp.Or(profile.KeepAlive, -1),
		Control: func(_, _ string, raw syscall.RawConn) error {
			var err error
			return cmp.Or(raw.Control(func(fd uintptr) { err = socket.KeepUrgentInline(fd) }), err)
		},
	}
	conn, err := dialer.DialContext(ctx, "tcp", profile.Address())
	if err != nil {
		return nil, explainDial(profile, err)
	}
	if !profile.TLS {
		return conn, nil
	}
	secured, err := secure(ctx, conn, profile)
	if err != nil {
		_ = conn.Close() // the handshake's error is the one to tell
	}
	return secured, err
}

func explainDial(profile *profiles.Profile, err error) error {
	var lookup *net.DNSError
	var failed net.Error
	switch {
	case errors.As(err, &lookup):
		return phrase.Errorf("the host %q was not found; check its spelling and your network", profile.Host)
	case errors.Is(err, socket.ErrRefused):
		return phrase.Errorf("%s refused the connection; check the port, and that the server is running", profile.Address())
	case errors.As(err, &failed) && failed.Timeout():
		return phrase.Errorf("%s did not answer within %v; check the address, your network and any firewall", profile.Address(), profile.ConnectTimeout)
	default:
		return phrase.Errorf("cannot reach %s: %w; check the address and your network", profile.Address(), rootCause(err))
	}
}

func (e *engine) explainLoss(cause error) error {
	address := e.profile.Address()
	switch {
	case isTLSAlert(cause):
		return explainTLS(&e.profile, cause)
	case e.state == Negotiating:
		return phrase.Errorf("%s closed the connection before agreeing to %s; check the port, the model, the mailbox and whether the host wants TLS", address, e.protocolName())
	case errors.Is(cause, io.EOF), errors.Is(cause, io.ErrUnexpectedEOF):
		return phrase.Errorf("%s closed the connection", address)
	default:
		return phrase.Errorf("the connection to %s was lost: %w", address, rootCause(cause))
	}
}

func (e *engine) protocolName() string {
	if e.model.Protocol == term.TN5250 {
		return "TN5250"
	}
	return "TNVIP" // the others have nothing to agree
}

// rootCause drops the socket addresses and call names that wrap a network error.
func rootCause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}
