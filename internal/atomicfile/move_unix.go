//go:build !windows

package atomicfile

import (
	"io/fs"
	"os"
)

// linkAndUnlink renames in two steps, between which the file has both names.
func linkAndUnlink(from, to string) error {
	if os.Link(from, to) == nil {
		return os.Remove(from)
	}
	// FAT and some network shares have no hard links; there the check is not atomic.
	if _, err := os.Lstat(to); err == nil {
		return &fs.PathError{Op: "create", Path: to, Err: fs.ErrExist}
	}
	return os.Rename(from, to)
}

// retryWhileOpen needs no retry here, because an open file can be renamed and removed.
func retryWhileOpen(change func() error) error { return change() }
