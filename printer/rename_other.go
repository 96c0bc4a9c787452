//go:build !linux

package printer

import "vipterm/internal/atomicfile"

// renameNew renames, unless the new name is taken.
func renameNew(from, to string) error { return atomicfile.Move(from, to) }
