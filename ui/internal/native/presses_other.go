//go:build !(linux && cgo)

package native

// WatchPresses returns nil, because on this system a click on another window always moves the focus.
func WatchPresses() func(scanCode int) bool { return nil }
