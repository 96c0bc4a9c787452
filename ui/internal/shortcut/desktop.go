//go:build !windows && !darwin

package shortcut

import (
	"strings"

	"vipterm/internal/atomicfile"
)

const extension = ".desktop"

// write makes a desktop entry. Desktops launch only those that are executable.
func (l launcher) write(path string) error {
	entry := "[Desktop Entry]\n" +
		"Type=Application\n" +
		"Name=" + l.profile + "\n" +
		"Exec=" + execWord(l.program) + " " + execWord(l.argument()) + "\n" +
		"Icon=vipterm\n" +
		"Terminal=false\n" +
		"StartupWMClass=vipterm\n"
	return atomicfile.Create(path, []byte(entry), 0o700)
}

// execWord quotes one word of an Exec key. The Desktop Entry Specification
// escapes it twice: as an argument, then as a string.
func execWord(word string) string {
	argument := strings.NewReplacer(`"`, `\"`, "`", "\\`", `$`, `\$`, `\`, `\\`, `%`, `%%`).Replace(word)
	return `"` + strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\r", `\r`, "\t", `\t`).Replace(argument) + `"`
}
