package system

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"strings"
	"time"
)

const (
	defaultPort = "9100"
	connectTime = 10 * time.Second
	// stallTime is long enough to load paper.
	stallTime = 10 * time.Minute
	// hangUpTime is how long a printer gets to close its end, which not all do.
	hangUpTime = 30 * time.Second
)

// ToPort sends the raw bytes to HOST[:PORT].
func (h Handover) ToPort(ctx context.Context, address string) error {
	if _, _, err := net.SplitHostPort(address); err != nil {
		address = net.JoinHostPort(strings.Trim(address, "[]"), defaultPort)
	}
	if strings.HasPrefix(address, ":") { // which would mean this machine
		return errors.New("the profile gives no address")
	}
	conn, err := (&net.Dialer{Timeout: connectTime}).DialContext(ctx, "tcp", address)
	var failed *os.SyscallError
	if errors.As(err, &failed) {
		return failed.Err // "connection refused", without the names of the calls
	} else if err != nil {
		return err
	}
	defer conn.Close()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	if err := h.Commit(); err != nil {
		return err
	}
	// Printers send status, and some stop reading until it is taken.
	hungUp := make(chan error, 1)
	go func() {
		_, err := io.Copy(io.Discard, conn)
		hungUp <- err
	}()
	if err := errors.Join(h.Job.WriteRaw(ctx, patientWriter{conn}), conn.(*net.TCPConn).CloseWrite()); err != nil {
		return err
	}
	_ = conn.SetReadDeadline(time.Now().Add(hangUpTime)) // fails only once closed, which ends the read too
	if err := <-hungUp; !errors.Is(err, os.ErrDeadlineExceeded) {
		return err
	}
	return nil
}

// patientWriter gives up only when the printer takes nothing for stallTime.
type patientWriter struct{ conn net.Conn }

func (w patientWriter) Write(p []byte) (int, error) {
	if err := w.conn.SetWriteDeadline(time.Now().Add(stallTime)); err != nil {
		return 0, err
	}
	return w.conn.Write(p)
}
