// Package shortcut puts a launcher for a profile on the user's desktop. [Create] chooses a free
// name, and one file for each system writes the launcher: a desktop entry on Linux, a .lnk file on
// Windows, and a small application on macOS.
package shortcut

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/adrg/xdg"

	"vipterm/internal/config"
	"vipterm/internal/phrase"
)

// launcher is a shortcut to be made.
type launcher struct{ program, profile string }

func (l launcher) argument() string { return "--profile=" + l.profile }

// Create makes a shortcut that starts the running program on a saved profile,
// and returns its path. It replaces nothing: a name that is taken gets a number.
func Create(profileName string) (path string, err error) {
	if err := config.CheckName(profileName); err != nil {
		return "", err
	}
	program, err := os.Executable()
	if err == nil {
		path, err = launcher{program, profileName}.create(xdg.UserDirs.Desktop)
	}
	if err != nil {
		return "", phrase.Errorf("cannot make a shortcut in %s: %w", xdg.UserDirs.Desktop, err)
	}
	return path, nil
}

func (l launcher) create(dir string) (string, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	name := l.profile
	for n := 2; ; n++ {
		path := filepath.Join(dir, name+extension)
		switch _, err := os.Lstat(path); {
		case errors.Is(err, fs.ErrNotExist):
			return path, l.write(path)
		case err != nil:
			return "", err
		}
		name = fmt.Sprintf("%s (%d)", l.profile, n)
	}
}
