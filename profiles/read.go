package profiles

import (
	"path/filepath"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"vipterm/internal/config"
	"vipterm/internal/phrase"
	"vipterm/internal/textfile"
)

const formatVersion = 1

// ReadFile reads and validates a profile, and names it after its file. An
// error names the file and, where there is one, the line.
func ReadFile(path string) (Profile, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return Profile{}, err
	}
	p, err := parse(text, filepath.Dir(path))
	if err != nil {
		return Profile{}, phrase.Errorf("%s: %w", path, err)
	}
	p.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	return p, nil
}

// parse reads the text of a profile whose relative paths start from dir.
func parse(text, dir string) (Profile, error) {
	settings, syntaxError := parseSettings(text)
	// A newer version is reported first, because it explains any other fault.
	if err := checkVersion(settings); err != nil {
		return Profile{}, err
	}
	if syntaxError != nil {
		return Profile{}, syntaxError
	}
	r := reading{profile: New(), dir: dir, lines: map[string]int{}}
	for _, s := range settings {
		if err := r.apply(s); err != nil {
			return Profile{}, phrase.Errorf("line %d: %w", s.line, err)
		}
	}
	return r.profile, r.validate()
}

func (s setting) isVersion() bool { return strings.EqualFold(s.key, "version") }

func checkVersion(settings []setting) error {
	for _, s := range settings {
		if !s.isVersion() {
			continue
		}
		version, err := parseNumber(strings.TrimSpace(s.value), 1, 1<<30)
		if err != nil {
			return phrase.Errorf("line %d: the version is %q; this vipterm reads version %d", s.line, s.value, formatVersion)
		}
		if err := config.CheckVersion(version, formatVersion); err != nil {
			return err
		}
	}
	return nil
}

// reading is a profile being filled from a file.
type reading struct {
	profile Profile
	dir     string
	lines   map[string]int // where each key was given
}

func (r *reading) apply(s setting) error {
	if s.isVersion() {
		return nil
	}
	key, err := findKey(s.key)
	if err != nil {
		return err
	}
	if line, twice := r.lines[key.Name]; twice {
		return phrase.Errorf("%s is already given on line %d; keep one of the two", key.Name, line)
	}
	r.lines[key.Name] = s.line
	if r.lines[key.rule] > 0 {
		key.rule = "" // the file has decided that key itself
	}
	port := r.profile.Port
	if err := r.assign(key, s); err != nil {
		return phrase.Errorf("%s: %w", key.Name, err)
	}
	if port != 0 && port != r.profile.Port {
		return phrase.Errorf("the host and the port key give different ports; keep one of the two")
	}
	return nil
}

func (r *reading) assign(key Key, s setting) (err error) {
	text := s.value
	switch {
	case s.kind == unstable.Array && key.Kind != KindList:
		err = phrase.Errorf("give one value, not a list")
	case s.kind == unstable.Integer && key.Kind == KindEscaped && key.FunctionKey == "" && !key.digitsAreText:
		var code int
		code, err = parseNumber(text, 0, 255)
		text = `\x` + hexByte(byte(code))
	case key.Kind == KindEscaped:
		text = escape(text) // TOML has already read the escapes
	case key.Kind == KindFile, key.Kind == KindFolder:
		text, err = absolutePath(strings.TrimSpace(text), r.dir)
	}
	if err != nil {
		return err
	}
	return key.assign(&r.profile, text)
}

func (r *reading) validate() error {
	for _, key := range table {
		if err := key.Check(&r.profile); err != nil && r.lines[key.Name] > 0 {
			return phrase.Errorf("line %d: %w", r.lines[key.Name], phrase.Errorf("%s: %w", key.Name, err))
		}
	}
	return r.profile.Validate()
}
