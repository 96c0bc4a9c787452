package app

import (
	"flag"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"vipterm/emulator"
	"vipterm/profiles"
)

var wirePieces = []string{
	"\x60\x00  \x02", "\x60\x01  \x02", "\x60\x05  \x02", "\x68\x01  \x02", "\x68\x35", "\x60\x28", "\x69\x47", "\x61\x01",
	"\xff\xef", "\xff\xef", "\xff\xef", "\xff\xff", "\xff\xf9", "\xff\xfd\x00", "\xff\xfa\x18\x01\xff\xf0",
	"text", "\x1b", "[", "\x05", "\x1b[9p", "\x1b[4p", "\x1b[<p", "\x0c", "\x13\x24\x29", signOn, numbered(30),
}

func TestCuttingTheStreamAnywhereChangesNothing(t *testing.T) {
	if err := flag.Set("rapid.seed", "1921"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		profile := profiles.New()
		profile.Model = rapid.SampledFrom([]string{"VIP7804", "DKU7105"}).Draw(t, "model")
		wire := "banner\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0\xff\xfd\x19\xff\xfb\x19" +
			strings.Join(rapid.SliceOfN(rapid.SampledFrom(wirePieces), 10, 80).Draw(t, "pieces"), "")
		run := func(size func() int) (string, *emulator.Snapshot) {
			e, err := newEngine(profile)
			if err != nil {
				t.Fatal(err)
			}
			e.printing.device = &replayPrinter{}
			e.connect("")
			for rest := []byte(wire); len(rest) > 0; {
				n := min(size(), len(rest))
				e.link.receive(rest[:n])
				rest = rest[n:]
			}
			for e.overflowing() {
				if err := e.input(Key(emulator.Continue)); err != nil {
					t.Fatal(err)
				}
			}
			return string(e.out.Data), e.screen()
		}
		wantSent, wantScreen := run(func() int { return len(wire) })
		sent, screen := run(func() int { return rapid.IntRange(1, 40).Draw(t, "size") })
		if diff := cmp.Diff(wantScreen.Lines(), screen.Lines()); diff != "" || sent != wantSent {
			t.Fatalf("sent %q, not %q\n%s", sent, wantSent, diff)
		}
	})
}
