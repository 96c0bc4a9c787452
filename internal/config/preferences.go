package config

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"vipterm/internal/atomicfile"
	"vipterm/internal/phrase"
	"vipterm/internal/textfile"
)

const preferencesVersion = 1

// Preferences are the user's choices for the window. Start from [DefaultPreferences].
type Preferences struct {
	Theme       string   `toml:"theme"`  // one of [Themes]
	Cursor      string   `toml:"cursor"` // one of [Cursors]
	CursorBlink bool     `toml:"cursor_blink"`
	Ruler       bool     `toml:"ruler"`
	Blink       bool     `toml:"blink"`
	Hotspots    bool     `toml:"hotspots"`
	Keypad      bool     `toml:"keypad"`
	Bell        bool     `toml:"bell"`     // sound it, besides showing it
	Keyboard    string   `toml:"keyboard"` // one of [Keyboards]
	Width       int      `toml:"width"`    // of the window; 0 until it has been sized
	Height      int      `toml:"height"`
	Tabs        []string `toml:"tabs,omitempty"` // the profiles that were open

	// Bindings maps an action's name to the key chords that replace the preset's.
	Bindings map[string][]string `toml:"bindings,omitempty"`
}

// DefaultPreferences returns the preferences of a new user.
func DefaultPreferences() Preferences {
	return Preferences{Theme: "green", Cursor: "block", Blink: true, Hotspots: true, Bell: true, Keyboard: "modern"}
}

// Themes lists the screen's colour schemes. The last one colours text by its rendition.
func Themes() []string {
	return []string{"green", "amber", "white", "paper", "high-contrast", "colour"}
}

// Cursors lists the cursor's shapes.
func Cursors() []string { return []string{"block", "underline", "bar"} }

// Keyboards lists the presets of key bindings.
func Keyboards() []string { return []string{"modern", "classic"} }

type preferencesFile struct {
	Version int `toml:"version"`
	Preferences
}

// PreferencesPath returns the user's preferences file.
func PreferencesPath() string { return filepath.Join(Dir(), "preferences.toml") }

// LoadPreferences reads a preferences file. Without one it returns the
// defaults; for a broken or newer one, the defaults and an error.
func LoadPreferences(path string) (Preferences, error) {
	text, err := textfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return DefaultPreferences(), nil
	}
	if err != nil {
		return DefaultPreferences(), err
	}
	preferences, err := parsePreferences(text)
	if err != nil {
		return DefaultPreferences(), phrase.Errorf("cannot read %s: %w", path, err)
	}
	return preferences, nil
}

// Save writes the preferences, unless the file is one that [LoadPreferences] refuses.
func (p Preferences) Save(path string) error {
	if _, err := LoadPreferences(path); err != nil {
		return phrase.Errorf("preferences are not saved until their file is mended or deleted: %w", err)
	}
	if err := p.normalize(); err != nil {
		return err
	}
	data, err := toml.Marshal(preferencesFile{preferencesVersion, p})
	if err == nil {
		err = atomicfile.Write(path, data, 0o600)
	}
	if err != nil {
		return phrase.Errorf("cannot save %s: %w", path, err)
	}
	return nil
}

func parsePreferences(text string) (Preferences, error) {
	// The version comes first: a newer file may give any key another type.
	var header struct{ Version int }
	if toml.Unmarshal([]byte(text), &header) == nil {
		if err := CheckVersion(header.Version, preferencesVersion); err != nil {
			return Preferences{}, err
		}
	}
	file := preferencesFile{Preferences: DefaultPreferences()}
	err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(&file)
	if at, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := at.Position()
		err = phrase.Errorf("line %d: %w", line, at)
	}
	if err == nil {
		err = file.normalize()
	}
	return file.Preferences, err
}

func (p *Preferences) normalize() error {
	for _, key := range []struct {
		name    string
		value   *string
		choices []string
	}{
		{"theme", &p.Theme, Themes()},
		{"cursor", &p.Cursor, Cursors()},
		{"keyboard", &p.Keyboard, Keyboards()},
	} {
		choice, err := Choose(*key.value, key.choices)
		if err != nil {
			return phrase.Errorf("%s: %w", key.name, err)
		}
		*key.value = choice
	}
	return nil
}

// Choose returns the choice that value names, in any letter case and in
// British or American spelling. An empty value is the first choice.
func Choose(value string, choices []string) (string, error) {
	spelling := strings.NewReplacer("_", "-", " ", "-", "color", "colour", "gray", "grey")
	choice := spelling.Replace(strings.ToLower(strings.TrimSpace(value)))
	switch {
	case choice == "":
		return choices[0], nil
	case slices.Contains(choices, choice):
		return choice, nil
	}
	return "", phrase.Errorf("%q is not a choice; use one of %s", value, strings.Trim(strings.Join(choices, ", "), ", "))
}
