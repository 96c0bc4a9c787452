//go:build !cgo || (linux && !opengl)

package screen

// stockCharacter knows no layout, because this build has no stock driver.
func stockCharacter(int) rune { return 0 }
