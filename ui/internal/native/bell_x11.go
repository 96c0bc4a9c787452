//go:build linux && cgo

package native

// #cgo LDFLAGS: -lX11
// #include <X11/Xlib.h>
import "C"

// Beep sounds the desktop's bell.
func Beep() {
	if display := C.XOpenDisplay(nil); display != nil {
		C.XBell(display, 0)
		C.XCloseDisplay(display)
	}
}
