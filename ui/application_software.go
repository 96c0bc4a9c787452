//go:build linux && !opengl

package ui

import (
	"fyne.io/fyne/v2"

	"vipterm/ui/internal/driver"
)

// newApplication uses vipterm's own driver. The stock one is left out of the
// program, because it would not start on a system without libGL.
func newApplication() (fyne.App, error) { return driver.New(programName) }
