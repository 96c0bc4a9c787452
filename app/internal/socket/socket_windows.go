package socket

import (
	"net"

	"golang.org/x/sys/windows"
)

const (
	// ErrRefused is the system's error for a refused connection.
	ErrRefused  = windows.WSAECONNREFUSED
	soOOBInline = 0x0100
)

// KeepUrgentInline stops the system from taking an urgent byte out of the stream.
func KeepUrgentInline(fd uintptr) error {
	return windows.SetsockoptInt(windows.Handle(fd), windows.SOL_SOCKET, soOOBInline, 1)
}

// urgentPending is always false: Winsock gives no early notice of inline urgent data.
func urgentPending(net.Conn) bool { return false }

// sendUrgent is false where the byte must go as ordinary data, as under TLS.
func sendUrgent(conn net.Conn, b byte) (sent bool) {
	if raw := rawSocket(conn); raw != nil {
		_ = raw.Control(func(fd uintptr) { // on a closed socket nothing is sent
			var n uint32
			sent = windows.WSASend(windows.Handle(fd), &windows.WSABuf{Len: 1, Buf: &b}, 1, &n, windows.MSG_OOB, nil, nil) == nil
		})
	}
	return sent
}
