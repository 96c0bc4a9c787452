package config

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestKeyMapOfVersion1OpensAndIsWrittenAlike(t *testing.T) {
	const fixture = "testdata/keymaps/version1.toml"
	want := KeyMap{Preset: "classic", Decimal: "comma", Bindings: map[string][]string{
		"dup": {}, "field-exit": {"Enter", "KeypadMultiply"}, "macro:Sign on": {"Ctrl+1"}, "reset": {"Esc", "LeftCtrl"},
	}}
	got, err := ReadKeyMap(fixture)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v; (-want +got):\n%s", err, diff)
	}

	keyMaps := KeyMaps{Dir: filepath.Join(t.TempDir(), "keymaps")}
	if err := keyMaps.Save("Desk", want); err != nil {
		t.Fatal(err)
	}
	path, _ := keyMaps.Path("desk")
	written, _ := os.ReadFile(path)
	if old, _ := os.ReadFile(fixture); string(written) != string(old) {
		t.Errorf("written as:\n%s", written)
	}
}

func TestBrokenOrNewerKeyMapIsNeverOverwritten(t *testing.T) {
	keyMaps := KeyMaps{Dir: t.TempDir()}
	for text, reason := range map[string]string{"version = 2": "newer", "preset = ": "line 1", "\n": "empty"} {
		wantKept(t, filepath.Join(keyMaps.Dir, "bull.toml"), text, reason, func() error { return keyMaps.Save("bull", KeyMap{}) })
	}
}
