package app

import (
	"os"
	"strings"
	"testing"

	"vipterm/internal/dev/mockhost"
)

// The traces of version 1 were recorded by the released program, on the paths whose defaults have been corrected since.
func TestTracesReplayUnderTheDefaultsOfTheirVersion(t *testing.T) {
	for name, otherVersion := range map[string]string{"version-1-dku7211": "2", "version-1-hds7": "2", "version-1-ibm5250": "2", "version-2": "1"} {
		text, err := os.ReadFile("testdata/released/" + name + ".trace")
		if err != nil {
			t.Fatal(err)
		}
		if _, err := ReplayTrace(strings.NewReader(string(text)), nil); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		_, entries, _ := strings.Cut(string(text), "\n")
		if _, err := ReplayTrace(strings.NewReader("vipterm-trace "+otherVersion+"\n"+entries), nil); err == nil {
			t.Errorf("%s also replays as version %s, so it proves nothing", name, otherVersion)
		}
	}
}

func TestPasswordWithAccentsIsMaskedAndReplays(t *testing.T) {
	d := openFixture(t, mockhost.Listen(t), "model=DKU7105")
	d.line = d.host.Accept().Negotiate("DKU7105")
	d.line.Show("\x1b[8m\x1d0\x1bEBe       \x1b[m\x1c \x1d0   \x1c\x1bM")
	d.do(Text("sésame\té"), transmit)
	d.line.Expect("\x60\x00  \x02s\x1bEBesame\t\x1bEBe\xff\xef")
	if text := d.trace(); strings.Contains(text, "same") || strings.Count(text, "EBe") != 1 {
		t.Errorf("the trace shows the password:\n%s", text)
	}
}
