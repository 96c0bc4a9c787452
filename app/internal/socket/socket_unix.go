//go:build unix

package socket

import "golang.org/x/sys/unix"

// ErrRefused is the system's error for a refused connection.
const ErrRefused = unix.ECONNREFUSED
