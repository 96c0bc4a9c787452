// Package native is what the window needs from the desktop and Fyne lacks.
package native
