// Package packaging holds the program's icon and identity, beside the recipes for its packages.
package packaging

import _ "embed" // for the icon

//go:embed vipterm.png
var icon string

// Icon returns the program's icon, a PNG of 256 by 256 pixels.
func Icon() []byte { return []byte(icon) }
