package ui

import (
	"os"
	"strings"
	"testing"

	"vipterm/ui/internal/keymap"
)

// withBindings returns a window at the profile manager, given the [bindings] of the administrator and of the user.
func withBindings(t *testing.T, administrator, user string) *fixture {
	d := newFixture(t)
	d.write("site.toml", "last_pdf = '/home/other/payslip.pdf'\n[bindings]\n"+administrator)
	d.write("preferences.toml", "[bindings]\n"+user)
	return fixtureIn(t, d.dir).begin(Options{})
}

func (d *fixture) expectKey(key string, want keymap.Command) {
	d.t.Helper()
	chord, _ := keymap.Parse(key)
	if got := d.keys.Lookup(chord); got != want {
		d.t.Errorf("%s is the key for %q, want %q", key, got, want)
	}
}

func TestUsersBindingsWinOverTheAdministratorsAndStayApart(t *testing.T) {
	d := withBindings(t, "transmit = ['KeypadEnter']\nquit = ['Alt+1']\nruler = ['Alt+2']", "clear = ['Alt+1']")
	d.expectKey("Alt+1", "clear")
	d.expectKey("Alt+2", keymap.Ruler)
	d.expectKey("Enter", "")

	// The user goes back to the preset's keys for Transmit.
	d.keys.Apply(keymap.Bindings{"transmit": {"Enter", "KeypadEnter"}})
	d.must(d.saveKeyMap(d.keys))
	again := fixtureIn(t, d.dir).begin(Options{})
	again.expectKey("Enter", "transmit")
	again.expectKey("Alt+2", keymap.Ruler)
	saved, err := os.ReadFile(d.preferencesFile.Path)
	d.must(err)
	if strings.Contains(string(saved), "ruler") || again.lastPDF != "" {
		t.Errorf("the latest PDF is %q, and the user's file holds:\n%s", again.lastPDF, saved)
	}
}

func TestFaultInTheBindingsOfThePreferencesIsReportedAndTheRestServe(t *testing.T) {
	d := withBindings(t, "", "Erase_Field = ['Alt+1']\nclear = ['Strg+K']")
	d.expect(d.noticeBar.Text(), `clear: "Strg+K" is not a key`)
	d.expectKey("Alt+1", "erase-field")

	d = withBindings(t, "trasmit = ['Alt+1']", "")
	d.expect(d.noticeBar.Text(), `administrator's preferences.toml: there is no command "trasmit"`)
}
