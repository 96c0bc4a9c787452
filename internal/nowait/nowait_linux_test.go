package nowait

import (
	"crypto/tls"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

func TestAResetReadsAsItDoesInTheNetPackage(t *testing.T) {
	near, far := connect(t)
	if err := errors.Join(far.SetLinger(0), far.Close()); err != nil {
		t.Fatal(err)
	}
	want := "read tcp " + near.LocalAddr().String() + "->" + near.RemoteAddr().String() + ": read: connection reset by peer"
	if _, err := NewReader(near).Read(make([]byte, 1)); !errors.Is(err, unix.ECONNRESET) || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestWriterWritesToAnIdleSocketAtOnce(t *testing.T) {
	near, _ := connect(t)
	w := NewWriter(near)
	n := w.TryWrite([]byte("ORDER"))
	if w.raw == nil {
		t.Skip("this kernel has no RWF_NOWAIT for sockets")
	}
	if n != 5 {
		t.Errorf("wrote %d bytes of 5", n)
	}
}

func TestWriterLeavesTLSAndDisksToTheOrdinaryWrite(t *testing.T) {
	near, _ := connect(t)
	file, err := os.Create(filepath.Join(t.TempDir(), "answers"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	for _, destination := range []io.Writer{tls.Client(near, &tls.Config{}), file} {
		if n := NewWriter(destination).TryWrite([]byte("secret")); n != 0 {
			t.Errorf("%d bytes were written to a %T", n, destination)
		}
	}
}

func TestAFloodIsReadWithOrdinaryCalls(t *testing.T) {
	near, far := connect(t)
	if _, err := far.Write([]byte("ab")); err != nil {
		t.Fatal(err)
	}
	in := NewReader(near).(*reader)
	if _, err := io.ReadFull(in, make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	if _, err := io.ReadFull(in, make([]byte, 1)); err != nil || !in.flooded {
		t.Errorf("after a read that did not wait, flooded is %v, with the error %v", in.flooded, err)
	}
}
