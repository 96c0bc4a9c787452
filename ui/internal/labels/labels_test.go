package labels

import (
	"testing"

	"vipterm/profiles"
	"vipterm/ui/internal/keymap"
)

func TestEveryCommandHasANameOfItsOwn(t *testing.T) {
	named := map[string]keymap.Command{"": "nothing"}
	for _, command := range keymap.Commands() {
		if other, taken := named[Command(command)]; taken {
			t.Errorf("%s is named like %s: %q", command, other, Command(command))
		}
		named[Command(command)] = command
	}
}

func TestSiteSettingsHavePlainNames(t *testing.T) {
	profile := profiles.New()
	for _, key := range profiles.Keys() {
		if key.Kind != profiles.KindChoice {
			continue
		}
		for _, value := range key.Choices(&profile) {
			if key.Page == profiles.SitePage && Choice(key.Name, value) == value {
				t.Errorf("%s=%s has no name", key.Name, value)
			}
		}
	}
}
