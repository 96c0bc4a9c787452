package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/sys/windows"
)

func TestChangesWaitForAProgramThatHasTheFileOpen(t *testing.T) {
	for name, change := range map[string]func(path string) error{
		"move":    func(path string) error { return Move(path, path+".pdf") },
		"replace": func(path string) error { return Replace(path, path+".pdf") },
		"remove":  Remove,
	} {
		path := filepath.Join(t.TempDir(), "part")
		synctest.Test(t, func(t *testing.T) {
			scanner, err := os.Create(path) // Go does not share the right to delete.
			if err != nil {
				t.Fatal(err)
			}
			if err := change(path); !errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
				t.Errorf("%s of a file that stays open: %v", name, err)
			}
			time.AfterFunc(100*time.Millisecond, func() { _ = scanner.Close() })
			if err := change(path); err != nil {
				t.Errorf("%s of a file that is open for 100 ms: %v", name, err)
			}
		})
		if _, err := os.Stat(path); err == nil {
			t.Errorf("%s left the file", name)
		}
	}
}
