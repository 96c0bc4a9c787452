//go:build cgo && (opengl || !linux)

package screen

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// stockCharacter asks the stock driver's GLFW what a key types in the current layout.
func stockCharacter(scanCode int) rune {
	if _, running := fyne.CurrentApp().Driver().(desktop.Driver); running && scanCode > 0 {
		for _, r := range glfw.GetKeyName(glfw.KeyUnknown, scanCode) {
			return r
		}
	}
	return 0
}
