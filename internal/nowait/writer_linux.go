package nowait

import (
	"io"
	"net"
	"os"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Writer writes what a destination takes at once. It is not safe for concurrent use.
type Writer struct {
	raw syscall.RawConn // It is nil if the destination cannot promise not to block.
}

// NewWriter serves a plain TCP connection, a pipe or a device. For anything else,
// such as TLS or a file on a disk, [Writer.TryWrite] writes nothing.
func NewWriter(destination io.Writer) *Writer {
	var w Writer
	switch d := destination.(type) {
	case *net.TCPConn:
		w.raw, _ = d.SyscallConn() // An error leaves raw nil.
	case *os.File:
		if info, err := d.Stat(); err == nil && !info.Mode().IsRegular() {
			w.raw, _ = d.SyscallConn() // An error leaves raw nil.
		}
	}
	return &w
}

// TryWrite returns how many bytes it wrote without waiting. The caller writes the
// rest in the ordinary way, which also reports a broken destination. No ordinary
// write may be under way, because TryWrite would wait for it.
func (w *Writer) TryWrite(data []byte) int {
	if w.raw == nil || len(data) == 0 {
		return 0
	}
	var n uintptr
	var errno unix.Errno
	err := w.raw.Write(func(fd uintptr) (done bool) {
		const presentOffset = ^uintptr(0)
		vector := unix.Iovec{Base: &data[0]}
		vector.SetLen(len(data))
		n, _, errno = unix.RawSyscall6(unix.SYS_PWRITEV2, fd, uintptr(unsafe.Pointer(&vector)), 1, presentOffset, presentOffset, unix.RWF_NOWAIT)
		return true
	})
	if errno != 0 && errno != unix.EAGAIN && errno != unix.EINTR {
		w.raw = nil // The destination is broken, or it or the kernel does not know RWF_NOWAIT.
	}
	if err != nil || errno != 0 {
		return 0
	}
	return int(n)
}
