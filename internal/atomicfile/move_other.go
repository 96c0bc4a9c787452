//go:build !linux && !windows

package atomicfile

func move(from, to string) error { return linkAndUnlink(from, to) }
