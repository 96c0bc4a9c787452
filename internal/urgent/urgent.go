// Package urgent sends and receives TCP urgent data, which the net package does
// not offer. Telnet's Synch (RFC 854) and NETCRT's break depend on it.
package urgent

import (
	"cmp"
	"net"
	"syscall"
)

// Control is for a [net.Dialer] or a [net.ListenConfig], and calls [KeepInline]. Accepted sockets inherit the setting.
func Control(_, _ string, raw syscall.RawConn) error {
	var err error
	failure := raw.Control(func(fd uintptr) { err = KeepInline(fd) })
	return cmp.Or(failure, err)
}

// rawSocket is nil for a connection whose bytes do not go straight to TCP.
func rawSocket(conn net.Conn) syscall.RawConn {
	tcp, ok := conn.(*net.TCPConn)
	if !ok {
		return nil
	}
	raw, err := tcp.SyscallConn()
	if err != nil {
		return nil
	}
	return raw
}
