package printer

import (
	"errors"
	"io/fs"

	"golang.org/x/sys/unix"

	"vipterm/internal/atomicfile"
)

// renameNew renames in one step, unless the new name is taken.
func renameNew(from, to string) error {
	switch err := unix.Renameat2(unix.AT_FDCWD, from, unix.AT_FDCWD, to, unix.RENAME_NOREPLACE); {
	case err == nil:
		return nil
	case errors.Is(err, unix.EINVAL) || errors.Is(err, errors.ErrUnsupported): // NFS
		return atomicfile.Move(from, to)
	default:
		return &fs.PathError{Op: "rename", Path: to, Err: err}
	}
}
