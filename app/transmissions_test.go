package app

import (
	"strings"
	"testing"

	"vipterm/emulator"
)

func TestTypingNeverPassesForTheHostsAnswer(t *testing.T) {
	const emptyField = "\x04\x40\x04\x11\x00\x08\x11\x01\x01\x1d\x40\x00\x20\x00\x08" + read5250
	for model, screen := range map[string]string{
		"VIP7804":    vipScreen("\x1b`"),
		"DKU7105":    vipScreen("\x0c"),
		"NVT":        "\r\n",
		"NETCRT":     "\x92\x91",
		"IBM-3179-2": record5250(emptyField),
	} {
		e := connectedEngine(t, model)
		e.transmissions.marksOld = true
		for _, in := range []Input{transmit, Text("SAVED")} {
			e.link.receive([]byte(screen))
			if err := e.input(in); err != nil {
				t.Fatalf("%s: %v", model, err)
			}
		}
		var old strings.Builder
		for _, cell := range e.screen().Cells {
			if cell.Style&emulator.Old != 0 {
				old.WriteRune(cell.Rune)
			}
		}
		if old.String() != "SAVED" {
			t.Errorf("%s: the old text is %q", model, old.String())
		}
	}
}
