package urgent

import (
	"net"

	"golang.org/x/sys/windows"
)

const soOOBInline = 0x0100

// KeepInline stops the system from taking an urgent byte out of the stream.
func KeepInline(fd uintptr) error {
	return windows.SetsockoptInt(windows.Handle(fd), windows.SOL_SOCKET, soOOBInline, 1)
}

// Pending is always false: Winsock gives no early notice of inline urgent data.
func Pending(net.Conn) bool { return false }

// Send is false where the byte must go as ordinary data, as under TLS.
func Send(conn net.Conn, b byte) (sent bool) {
	if raw := rawSocket(conn); raw != nil {
		_ = raw.Control(func(fd uintptr) { // on a closed socket nothing is sent
			var n uint32
			sent = windows.WSASend(windows.Handle(fd), &windows.WSABuf{Len: 1, Buf: &b}, 1, &n, windows.MSG_OOB, nil, nil) == nil
		})
	}
	return sent
}

// IsNext is always false: Winsock does not mark inline urgent data.
func IsNext(net.Conn) bool { return false }
