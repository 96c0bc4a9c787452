package app

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestFileIsRefusedWithoutAConnection(t *testing.T) {
	path := filepath.Join(t.TempDir(), "text")
	if err := os.WriteFile(path, []byte("line\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := lineModeFixture(t)
	d.line.Close()
	d.awaitEnd()
	if err := d.SendFile(path); !errors.Is(err, ErrNotConnected) {
		t.Errorf("got %v", err)
	}
}
