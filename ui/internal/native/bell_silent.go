//go:build !windows && !(linux && cgo)

package native

// Beep does nothing on this system; the window still shows the bell.
func Beep() {}
