package profiles

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"unicode"

	"vipterm/internal/phrase"
)

func path(kind Kind, at func(*Profile) *string) value {
	return field(kind, at, asText, func(text string) (string, error) { return absolutePath(text, ".") })
}

// absolutePath expands ~ and makes a relative path start from the folder base. On
// Windows it also reads a path as Explorer does.
func absolutePath(text, base string) (_ string, err error) {
	if runtime.GOOS == "windows" {
		if text, err = expandWindowsPath(text, os.LookupEnv); err != nil {
			return "", err
		}
	}
	switch {
	case text == "":
		return "", nil
	case strings.ContainsFunc(text, unicode.IsControl):
		return "", phrase.Errorf("the path %q holds a control character; in a file, put a path with backslashes in 'single quotes'", text)
	case text == "~", strings.HasPrefix(text, "~/"), strings.HasPrefix(text, `~\`):
		home, err := os.UserHomeDir()
		if err != nil {
			return "", phrase.Errorf("the home folder is unknown; write %q without ~", text)
		}
		text = filepath.Join(home, text[min(2, len(text)):])
	case filepath.IsAbs(text):
	case filepath.VolumeName(text) != "":
		// D:pdf starts from that drive's current folder, which Abs asks Windows for.
	case os.IsPathSeparator(text[0]):
		// \pdf starts from the root of the drive or share that base is on.
		text = filepath.VolumeName(base) + text
	default:
		text = filepath.Join(base, text)
	}
	return filepath.Abs(text)
}

var windowsVariable = regexp.MustCompile(`%[^%\\/]+%`)

// expandWindowsPath takes off the quotes that Explorer's "Copy as path" adds, and
// fills in %VARIABLES%. Windows leaves an unknown variable as it is, since a name
// may hold per cent signs. At the start of a path that would silently make it
// relative, so there it is refused.
func expandWindowsPath(text string, lookup func(string) (string, bool)) (string, error) {
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		text = text[1 : len(text)-1]
	}
	if first := windowsVariable.FindString(text); first != "" && strings.HasPrefix(text, first) {
		if value, _ := lookup(strings.Trim(first, "%")); value == "" {
			return "", phrase.Errorf("the variable %s is not set; correct its name, or write the path in full", first)
		}
	}
	return windowsVariable.ReplaceAllStringFunc(text, func(variable string) string {
		if value, ok := lookup(strings.Trim(variable, "%")); ok {
			return value
		}
		return variable
	}), nil
}

// portablePath writes the home folder as ~, so that a profile can be handed to another user.
func portablePath(path string) string {
	home, err := os.UserHomeDir()
	if err != nil || filepath.Dir(home) == home {
		return path
	}
	if rest, err := filepath.Rel(home, path); err == nil && filepath.IsLocal(rest) {
		return "~/" + filepath.ToSlash(rest)
	}
	return path
}
