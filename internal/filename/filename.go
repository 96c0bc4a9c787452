// Package filename holds the rules for a file name that works on every system,
// so that profiles, macros and PDFs can move between Linux, macOS and Windows.
// A name that a person chose is checked against them, and one that a program
// or a host supplied is repaired with [Safe].
package filename

import (
	"regexp"
	"strings"
	"unicode"
)

// Forbidden are the visible characters that some system keeps out of file names.
const Forbidden = `/\:*?"<>|`

var windowsDevice = regexp.MustCompile(`(?i)^(?:con|prn|aux|nul|com[0-9]|lpt[0-9]) *(?:\.|$)`)

// IsDevice reports whether Windows takes the name for a device, with any extension.
func IsDevice(name string) bool { return windowsDevice.MatchString(name) }

// Printable puts _ in place of each character that is neither visible nor a space.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return '_'
	}, text)
}

// Safe turns any text into one plain name, which may be empty. The text is first
// cut to maxBytes. The result names no folder, hidden file, option or device.
func Safe(text string, maxBytes int) string {
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(Forbidden, r) {
			return '_'
		}
		return r
	}, Printable(text))
	name = strings.ToValidUTF8(name[:min(len(name), maxBytes)], "")
	name = strings.Trim(name, ". -")
	if IsDevice(name) {
		return "_" + name
	}
	return name
}
