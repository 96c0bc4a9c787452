package socket

import "golang.org/x/sys/windows"

// ErrRefused is the system's error for a refused connection.
const ErrRefused = windows.WSAECONNREFUSED
