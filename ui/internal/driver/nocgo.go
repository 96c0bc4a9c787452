//go:build !((linux || windows) && cgo)

package driver

import (
	"errors"

	"fyne.io/fyne/v2"
)

// New fails, because GLFW needs cgo. The rest of the window's code still builds
// without it, so that its tests can run.
func New(string) (fyne.App, error) { return nil, errors.ErrUnsupported }
