package app

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"vipterm/emulator"
)

// numbered returns "line 1" to "line n", a row each.
func numbered(n int) string {
	lines := make([]string, n)
	for i := range lines {
		lines[i] = fmt.Sprint("line ", i+1)
	}
	return strings.Join(lines, "\r\n")
}

func overflowingFixture(t *testing.T) *fixture {
	d := connectedFixture(t)
	d.line.Send("\x60\x01  \x02" + numbered(30) + "\xff\xef")
	d.line.Sync()
	d.locked(emulator.LockOverflow)
	return d
}

func TestPageOverflowHoldsTheResponseAndTheLine(t *testing.T) {
	d := overflowingFixture(t)
	d.line.Send("\x60\x00  \x02 next\xff\xef\x68\x35\xff\xef")
	d.do(Text("!"))
	d.shows("line 1")
	d.do(transmit)
	d.line.Expect("\x60\x0a\xff\xef\x68\x3a\xff\xef")
	if text := strings.Join(d.now().Screen.Lines(), ""); !strings.HasPrefix(text, "line 25") || !strings.Contains(text, "next") || !strings.Contains(text, "!") {
		t.Errorf("the screen is %q", text)
	}
}

func TestSecondScreenRequestGetsProtocolViolation(t *testing.T) {
	d := overflowingFixture(t)
	d.line.Send("\x60\x01  \x02\x1b`deleted\xff\xef")
	d.line.Sync()
	d.do(Key(emulator.Continue))
	d.line.Expect("\x60\x0a\xff\xef\x60\x22\xff\xef")
	d.shows("line 25")
}

func TestPurgeEndsAPageOverflow(t *testing.T) {
	d := overflowingFixture(t)
	d.line.Send("\x60\x28\xff\xef")
	d.line.Expect("\x60\x1a\xff\xef")
	d.locked(emulator.Unlocked)
}

func TestResetAbortsAPageOverflow(t *testing.T) {
	d := overflowingFixture(t)
	d.do(reset)
	d.line.Expect("\x60\x16\xff\xef")
}

func TestPagesStayReadableAfterTheHostHasGone(t *testing.T) {
	d := overflowingFixture(t)
	_ = d.line.Close()
	d.do(Key(emulator.Continue))
	d.awaitEnd()
	d.shows("line 25")
}

func TestRecordOf300MiBIsRefusedInLittleMemory(t *testing.T) {
	d := connectedFixture(t)
	chunk := []byte(strings.Repeat("x", 1<<20))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	d.line.Send("\x60\x01  \x02")
	for range 300 {
		if _, err := d.line.Write(chunk); err != nil {
			t.Fatal(err)
		}
	}
	d.line.Send("\xff\xef")
	d.line.Expect("\x60\x0e\xff\xef")
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 100<<20 {
		t.Errorf("%d MiB were allocated", allocated>>20)
	}
	mentions(t, d.notice(Warning).Err, "1 MiB")
	d.line.Show("still here")
	d.shows("still here")
}

func TestHostFunctionCodesShowUntilTheNextMessage(t *testing.T) {
	d := connectedFixture(t)
	d.line.Send("\x60\x00A1\x02\xff\xef")
	d.await(func(v *View) bool { return v.HostCodes == "A1" })
	d.line.Show("")
	if codes := d.now().HostCodes; codes != "" {
		t.Errorf("got %q", codes)
	}
}

func TestUnknownCommandsAreCountedAndNamed(t *testing.T) {
	d := connectedFixture(t)
	d.line.Send("\xff\xfa\x63" + strings.Repeat("x", 5000) + "\xff\xf0" + "\x60\x7c\xff\xef")
	d.line.Show("a\x1b[99zb")
	d.shows("ab")
	if view := d.now(); view.Unknown != 3 || view.UnknownRecent[2] != `1b "[99z"` {
		t.Errorf("%d unknown: %q", view.Unknown, view.UnknownRecent)
	}
	if trace := d.trace(); !strings.Contains(trace, `unknown command: 1b \"[99z\"`) {
		t.Errorf("the trace does not name it:\n%s", trace)
	}
}

func TestHistoryKeepsScreensAndRolledRowsWithoutSecrets(t *testing.T) {
	d := formFixture(t)
	d.do(Text("clerk\tsesame"), transmit)
	d.line.Expect("\x60\x00  \x02clerk\tsesame\t\t\xff\xef")
	d.line.Show("\x1b[l\x1b`\x1br")
	d.do(Text("$*$CN -PW sesame"))
	d.line.Show("\r\n" + numbered(25))
	var pages []string
	for _, screen := range d.History() {
		pages = append(pages, strings.Join(strings.Fields(strings.Join(screen.Lines(), " ")), " "))
	}
	if got, want := strings.Join(pages, "|"), "User clerk Password Desk|$*$CN *** ****** line 1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestHistoryIsBounded(t *testing.T) {
	d := connectedFixture(t, "roll=true")
	d.line.Show(numbered(24 * 400))
	if pages := d.History(); len(pages) != 300 || !strings.HasPrefix(pages[299].Lines()[23], "line 9576 ") {
		t.Errorf("%d pages, ending in %q", len(pages), pages[len(pages)-1].Lines()[23])
	}
}
