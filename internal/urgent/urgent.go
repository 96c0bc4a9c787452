// Package urgent sends and receives TCP urgent data, which the net package does
// not offer. Telnet's Synch (RFC 854) and NETCRT's break depend on it.
package urgent

import (
	"net"
	"syscall"
)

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
