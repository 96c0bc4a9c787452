package profiles_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"vipterm/profiles"
)

func TestPinsAreAListOrOneText(t *testing.T) {
	a, b := strings.Repeat("a1", 32), strings.Repeat("b2", 32)
	for value, want := range map[string]string{
		fmt.Sprintf("'%s'", a):            a,
		fmt.Sprintf("'%s, %s'", a, b):     a + "," + b,
		fmt.Sprintf("['%s', '%s']", a, b): a + "," + b,
		fmt.Sprintf("['%s', 'b2:b2']", a): "refused",
		"','":                             "refused",
	} {
		path := filepath.Join(t.TempDir(), "pins.toml")
		if err := os.WriteFile(path, []byte("host = 'gcos'\ntls = true\npin = "+value), 0o600); err != nil {
			t.Fatal(err)
		}
		profile, err := profiles.ReadFile(path)
		got := profile.Pin
		if err != nil {
			got = "refused"
		}
		if got != want {
			t.Errorf("%s: got %q, %v", value, got, err)
		}
	}
}
