package config

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The files in testdata stand for those that users keep: later versions add to them and never change them.

func load(path string) (Preferences, error) { return PreferencesFile{Path: path}.Load() }

func save(preferences Preferences, path string) error {
	return PreferencesFile{Path: path}.Change(func(p *Preferences) { *p = preferences })
}

func TestPreferencesOfVersion1OpenAndSurviveASave(t *testing.T) {
	want := DefaultPreferences()
	want.Theme, want.Cursor, want.CursorBlink, want.Keyboard = "amber", "underline", true, "classic"
	want.Ruler, want.Blink, want.Hotspots, want.Keypad = true, false, false, true
	want.Width, want.Height, want.Tabs = 1280, 800, []string{"sales", "Comptabilité"}
	want.Bindings = map[string][]string{"clear": {}, "transmit": {"Return", "Ctrl+T"}}

	saved := filepath.Join(t.TempDir(), "new", "preferences.toml")
	if err := save(want, saved); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{"testdata/version1.toml", saved} {
		got, err := load(path)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: error %v; (-want +got):\n%s", path, err, diff)
		}
	}
	if data, _ := os.ReadFile(saved); !strings.HasPrefix(string(data), "version = 1\n") {
		t.Errorf("the file has no version:\n%s", data)
	}
}

func TestMissingPreferencesAreTheDefaults(t *testing.T) {
	got, err := load(filepath.Join(t.TempDir(), "none.toml"))
	if err != nil || !cmp.Equal(got, DefaultPreferences()) {
		t.Errorf("got %+v, %v", got, err)
	}
}

// wantKept checks that saving over a file with this text fails for the given reason.
func wantKept(t *testing.T, path, text, reason string, save func() error) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := save(); err == nil || !strings.Contains(err.Error(), reason) {
		t.Errorf("%q: got error %v, want one that says %q", text, err, reason)
	}
	if data, _ := os.ReadFile(path); string(data) != text {
		t.Errorf("%q was rewritten", text)
	}
}

func TestBrokenOrNewerPreferencesAreNeverOverwritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "preferences.toml")
	for text, reason := range map[string]string{
		"version = 2\ntheme = [1]": "newer", "ruler = true\ntheme = ": "line 2", "ruler = true\n\nthem = 'amber'": "line 3", "theme = 'pink'": "amber",
		"\nallow_attach = 'true'": "line 2: the value is of the wrong kind",
		"interface_size = 900":    "80 to 200", "[colours]\ntext = 'green'": "#33ff66", "[colours]\nink = '#ffffff'": "background",
	} {
		wantKept(t, path, text, reason, func() error { return save(DefaultPreferences(), path) })
		if got, err := load(path); err == nil || !cmp.Equal(got, DefaultPreferences()) {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestMacroOfVersion1OpensAndIsWrittenAlike(t *testing.T) {
	const script = "wait text \"Sign on\"\ntype \"CLERK\"\nkey tab\ntype-env HOST_PASSWORD\nkey transmit\nwait unlock"
	old, err := Macros{Dir: "testdata/macros"}.Load("version1")
	if err != nil || old != "# vipterm script 1\n"+script+"\n" {
		t.Fatalf("got %q, %v", old, err)
	}
	macros := Macros{Dir: filepath.Join(t.TempDir(), "macros")}
	for _, text := range []string{script, old} {
		err := macros.Save("Sign on", text)
		if got, _ := macros.Load("sign ON"); err != nil || got != old {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestMacroNeedsNoVersionLineAndCanBeRemoved(t *testing.T) {
	macros := Macros{Dir: t.TempDir()}
	for _, name := range []string{"b.vip", "A.VIP", "c.txt"} {
		if err := os.WriteFile(filepath.Join(macros.Dir, name), []byte("key tab\r\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := macros.Load("b"); err != nil || got != "key tab\n" {
		t.Errorf("got %q, %v", got, err)
	}
	before, _ := macros.List()
	err := macros.Remove("a")
	if after, _ := macros.List(); err != nil || !slices.Equal(before, []string{"A", "b"}) || !slices.Equal(after, []string{"b"}) {
		t.Errorf("listed %q, then %q; error %v", before, after, err)
	}
}

func TestNewerMacroIsNeverOverwritten(t *testing.T) {
	macros := Macros{Dir: t.TempDir()}
	wantKept(t, filepath.Join(macros.Dir, "m.vip"), "# vipterm script 2\n", "newer", func() error { return macros.Save("m", "key tab") })
}

func TestMacroNameIsNeverAPath(t *testing.T) {
	root := t.TempDir()
	inner := Macros{Dir: filepath.Join(root, "macros")}
	wantKept(t, filepath.Join(root, "m.vip"), "key tab", "cannot be a name", func() error { return inner.Save("../m", "quit") })
	if _, err := inner.Load("../m"); err == nil || inner.Remove("../m") == nil {
		t.Error("a macro outside the folder was reached")
	}
}
