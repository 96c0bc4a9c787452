package config

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"vipterm/internal/atomicfile"
	"vipterm/internal/phrase"
	"vipterm/internal/textfile"
)

const (
	scriptVersion = 1
	scriptHeader  = "# vipterm script 1\n"
)

var headerLine = regexp.MustCompile(`(?i)^\s*#\s*vipterm\s+script\s+(\d{1,9})[ \t]*(\n|$)`)

// CheckScript refuses a script whose first line names a newer format. The line is optional.
func CheckScript(script string) error {
	match := headerLine.FindStringSubmatch(script)
	if match == nil {
		return nil
	}
	version, _ := strconv.Atoi(match[1]) // the pattern admits only digits
	return CheckVersion(version, scriptVersion)
}

// Macros is a folder of scripts, each in NAME.vip.
type Macros struct{ Dir string }

// UserMacros returns the user's macros.
func UserMacros() Macros { return Macros{filepath.Join(Dir(), "macros")} }

func (m Macros) folder() Folder { return Folder{m.Dir, ".vip"} }

// List returns the names in alphabetical order.
func (m Macros) List() ([]string, error) {
	files, err := m.folder().Files()
	var names []string
	for _, file := range files {
		names = append(names, file.Name)
	}
	return names, err
}

// Path returns the file of an existing macro.
func (m Macros) Path(name string) (string, error) {
	file, ok := m.folder().Find(name)
	if !ok {
		return "", phrase.Errorf("there is no macro %q in %s", name, m.Dir)
	}
	return file.Path, nil
}

// Load returns a macro's whole text, so that line numbers are those of its file.
func (m Macros) Load(name string) (string, error) {
	path, err := m.Path(name)
	if err != nil {
		return "", err
	}
	script, err := textfile.Read(path)
	if err != nil {
		return "", err
	}
	if err := CheckScript(script); err != nil {
		return "", phrase.Errorf("cannot read %s: %w", path, err)
	}
	return script, nil
}

// Save makes or replaces a macro, adding the version line if the script lacks
// it. A file that [Macros.Load] refuses is not replaced.
func (m Macros) Save(name, script string) error {
	path, err := m.folder().NewPath(name)
	if file, exists := m.folder().Find(name); exists {
		path = file.Path
		_, err = m.Load(name)
	}
	if err != nil {
		return err
	}
	if !headerLine.MatchString(script) {
		script = scriptHeader + script
	}
	if !strings.HasSuffix(script, "\n") {
		script += "\n"
	}
	if _, err = textfile.Decode([]byte(script)); err == nil {
		err = atomicfile.Write(path, []byte(script), 0o600)
	}
	if err != nil {
		return phrase.Errorf("cannot save %s: %w", path, err)
	}
	return nil
}

// Remove deletes a macro.
func (m Macros) Remove(name string) error {
	path, err := m.Path(name)
	if err != nil {
		return err
	}
	return os.Remove(path)
}
