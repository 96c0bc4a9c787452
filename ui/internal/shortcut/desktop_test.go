//go:build !windows && !darwin

package shortcut

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestDesktopPassesAnAwkwardNameAsOneArgument(t *testing.T) {
	if _, err := exec.LookPath("gio"); err != nil {
		t.Skip("gio is not installed")
	}
	dir := t.TempDir()
	l := launcher{program: filepath.Join(dir, `my "$vip\term`), profile: "-l'été $HOME `id` 100%u; #1 & (2)"}
	if err := os.WriteFile(l.program, []byte("#!/bin/sh\nprintf '[%s]' \"$@\"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	path, err := l.create(dir)
	if err != nil {
		t.Fatal(err)
	}
	launch := exec.Command("gio", "launch", path)
	launch.Env = []string{"HOME=" + dir, "LANG=C.UTF-8", "PATH=" + os.Getenv("PATH")}
	got, err := launch.Output() // the program inherits the pipe, so this waits for it
	if want := "[--profile=" + l.profile + "]"; err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestSecondShortcutGetsANumber(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "Desktop")
	for _, want := range []string{"sales.desktop", "sales (2).desktop"} {
		if got, err := (launcher{"/usr/bin/vipterm", "sales"}).create(dir); err != nil || got != filepath.Join(dir, want) {
			t.Errorf("got %q, %v; want %s", got, err, want)
		}
	}
}

func TestNameIsNeverAPath(t *testing.T) {
	if path, err := Create("../sales"); err == nil {
		t.Errorf("made %s", path)
	}
}
