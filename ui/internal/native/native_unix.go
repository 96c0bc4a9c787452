//go:build unix

package native

import (
	"os/exec"
	"path/filepath"
	"runtime"
)

// Alert shows a message without the program's own window, through the first
// helper that is installed. It does not wait for the user.
func Alert(message string) {
	for _, command := range [][]string{
		{"zenity", "--error", "--no-markup", "--title=vipterm", "--text=" + message},
		{"kdialog", "--title", "vipterm", "--error", message},
		{"xmessage", "-center", "-title", "vipterm", message},
		{"notify-send", "--", "vipterm", message},
		{"osascript", "-e", "on run argv", "-e", `display alert "vipterm" message (item 1 of argv)`, "-e", "end run", message},
	} {
		if exec.Command(command[0], command[1:]...).Start() == nil {
			return
		}
	}
}

// Open shows a file or folder in the program that the user has for it. It may
// not return until that program ends.
func Open(path string) error {
	path, err := filepath.Abs(path) // so that no name is taken for an option
	if err != nil {
		return err
	}
	if runtime.GOOS == "darwin" {
		return exec.Command("open", path).Run()
	}
	return exec.Command("xdg-open", path).Run()
}
