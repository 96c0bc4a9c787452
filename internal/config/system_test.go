package config

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAdministratorsPreferencesAreTheDefaultsOfWhatTheUserNeverChose(t *testing.T) {
	dir := t.TempDir()
	site := writeFile(t, filepath.Join(dir, "site.toml"), "theme = 'amber'\nruler = true\ntabs = ['Orders']\n[colours]\ntext = '#112233'")
	vendor := writeFile(t, filepath.Join(dir, "vendor.toml"), "theme = 'paper'\ncursor = 'bar'")
	file := PreferencesFile{Path: filepath.Join(dir, "user.toml"), SystemPaths: []string{site, vendor}}
	if p, err := file.Load(); err != nil || p.Theme != "amber" || p.Cursor != "bar" || !p.Ruler || p.Colours[Text] != "#112233" {
		t.Fatalf("a new user has %+v, %v", p, err)
	}

	err := file.Change(func(p *Preferences) {
		p.Ruler, p.Width, p.Tabs = false, 800, nil
		p.Colours[Text] = ""
	})
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, site, "theme = 'white'\nruler = true\ntabs = ['Orders']\nallow_attach = true\n[colours]\ntext = '#445566'")
	p, err := file.Load()
	if err != nil || p.Theme != "white" || !p.AllowAttach {
		t.Errorf("the administrator's later choices did not arrive: %+v, %v", p, err)
	}
	if p.Ruler || p.Width != 800 || len(p.Tabs) != 0 || p.Colours[Text] != "" {
		t.Errorf("the user's own choices were lost: %+v", p)
	}
}

func TestBrokenFileOfTheAdministratorCostsTheUserNothing(t *testing.T) {
	dir := t.TempDir()
	file := PreferencesFile{
		Path:        writeFile(t, filepath.Join(dir, "user.toml"), "theme = 'amber'"),
		SystemPaths: []string{writeFile(t, filepath.Join(dir, "site.toml"), "ruler = true\ncursor = ")},
	}
	if err := file.Change(func(p *Preferences) { p.Keypad = true }); err != nil {
		t.Fatal(err)
	}
	p, err := file.Load()
	if err == nil || !strings.Contains(err.Error(), "site.toml: line 2") || p.Theme != "amber" || !p.Keypad || p.Ruler {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestAdministratorsMacroServesUntilTheUserSavesTheirOwn(t *testing.T) {
	macros := Macros{Dir: t.TempDir(), SystemDirs: []string{t.TempDir()}}
	path := writeFile(t, filepath.Join(macros.SystemDirs[0], "Log on.vip"), "key tab\n")
	if script, err := macros.Load("log on"); err != nil || script != "key tab\n" {
		t.Errorf("got %q, %v", script, err)
	}
	if err := macros.Remove("Log on"); err == nil || !strings.Contains(err.Error(), "administrator") {
		t.Errorf("deleting it gives %v", err)
	}
	if err := macros.Save("Log on", "key home"); err != nil {
		t.Fatal(err)
	}
	names, _ := macros.List()
	own, _ := macros.Load("Log on")
	original, _ := os.ReadFile(path)
	if !slices.Equal(names, []string{"Log on"}) || !strings.Contains(own, "key home") || string(original) != "key tab\n" {
		t.Errorf("the list is %q, the macro %q, and the administrator's file %q", names, own, original)
	}
}
