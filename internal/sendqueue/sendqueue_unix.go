//go:build !windows

package sendqueue

import (
	"context"
	"errors"
	"net"

	"golang.org/x/sys/unix"
)

// Prepare has nothing to do, because the system can be asked what is unacknowledged.
func Prepare(*net.TCPConn) {}

// Unacknowledged counts the bytes that the peer has not confirmed, after
// CloseWrite. It fails if the connection has been reset.
func Unacknowledged(conn *net.TCPConn) (count int, err error) {
	socket, err := conn.SyscallConn()
	if err != nil {
		return 0, err
	}
	controlErr := socket.Control(func(fd uintptr) {
		// The count comes first: a reset empties the buffer on some systems.
		count, err = sendQueueLength(int(fd))
		if code, _ := unix.GetsockoptInt(int(fd), unix.SOL_SOCKET, unix.SO_ERROR); code != 0 {
			err = unix.Errno(code)
		}
	})
	return count, errors.Join(controlErr, err)
}

// AwaitReset waits only for ctx, because here a write always notices a reset by itself.
func AwaitReset(ctx context.Context, _ *net.TCPConn) error {
	<-ctx.Done()
	return ctx.Err()
}
