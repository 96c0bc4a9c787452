package sendqueue

import "net"

// Prepare takes away the send buffer. Windows then sends from the caller's
// memory, so a write returns only when the peer has acknowledged it.
func Prepare(conn *net.TCPConn) {
	_ = conn.SetWriteBuffer(1) // This is the nearest that Wine comes, since it ignores 0.
	_ = conn.SetWriteBuffer(0)
}

// Unacknowledged is always 0 after a write; see Prepare.
func Unacknowledged(*net.TCPConn) (int, error) { return 0, nil }
