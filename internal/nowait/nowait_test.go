package nowait

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"os"
	"testing"
	"time"
)

func connect(t *testing.T) (near, far *net.TCPConn) {
	t.Helper()
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	if near, err = net.DialTCP("tcp", nil, listener.Addr().(*net.TCPAddr)); err != nil {
		t.Fatal(err)
	}
	if far, err = listener.AcceptTCP(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = near.Close(), far.Close() })
	return near, far
}

// randomBytes returns more than the buffers of a socket or a pipe hold.
func randomBytes() []byte {
	data := make([]byte, 16<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // It never fails.
	return data
}

func TestReaderGetsEveryByteAndThenTheEnd(t *testing.T) {
	near, far := connect(t)
	sent := randomBytes()
	go func() {
		_, _ = far.Write(sent) // A failure shows as missing bytes.
		_ = far.Close()
	}()
	if got, err := io.ReadAll(NewReader(near)); err != nil || !bytes.Equal(got, sent) {
		t.Errorf("read %d bytes of %d, or others, with the error %v", len(got), len(sent), err)
	}
}

func TestReaderEndsAtADeadlineOrAClose(t *testing.T) {
	for want, end := range map[error]func(*net.TCPConn) error{
		os.ErrDeadlineExceeded: func(c *net.TCPConn) error { return c.SetReadDeadline(time.Now()) },
		net.ErrClosed:          (*net.TCPConn).Close,
	} {
		near, _ := connect(t)
		in := NewReader(near)
		go func() { _ = end(near) }() // A failure shows as a read that never ends.
		if _, err := in.Read(make([]byte, 1)); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

// checkTryThenWrite fills a destination that nobody reads yet, and then writes the rest
// in the ordinary way.
func checkTryThenWrite(t *testing.T, destination io.WriteCloser, source io.Reader) {
	t.Helper()
	sent, w := randomBytes(), NewWriter(destination)
	direct := 0
	for n := w.TryWrite(sent); n > 0; n = w.TryWrite(sent[direct:]) {
		direct += n
	}
	go func() {
		_, _ = destination.Write(sent[direct:]) // A failure shows as missing bytes.
		_ = destination.Close()
	}()
	if got, err := io.ReadAll(source); err != nil || !bytes.Equal(got, sent) {
		t.Errorf("read %d bytes of %d, or others, with the error %v", len(got), len(sent), err)
	}
}

func TestWriterDoesNotWaitForAStalledHost(t *testing.T) {
	near, far := connect(t)
	checkTryThenWrite(t, near, far)
}

func TestWriterDoesNotWaitForAFullPipe(t *testing.T) {
	source, destination, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer source.Close()
	destination.Fd() // This makes the pipe a blocking one, like a program's standard output.
	checkTryThenWrite(t, destination, source)
}

func TestWriterLeavesABrokenPipeToTheOrdinaryWrite(t *testing.T) {
	source, destination, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer destination.Close()
	_ = source.Close() // A failure shows below.
	if n := NewWriter(destination).TryWrite([]byte("lost")); n != 0 {
		t.Errorf("%d bytes count as written", n)
	}
	if _, err := destination.WriteString("lost"); err == nil {
		t.Error("the ordinary write met no error")
	}
}
