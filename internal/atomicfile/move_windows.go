package atomicfile

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/windows"
)

// How long another program may keep a file open before a change to it fails.
const (
	sharingPatience = 10 * time.Second
	// Replacing an open file is reported as "access denied". A true lack of
	// rights looks the same, and should not take long to report.
	deniedPatience = 2 * time.Second
)

func move(from, to string) error {
	source, sourceErr := longPath(from)
	target, targetErr := longPath(to)
	err := errors.Join(sourceErr, targetErr)
	if err == nil {
		err = windows.MoveFileEx(source, target, windows.MOVEFILE_WRITE_THROUGH)
	}
	if err != nil {
		return &fs.PathError{Op: "rename", Path: to, Err: err}
	}
	return nil
}

// longPath spells a path so that the limit of 260 characters does not apply.
func longPath(path string) (*uint16, error) {
	full, err := filepath.Abs(path)
	switch {
	case err != nil:
		return nil, err
	case strings.HasPrefix(full, `\\?\`), strings.HasPrefix(full, `\\.\`):
	case strings.HasPrefix(full, `\\`):
		full = `\\?\UNC` + full[1:]
	default:
		full = `\\?\` + full
	}
	return windows.UTF16PtrFromString(full)
}

// retryWhileOpen repeats a change that fails because another program has the
// file open. Virus scanners, indexers and folder watchers open each new file.
func retryWhileOpen(change func() error) error {
	for began := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		err := change()
		var patience time.Duration
		switch {
		case errors.Is(err, windows.ERROR_SHARING_VIOLATION), errors.Is(err, windows.ERROR_LOCK_VIOLATION):
			patience = sharingPatience
		case errors.Is(err, windows.ERROR_ACCESS_DENIED):
			patience = deniedPatience
		}
		if time.Since(began) >= patience {
			return err
		}
	}
}
