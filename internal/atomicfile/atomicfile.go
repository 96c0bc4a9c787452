// Package atomicfile writes files so that a crash leaves the old contents or
// the new, never a part. On Windows it also waits some seconds for a program, such
// as a virus scanner, that has the file open.
package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Write makes or replaces the file at path, and makes its missing folders,
// private to the user. If path is a symbolic link, its target is replaced.
func Write(path string, data []byte, perm fs.FileMode) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return publish(path, data, perm, Replace)
}

// Create is like [Write], but fails with [fs.ErrExist] if the file exists.
func Create(path string, data []byte, perm fs.FileMode) error {
	return publish(path, data, perm, Move)
}

// Move renames a file, but fails with [fs.ErrExist] if the new name is taken.
func Move(from, to string) error {
	return retryWhileOpen(func() error { return move(from, to) })
}

// Replace renames a file, in place of any that has the new name.
func Replace(from, to string) error {
	return retryWhileOpen(func() error { return os.Rename(from, to) })
}

// Remove deletes a file.
func Remove(path string) error {
	return retryWhileOpen(func() error { return os.Remove(path) })
}

func publish(path string, data []byte, perm fs.FileMode, rename func(from, to string) error) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	temp, err := os.CreateTemp(dir, ".saving-*")
	if err != nil {
		return err
	}
	_, err = temp.Write(data)
	_ = temp.Chmod(perm) // where modes are not supported, the file stays private
	if err = errors.Join(err, temp.Sync(), temp.Close()); err == nil {
		err = rename(temp.Name(), path)
	}
	if err != nil {
		_ = Remove(temp.Name())
		return err
	}
	SyncFolder(dir)
	return nil
}

// SyncFolder makes a new name durable where the system can; Windows cannot.
func SyncFolder(dir string) {
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
