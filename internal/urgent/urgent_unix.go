//go:build unix

package urgent

import (
	"errors"
	"net"

	"golang.org/x/sys/unix"
)

// KeepInline stops the system from taking an urgent byte out of the stream.
func KeepInline(fd uintptr) error {
	return unix.SetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_OOBINLINE, 1)
}

// Pending reports whether urgent data has come and is not yet read.
func Pending(conn net.Conn) (pending bool) {
	if raw := rawSocket(conn); raw != nil {
		// Control fails only on a closed socket, which has no urgent data.
		_ = raw.Control(func(fd uintptr) {
			poll := []unix.PollFd{{Fd: int32(fd), Events: unix.POLLPRI}}
			_, err := unix.Poll(poll, 0)
			pending = err == nil && poll[0].Revents&unix.POLLPRI != 0
		})
	}
	return pending
}

// Send is false where the byte must go as ordinary data, as under TLS.
func Send(conn net.Conn, b byte) bool {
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

// IsNext waits until conn has a byte to read, and reports whether that byte is
// urgent. A read never runs on past an urgent byte that is not its first.
func IsNext(conn net.Conn) (urgent bool) {
	if raw := rawSocket(conn); raw != nil {
		_ = raw.Read(func(fd uintptr) bool { // The caller's own read meets any error.
			_, _, err := unix.Recvfrom(int(fd), make([]byte, 1), unix.MSG_PEEK)
			if errors.Is(err, unix.EAGAIN) {
				return false
			}
			atMark, err := unix.IoctlGetInt(int(fd), unix.SIOCATMARK)
			urgent = err == nil && atMark != 0
			return true
		})
	}
	return urgent
}
