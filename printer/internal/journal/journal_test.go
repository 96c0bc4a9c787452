package journal

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"syscall"
	"testing"
)

// disk is a file with limited room.
type disk struct {
	data    []byte
	room    int
	syncErr error
}

func (d *disk) WriteAt(p []byte, at int64) (int, error) {
	n := min(len(p), d.room-int(at))
	d.data = append(d.data[:at], p[:n]...)
	if n < len(p) {
		return n, syscall.ENOSPC
	}
	return n, nil
}

func (d *disk) Sync() error { return d.syncErr }

func (d *disk) Truncate(size int64) error {
	d.data = d.data[:size]
	return nil
}

func message(w *Writer, kind Kind, text string) error {
	if err := w.Append(kind, []byte(text)); err != nil {
		return err
	}
	return w.Commit()
}

// segments reads a file as recovery does.
func segments(t *testing.T, file []byte) string {
	t.Helper()
	size, err := Committed(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for r := NewReader(bytes.NewReader(file[:size])); ; {
		kind, err := r.Next()
		if errors.Is(err, io.EOF) {
			return strings.Join(all, " ")
		}
		data, readErr := io.ReadAll(r)
		if err := errors.Join(err, readErr); err != nil {
			t.Fatal(err)
		}
		all = append(all, string(kind)+":"+string(data))
	}
}

func TestFileCutOrDamagedAnywhereKeepsItsWholeMessages(t *testing.T) {
	file := &disk{room: 1 << 20}
	w := NewWriter(file)
	ends := map[int]string{0: ""}
	for _, step := range []struct {
		kind       Kind
		text, want string
	}{{Transparent, "ab", "T:ab"}, {Transparent, "c", "T:abc"}, {Formatted, "d", "T:abc F:d"}, {Transparent, "e", "T:abc F:d T:e"}} {
		if err := message(w, step.kind, step.text); err != nil {
			t.Fatal(err)
		}
		ends[len(file.data)] = step.want
	}
	want := ""
	for at := range len(file.data) + 1 {
		if text, found := ends[at]; found {
			want = text
		}
		if got := segments(t, file.data[:at]); got != want {
			t.Errorf("cut at %d: got %q, want %q", at, got, want)
		}
		if damaged := bytes.Clone(file.data); at < len(damaged) {
			damaged[at] ^= 0x55
			if got := segments(t, damaged); got != want {
				t.Errorf("damaged at %d: got %q, want %q", at, got, want)
			}
		}
	}
}

func TestFailedMessageLeavesNoTrace(t *testing.T) {
	for name, c := range map[string]struct {
		size    int
		syncErr error
	}{"full at the commit": {size: 200}, "full before it": {size: flushSize}, "sync fails": {size: 1, syncErr: syscall.EIO}} {
		file := &disk{room: 100}
		w := NewWriter(file)
		first := message(w, Transparent, "a")
		file.syncErr = c.syncErr
		if message(w, Transparent, strings.Repeat("x", c.size)) == nil || w.Dirty() {
			t.Errorf("%s: the message was taken", name)
		}
		file.syncErr = nil
		if err := errors.Join(first, message(w, Transparent, "b")); err != nil || segments(t, file.data) != "T:ab" {
			t.Errorf("%s: got %q, %v", name, segments(t, file.data), err)
		}
	}
}
