// Package native is what the window needs from the desktop and Fyne lacks: the bell ([Beep]), a
// message without a window ([Alert]), opening a file ([Open]), and word of presses in other
// windows ([WatchPresses]). Each has a file for each kind of system. On Linux, importing the
// package also corrects a locale that Fyne cannot read (locale_linux.go).
package native
