//go:build unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

func wantOnly(t *testing.T, path, want string) {
	t.Helper()
	data, err := os.ReadFile(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if err != nil || string(data) != want || len(files) != 1 {
		t.Errorf("got %q, %v among %d files; want only %q", data, err, len(files), want)
	}
}

func TestWriteMakesFoldersAndReplaces(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a", "b", "file")
	if err := errors.Join(Write(path, []byte("old"), 0o600), Write(path, []byte("new"), 0o640)); err != nil {
		t.Fatal(err)
	}
	wantOnly(t, path, "new")
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestCreateNeverReplaces(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	first, second := Create(path, []byte("first"), 0o600), Create(path, []byte("second"), 0o600)
	if first != nil || !errors.Is(second, fs.ErrExist) {
		t.Errorf("got %v, then %v", first, second)
	}
	wantOnly(t, path, "first")
}

func TestWriteGoesThroughASymbolicLink(t *testing.T) {
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	if err := errors.Join(Write(target, nil, 0o600), os.Symlink(target, link), Write(link, []byte("new"), 0o600)); err != nil {
		t.Fatal(err)
	}
	wantOnly(t, target, "new")
}

func TestReaderNeverSeesAPart(t *testing.T) {
	const size = 1 << 16
	path := filepath.Join(t.TempDir(), "file")
	var users sync.WaitGroup
	for _, letter := range []string{"a", "b", "c"} {
		users.Go(func() {
			for range 10 {
				err := Write(path, []byte(strings.Repeat(letter, size)), 0o600)
				if data, _ := os.ReadFile(path); err != nil || len(data) != size || strings.Trim(string(data), string(data[:1])) != "" {
					t.Errorf("read %d bytes, or mixed ones; error %v", len(data), err)
				}
			}
		})
	}
	users.Wait()
}
