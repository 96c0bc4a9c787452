// Package fonts holds the embedded fixed-pitch typeface, DejaVu Sans Mono, for
// the screen and for paper alike.
package fonts

import (
	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavusansmonobold"
)

// Regular returns the TrueType file of the regular face. Callers must not change it.
func Regular() []byte { return dejavusansmono.TTF }

// Bold returns the TrueType file of the bold face, whose characters are as
// wide as the regular ones. Callers must not change it.
func Bold() []byte { return dejavusansmonobold.TTF }
