package main

import (
	"io"
	"os"
	"strings"

	"golang.org/x/sys/windows"
)

// helpOutput returns where --help and --version write, and a function that shows
// what they wrote. A program with a window has no console on Windows, so unless
// standard output is a file or a pipe, the text goes in a message box.
func helpOutput() (out io.Writer, show func()) {
	if info, err := os.Stdout.Stat(); err == nil && info.Mode()&os.ModeDevice == 0 {
		return nil, func() {}
	}
	var text strings.Builder
	return &text, func() {
		if message, err := windows.UTF16PtrFromString(text.String()); err == nil && text.Len() > 0 {
			_, _ = windows.MessageBox(0, message, windows.StringToUTF16Ptr("vipterm"), windows.MB_OK|windows.MB_ICONINFORMATION)
		}
	}
}
