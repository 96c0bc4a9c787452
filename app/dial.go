package app

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net"
	"strconv"
	"strings"
	"time"
	"unicode"

	"vipterm/app/internal/socket"
	"vipterm/app/internal/tunnel"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
	"vipterm/internal/urgent"
	"vipterm/profiles"
)

// dial connects to the profile's host, through its SSH server and with TLS if it names them.
func dial(ctx context.Context, profile *profiles.Profile) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, profile.ConnectTimeout)
	defer cancel()
	conn, err := openLine(ctx, profile)
	if err != nil || !profile.TLS {
		return conn, err
	}
	secured, err := secure(ctx, conn, profile)
	if err != nil {
		// The handshake's error matters more than any from closing.
		_ = conn.Close()
	}
	return secured, err
}

func openLine(ctx context.Context, profile *profiles.Profile) (net.Conn, error) {
	if profile.SSH == "" {
		return dialTCP(ctx, profile, profile.Address())
	}
	user, server := profile.SSHServer()
	return tunnel.Open(ctx, tunnel.Config{
		User: user, Server: server, KeyFile: profile.SSHKey, KnownHosts: profile.SSHKnownHosts, Pin: profile.SSHPin,
		Dial: func(ctx context.Context) (net.Conn, error) {
			conn, err := dialTCP(ctx, profile, server)
			if err != nil {
				return nil, phrase.Errorf("SSH: %w", err)
			}
			return conn, nil
		},
	}, profile.Address())
}

func dialTCP(ctx context.Context, profile *profiles.Profile, address string) (net.Conn, error) {
	dialer := net.Dialer{
		KeepAlive: cmp.Or(profile.KeepAlive, -1),
		Control:   urgent.Control,
	}
	conn, err := dialer.DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, explainDial(address, profile.ConnectTimeout, err)
	}
	return conn, nil
}

func explainDial(address string, timeout time.Duration, err error) error {
	var lookup *net.DNSError
	var failed net.Error
	switch {
	case errors.As(err, &lookup):
		host, _, _ := net.SplitHostPort(address) // the profile has joined them
		return phrase.Errorf("the host %q was not found; check its spelling and your network", host)
	case errors.Is(err, socket.ErrRefused):
		return phrase.Errorf("%s refused the connection; check the port, and that the server is running", address)
	case errors.As(err, &failed) && failed.Timeout():
		return phrase.Errorf("%s did not answer within %v; check the address, your network and any firewall", address, timeout)
	default:
		return phrase.Errorf("cannot reach %s: %w; check the address and your network", address, rootCause(err))
	}
}

// explainLoss says why the connection has ended. refused is set if it ended before it was of any use.
func (s *Session) explainLoss(cause error, refused bool) error {
	e, address := s.engine, s.route.address()
	switch {
	case isTLSAlert(cause):
		// In TLS 1.3 the server judges the client's certificate after the handshake.
		return explainAlert(s.route.profile(e.profile), cause, e.state == Negotiating || refused)
	case e.state == Negotiating:
		return phrase.Errorf("%s closed the connection before agreeing to %s; check the port, the model, the mailbox and whether the host wants TLS", address, e.protocolName())
	case refused && e.mailbox != "":
		return phrase.Errorf("%s closed the connection at once, so it may have refused the mailbox %s; check the name, and that no other terminal is using it", address, e.mailbox)
	case errors.Is(cause, io.EOF), errors.Is(cause, io.ErrUnexpectedEOF):
		return phrase.Errorf("%s closed the connection", address)
	default:
		return phrase.Errorf("the connection to %s was lost: %w", address, defuse(rootCause(cause)))
	}
}

func (e *engine) protocolName() string {
	if e.model.Protocol == term.TN5250 {
		return "TN5250"
	}
	// NVT and NETCRT need no negotiation, so only TNVIP is left.
	return "TNVIP"
}

// rootCause drops the socket addresses and call names that wrap a network error.
func rootCause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// defuse quotes an error's text if it holds a character, perhaps a peer's, that could act on the user's terminal.
func defuse(err error) error {
	if strings.ContainsFunc(err.Error(), func(r rune) bool { return !unicode.IsPrint(r) }) {
		return errors.New(strconv.Quote(err.Error()))
	}
	return err
}
