//go:build opengl || !(linux || windows)

package ui

import "fyne.io/fyne/v2"

// newApplication uses Fyne's stock driver, on macOS and wherever the build tag opengl is given.
func newApplication() (fyne.App, error) { return newStockApplication(), nil }
