package telnet

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

type testClient struct {
	*Client
	sent []byte
}

func newTestClient(identity Identity) *testClient {
	c := &testClient{}
	c.Client = NewClient(identity, func(e Event) { c.sent = e.AppendTo(c.sent) }, EndOfRecord)
	return c
}

func (c *testClient) hear(wire string) string {
	c.sent = nil
	var parser Parser
	for event, rest := parser.Next([]byte(wire)); event.Kind != None; event, rest = parser.Next(rest) {
		c.Handle(event)
	}
	return string(c.sent)
}

func TestAnswersFollowRFC1143(t *testing.T) {
	for name, c := range map[string]struct{ server, want string }{
		"a repeated request is answered once":    {"\xff\xfd\x00\xff\xfd\x00", "\xff\xfb\x00"},
		"an unknown option is refused":           {"\xff\xfd\x22\xff\xfb\x01", "\xff\xfc\x22\xff\xfe\x01"},
		"turning off what is off gets no answer": {"\xff\xfe\x00\xff\xfc\x03", ""},
		"turning off what is on is confirmed":    {"\xff\xfb\x03\xff\xfc\x03\xff\xfc\x03", "\xff\xfd\x03\xff\xfe\x03"},
		"a refused proposal is not repeated":     {"\xff\xfd\x19\xff\xfc\x19\xff\xfd\x19", "\xff\xfb\x19\xff\xfd\x19"},
		"the type is not told before WILL":       {"\xff\xfa\x18\x01\xff\xf0", ""},
		"no environment, no NEW-ENVIRON":         {"\xff\xfd\x27", "\xff\xfc\x27"},
	} {
		if got := newTestClient(Identity{TerminalType: "VIP7804"}).hear(c.server); got != c.want {
			t.Errorf("%s: sent % x, want % x", name, got, c.want)
		}
	}
}

func TestIdentityIsTold(t *testing.T) {
	client := newTestClient(Identity{TerminalType: "IBM-3179-2", Rows: 24, Cols: 255, Environment: func(requested []string) []Variable {
		if want := []string{"SEED\x03\xff", "", ""}; !slices.Equal(requested, want) {
			t.Errorf("asked for %q, want %q", requested, want)
		}
		return []Variable{{"DEVNAME", "DSP01"}, {"TRAY", "\x01\xff"}}
	}})
	got := client.hear("\xff\xfd\x27\xff\xfa\x27\x01\x03SEED\x02\x03\xff\xff\x00\x03\xff\xf0\xff\xfd\x1f")
	want := "\xff\xfb\x27\xff\xfa\x27\x00\x03DEVNAME\x01DSP01\x03TRAY\x01\x02\x01\xff\xff\xff\xf0" +
		"\xff\xfb\x1f\xff\xfa\x1f\x00\xff\xff\x00\x18\xff\xf0"
	if got != want {
		t.Errorf("sent % x, want % x", got, want)
	}
}

func TestRecordsAreAgreedInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1921, 3))
	for range 200 {
		steps := []string{"\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0", "\xff\xfd\x19", "\xff\xfb\x19", "\xff\xfd\x00", "\xff\xfb\x00", "\xff\xfb\x03"}
		random.Shuffle(len(steps), func(i, j int) { steps[i], steps[j] = steps[j], steps[i] })
		client := newTestClient(Identity{TerminalType: "DKU7105@DESK12"})
		sent := client.hear(strings.Join(steps, ""))
		for _, answer := range []string{"\xff\xfb\x18\xff\xfa\x18\x00DKU7105@DESK12\xff\xf0", "\xff\xfb\x19", "\xff\xfd\x19", "\xff\xfb\x00", "\xff\xfd\x00", "\xff\xfd\x03"} {
			before, after, found := strings.Cut(sent, answer)
			if sent = before + after; !found {
				t.Fatalf("after % x, % x is missing", steps, answer)
			}
		}
		if sent != "" || !client.RecordsAgreed() {
			t.Fatalf("after % x: agreed %v, and % x is left over", steps, client.RecordsAgreed(), sent)
		}
	}
}

func TestPeerThatAcknowledgesEverythingCannotStartALoop(t *testing.T) {
	acknowledge := strings.NewReplacer("\xff\xfb", "\xff\xfd", "\xff\xfd", "\xff\xfb", "\xff\xfc", "\xff\xfe", "\xff\xfe", "\xff\xfc")
	for option := range 255 {
		for verb := WILL; verb <= DONT; verb++ {
			client := newTestClient(Identity{})
			wire := string([]byte{IAC, byte(verb), byte(option)})
			for range 3 {
				wire = acknowledge.Replace(client.hear(wire))
			}
			if wire != "" {
				t.Errorf("%v %d still goes on", verb, option)
			}
		}
	}
}
