package native

import "golang.org/x/sys/windows"

// Beep sounds the desktop's bell.
func Beep() {
	_, _, _ = windows.NewLazySystemDLL("user32.dll").NewProc("MessageBeep").Call(windows.MB_OK) // a missed beep is no fault
}

// Alert shows a message without the program's own window.
func Alert(message string) {
	if text, err := windows.UTF16PtrFromString(message); err == nil {
		_, _ = windows.MessageBox(0, text, windows.StringToUTF16Ptr("vipterm"), windows.MB_OK|windows.MB_ICONERROR)
	}
}

// Open shows a file or folder in the program that the user has for it.
func Open(path string) error {
	file, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	return windows.ShellExecute(0, windows.StringToUTF16Ptr("open"), file, nil, nil, windows.SW_SHOWNORMAL)
}
