package interop_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// tapped is a fixture whose traffic is kept in the form that text2pcap reads.
type tapped struct {
	*fixture
	dump strings.Builder
}

func (c *tapped) server(digits string) {
	data := fromHex(c.t, digits)
	fmt.Fprintf(&c.dump, "I 0000 % x\n", data)
	c.host.Send(data)
}

func (c *tapped) client(mark string) { fmt.Fprintf(&c.dump, "O 0000 % x\n", c.hearUntil(mark)) }

// dissect demands that tshark finds the texts, in order, in what the client sent, and nothing malformed.
func (c *tapped) dissect(texts ...string) {
	t := c.t
	t.Helper()
	for _, tool := range []string{"text2pcap", "tshark"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool + " is not installed")
		}
	}
	capture := filepath.Join(t.TempDir(), "capture.pcap")
	convert := exec.CommandContext(t.Context(), "text2pcap", "-q", "-D", "-T", "23,40000", "-", capture)
	convert.Stdin = strings.NewReader(c.dump.String())
	if output, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	decoded, err := exec.CommandContext(t.Context(), "tshark", "-n", "-r", capture, "-Y", "tcp.dstport == 23", "-V").Output()
	if err != nil || strings.Contains(string(decoded), "Malformed") {
		t.Fatalf("%v:\n%s", err, decoded)
	}
	rest := string(decoded)
	for _, want := range texts {
		var found bool
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Fatalf("%q is missing or out of order:\n%s", want, decoded)
		}
	}
}

func TestWiresharkDecodesOurNegotiation(t *testing.T) {
	c := &tapped{fixture: fixtureWithHost(t, "DKU7105", "mailbox", "desk12")}
	c.server("FFFD18 FFFA1801FFF0")
	c.client("\xFF\xF0")
	c.server("FFFD19 FFFB19 FFFD00 FFFB00 FFFB03 FFFD22")
	c.client("\xFF\xFC\x22")
	c.server("6001 202002 4869 FFEF FFF9")
	c.client(endOfRecord)
	c.run("key attention\nkey break\nkey logout")
	c.client("\xFF\xF4")
	c.dissect("Will Terminal Type", "Here's my Terminal Type", "Value: DKU7105@DESK12", "Suboption End",
		"Will End of Record", "Do End of Record", "Will Binary Transmission", "Do Binary Transmission",
		"Do Suppress Go Ahead", "Won't Linemode", "End of Record", "Abort Output", "Break", "Interrupt Process")
}
