package nowait

import (
	"io"
	"net"
	"os"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// NewReader returns a reader for one goroutine that behaves like conn, with its deadlines and errors.
func NewReader(conn net.Conn) io.Reader {
	tcp, ok := conn.(*net.TCPConn)
	if !ok {
		return conn
	}
	raw, err := tcp.SyscallConn()
	if err != nil {
		return conn
	}
	return &reader{conn: tcp, raw: raw}
}

type reader struct {
	conn *net.TCPConn
	raw  syscall.RawConn
	// flooded is set if the last read did not have to wait. The next is then an ordinary call,
	// because only the monitor thread stops a flood from starving the other goroutines.
	flooded bool
}

func (r *reader) Read(buffer []byte) (int, error) {
	if len(buffer) == 0 {
		return 0, nil
	}
	var n uintptr
	var errno unix.Errno
	waited := false
	err := r.raw.Read(func(fd uintptr) (done bool) {
		n, errno = read(fd, buffer, r.flooded && !waited)
		waited = waited || errno == unix.EAGAIN
		return errno != unix.EAGAIN
	})
	r.flooded = !waited
	switch {
	case err != nil:
		return 0, err
	case errno != 0:
		return 0, &net.OpError{Op: "read", Net: "tcp", Source: r.conn.LocalAddr(), Addr: r.conn.RemoteAddr(), Err: os.NewSyscallError("read", errno)}
	case n == 0:
		return 0, io.EOF
	default:
		return int(n), nil
	}
}

// read cannot block, because the net package makes every socket non-blocking.
func read(fd uintptr, buffer []byte, wakeMonitor bool) (n uintptr, errno unix.Errno) {
	for {
		if wakeMonitor {
			n, _, errno = unix.Syscall(unix.SYS_READ, fd, uintptr(unsafe.Pointer(&buffer[0])), uintptr(len(buffer)))
		} else {
			n, _, errno = unix.RawSyscall(unix.SYS_READ, fd, uintptr(unsafe.Pointer(&buffer[0])), uintptr(len(buffer)))
		}
		if errno != unix.EINTR {
			return n, errno
		}
	}
}
