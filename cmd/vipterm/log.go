package main

import (
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/adrg/xdg"
	"golang.org/x/term"

	"vipterm/internal/version"
	"vipterm/ui"
)

// maxLogSize is the size at which the log starts afresh, beside the old one.
const maxLogSize = 1 << 20

// logFile takes what the toolkit logs, any crash, and the reason for a failed
// start. Nothing of a session goes there.
type logFile struct {
	path string
	file *os.File // nil if it cannot be written; the log then goes to stderr
}

func openLog() logFile {
	l := logFile{path: filepath.Join(xdg.StateHome, "vipterm", "vipterm.log")}
	if info, err := os.Stat(l.path); err == nil && info.Size() > maxLogSize {
		_ = os.Rename(l.path, l.path+".old") // if it fails, the log grows
	}
	if os.MkdirAll(filepath.Dir(l.path), 0o700) != nil {
		return l
	}
	if file, err := os.OpenFile(l.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err == nil {
		l.file = file
		log.SetOutput(file)
		_ = debug.SetCrashOutput(file, debug.CrashOptions{}) // a crash still goes to stderr
	}
	return l
}

// report logs a failure, and shows it to a user who cannot see stderr.
func (l logFile) report(err error) {
	if err == nil {
		return
	}
	if l.file != nil {
		log.Printf("vipterm %s: %v", version.String(), err)
	}
	if info, statErr := os.Stderr.Stat(); statErr != nil || info.Mode()&fs.ModeNamedPipe == 0 && !term.IsTerminal(int(os.Stderr.Fd())) {
		ui.Alert(err, l.path)
	}
}

func (l logFile) close() {
	if l.file != nil {
		log.SetOutput(os.Stderr)
		l.file.Close()
	}
}
