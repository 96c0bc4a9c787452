package atomicfile

import (
	"errors"
	"io/fs"

	"golang.org/x/sys/unix"
)

func move(from, to string) error {
	err := unix.Renameat2(unix.AT_FDCWD, from, unix.AT_FDCWD, to, unix.RENAME_NOREPLACE)
	switch {
	case err == nil:
		return nil
	case errors.Is(err, unix.EINVAL), errors.Is(err, errors.ErrUnsupported): // NFS lacks the flag.
		return linkAndUnlink(from, to)
	default:
		return &fs.PathError{Op: "rename", Path: to, Err: err}
	}
}
