// Package mockhost is a host for tests that plays and demands literal bytes on loopback. [Listen]
// starts a [Host], and [Host.Accept] returns each connection as a [Line]. The test then plays the
// host's part with [Line.Send] and [Line.Expect], and fails at the first byte that differs.
package mockhost

import (
	"crypto/tls"
	"errors"
	"io"
	"net"
	"os"
	"testing"
	"time"
)

// Patience is how long a test waits for an event that must come.
const Patience = 30 * time.Second

// Host listens until the test ends.
type Host struct {
	t        testing.TB
	listener *net.TCPListener
	TLS      *tls.Config // when not nil, for connections accepted from now on
}

// Listen starts a host on a free port of 127.0.0.1.
func Listen(t testing.TB) *Host {
	t.Helper()
	host, err := ListenOn(t, net.IPv4(127, 0, 0, 1))
	if err != nil {
		t.Fatal(err)
	}
	return host
}

// ListenOn starts a host on a free port of a loopback address.
func ListenOn(t testing.TB, loopback net.IP) (*Host, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: loopback})
	if err != nil {
		return nil, err
	}
	host := &Host{t: t, listener: listener}
	t.Cleanup(host.Close)
	return host, nil
}

// Address returns HOST:PORT.
func (h *Host) Address() string { return h.listener.Addr().String() }

// Close stops listening, so that connections are refused.
func (h *Host) Close() { _ = h.listener.Close() }

// Line is one accepted connection.
type Line struct {
	net.Conn
	t testing.TB
}

// Accept waits for a terminal.
func (h *Host) Accept() *Line {
	h.t.Helper()
	deadline := time.Now().Add(Patience)
	_ = h.listener.SetDeadline(deadline) // on a closed listener Accept fails too
	conn, err := h.listener.Accept()
	if err != nil {
		h.t.Fatal(err)
	}
	if h.TLS != nil {
		conn = tls.Server(conn, h.TLS)
	}
	h.t.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetDeadline(deadline.Add(Patience))
	return &Line{conn, h.t}
}

// Negotiate agrees TNVIP in the usual order with a terminal of the given type.
func (l *Line) Negotiate(terminalType string) *Line {
	l.t.Helper()
	l.Send("\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0\xff\xfd\x19\xff\xfb\x19")
	l.Expect("\xff\xfb\x18\xff\xfa\x18\x00" + terminalType + "\xff\xf0\xff\xfb\x19\xff\xfd\x19")
	return l
}

// Send writes bytes as they are.
func (l *Line) Send(wire string) {
	l.t.Helper()
	if _, err := io.WriteString(l, wire); err != nil {
		l.t.Fatal(err)
	}
}

// Expect demands the next bytes.
func (l *Line) Expect(wire string) {
	l.t.Helper()
	got := make([]byte, len(wire))
	if n, err := io.ReadFull(l, got); err != nil || string(got) != wire {
		l.t.Fatalf("the host got %q (%v), want %q", got[:n], err, wire)
	}
}

// Sync returns once the terminal has worked through all that was sent, and
// demands that it sent nothing meanwhile. It waits for the refusal of a timing mark (RFC 860).
func (l *Line) Sync() {
	l.t.Helper()
	l.Send("\xff\xfd\x06")
	l.Expect("\xff\xfc\x06")
}

// Show sends screen data as an indication, and waits until it is processed.
func (l *Line) Show(data string) {
	l.t.Helper()
	l.Send("\x60\x00  \x02" + data + "\xff\xef")
	l.Sync()
}

// ExpectEnd demands that the terminal closes the connection with nothing more to say.
func (l *Line) ExpectEnd() {
	l.t.Helper()
	if rest, err := io.ReadAll(l); len(rest) > 0 || errors.Is(err, os.ErrDeadlineExceeded) {
		l.t.Fatalf("the host got %q (%v), want the end", rest, err)
	}
}
