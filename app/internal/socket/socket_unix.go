//go:build unix

package socket

import (
	"errors"
	"net"

	"golang.org/x/sys/unix"
)

// ErrRefused is the system's error for a refused connection.
const ErrRefused = unix.ECONNREFUSED

// KeepUrgentInline stops the system from taking an urgent byte out of the stream.
func KeepUrgentInline(fd uintptr) error {
	return unix.SetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_OOBINLINE, 1)
}

// urgentPending reports whether urgent data has come and is not yet read.
func urgentPending(conn net.Conn) (pending bool) {
	if raw := rawSocket(conn); raw != nil {
		_ = raw.Control(func(fd uintptr) { // a closed socket has none
			poll := []unix.PollFd{{Fd: int32(fd), Events: unix.POLLPRI}}
			_, err := unix.Poll(poll, 0)
			pending = err == nil && poll[0].Revents&unix.POLLPRI != 0
		})
	}
	return pending
}

// sendUrgent is false where the byte must go as ordinary data, as under TLS.
func sendUrgent(conn net.Conn, b byte) bool {
	raw := rawSocket(conn)
	if raw == nil {
		return false
	}
	var sendErr error
	err := raw.Write(func(fd uintptr) bool {
		sendErr = unix.Sendto(int(fd), []byte{b}, unix.MSG_OOB, nil)
		return !errors.Is(sendErr, unix.EAGAIN)
	})
	return err == nil && sendErr == nil
}
