//go:build !opengl

package ui

import (
	"os"
	"strings"

	"fyne.io/fyne/v2"

	"vipterm/ui/internal/driver"
)

// newApplication uses vipterm's own driver, unless VIPTERM_DRIVER asks for the stock one.
func newApplication() (fyne.App, error) {
	if strings.EqualFold(os.Getenv("VIPTERM_DRIVER"), "opengl") {
		return newStockApplication(), nil
	}
	return driver.New(programName)
}
