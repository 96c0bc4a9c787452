package words

import (
	"testing"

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
