//go:build opengl || !linux

package ui

import (
	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"
)

// newStockApplication makes an application on Fyne's own driver, which needs OpenGL 2.1.
func newStockApplication() fyne.App {
	fyneapp.SetMetadata(fyne.AppMetadata{Name: programName, Migrations: map[string]bool{"fyneDo": true}})
	return fyneapp.NewWithID("") // With an ID, Fyne would keep and watch preferences of its own.
}
