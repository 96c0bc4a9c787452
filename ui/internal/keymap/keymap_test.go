package keymap

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func chord(t *testing.T, text string) Chord {
	t.Helper()
	c, ok := Parse(text)
	if !ok {
		t.Fatalf("%q cannot be bound", text)
	}
	return c
}

func TestPresets(t *testing.T) {
	for _, c := range []struct {
		preset, goos, key string
		want              Command
	}{
		{Modern, "linux", "Enter", "transmit"}, {Modern, "linux", "KeypadEnter", "transmit"}, {Modern, "linux", "Shift+Enter", "newline"},
		{Modern, "linux", "Esc", "reset"}, {Modern, "windows", "Ctrl+P", "screen-copy"}, {Modern, "linux", "Shift+F12", "f24"},
		{Modern, "linux", "Ctrl+Shift+V", "paste"}, {Modern, "darwin", "Super+V", "paste"}, {Modern, "darwin", "Ctrl+V", ""},
		{Modern, "linux", "RightCtrl", ""}, {Classic, "linux", "RightCtrl", "transmit"}, {Classic, "linux", "Enter", "newline"},
	} {
		if got := New(c.preset, c.goos, nil).Lookup(chord(t, c.key)); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestNoKeyOfAPresetIsLostToAnother(t *testing.T) {
	for _, preset := range []string{Modern, Classic} {
		keys := New(preset, "linux", nil)
		for command, names := range modern {
			if own, ok := classic[command]; ok && preset == Classic {
				names = own
			}
			for name := range strings.FieldsSeq(strings.ReplaceAll(names, "Primary", "Ctrl")) {
				if got := keys.Holder(chord(t, name)); got != command || !slices.Contains(Commands(), command) {
					t.Errorf("%s: %s is %q, want %q", preset, name, got, command)
				}
			}
		}
	}
}

func TestChordsAreReadAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{"shift + CTRL + f1": "Ctrl+Shift+F1", "ctrl++": "Ctrl++", "alt+x": "Alt+X"} {
		if got := chord(t, text).String(); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestKeysThatTypeCannotBeBound(t *testing.T) {
	for _, text := range []string{"A", "Shift+A", "Space", "Ctrl+Alt+E", "Ctrl", "Ctrl+", "F13", ""} {
		if _, ok := Parse(text); ok {
			t.Errorf("%q can be bound", text)
		}
	}
}

func TestChangesAreOnlyWhatDiffersAndReadBack(t *testing.T) {
	keys := New(Modern, "linux", map[string][]string{"from-a-later-version": {"Ctrl+9", "nonsense"}})
	keys.Bind(PlayMacro("Sign on"), chord(t, "F1"))
	keys.Bind("reset", chord(t, "Ctrl+E"))
	want := map[string][]string{"from-a-later-version": {"Ctrl+9"}, "macro:Sign on": {"F1"}, "f1": {}, "reset": {"Esc", "Ctrl+E"}}
	if diff := cmp.Diff(want, keys.Changes()); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(want, New(Modern, "linux", want).Changes()); diff != "" {
		t.Error(diff)
	}
}
