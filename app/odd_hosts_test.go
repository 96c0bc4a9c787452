package app

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"vipterm/emulator"
	"vipterm/internal/dev/mockhost"
	"vipterm/profiles"
)

func TestTextAfterEndOfRecordIsTurnedOffIsShownAndExplained(t *testing.T) {
	t.Parallel()
	for _, model := range []string{"VIP7804", "IBM-3179-2"} {
		t.Run(model, func(t *testing.T) {
			t.Parallel()
			d := openFixture(t, mockhost.Listen(t), "model="+model, "reconnect=false")
			d.line = d.host.Accept().Negotiate(model)
			d.line.Send("\xff\xfc\x19SYSTEM GOING DOWN")
			d.line.Expect("\xff\xfe\x19")
			mentions(t, d.awaitEnd().Problem, "turned Telnet's END-OF-RECORD off")
			d.shows("SYSTEM GOING DOWN")
		})
	}
}

// connectedEngine has no socket, so that a test decides what one read brings.
func connectedEngine(t *testing.T, model string) *engine {
	t.Helper()
	profile := profiles.New()
	profile.Model = model
	profile.Terminal.Rows, profile.Terminal.Cols = 255, 255
	e, err := newEngine(profile)
	if err != nil {
		t.Fatal(err)
	}
	e.printing.device = &replayPrinter{}
	e.connect("")
	if e.state == Negotiating {
		e.link.receive([]byte(agreeRecords))
	}
	e.out.Data = nil
	return e
}

func TestEndOfRecordMayBeTurnedOffAndOnAgain(t *testing.T) {
	e := connectedEngine(t, "VIP7804")
	var timers []func()
	e.after = func(_ time.Duration, run func()) { timers = append(timers, run) }
	e.link.receive([]byte("\xff\xfc\x19one \xff\xfb\x19" + vipScreen("two")))
	for _, run := range timers {
		run()
	}
	if row := e.screen().Lines()[0]; !strings.HasPrefix(row, "one two") || e.mustDisconnect != nil {
		t.Errorf("got %q, %v", row, e.mustDisconnect)
	}
}

func TestLastWordsWithoutAnEndOfRecordAreShown(t *testing.T) {
	d := connectedFixture(t, "reconnect=false")
	d.line.Send("MAILBOX IN USE\r\n")
	_ = d.line.Close()
	d.awaitEnd()
	d.shows("MAILBOX IN USE")
}

func TestSSHServerIsNamed(t *testing.T) {
	d := openFixture(t, mockhost.Listen(t), "reconnect=false")
	d.line = d.host.Accept()
	d.line.Send("SSH-2.0-OpenSSH_9.2p1\r\n")
	mentions(t, d.awaitEnd().Problem, "is an SSH server")
}

func TestRequestsBehindAnOpenOneStopTheReading(t *testing.T) {
	for name, c := range map[string]struct {
		before  []Input
		open    string
		request string
		release emulator.Action
	}{
		"page overflow":  {nil, "\x60\x01  \x02" + numbered(30) + "\xff\xef", "\x60\x35\xff\xef", emulator.Continue},
		"paused printer": {[]Input{Key(emulator.PausePrinter)}, "\x68\x01  \x02x\xff\xef", "\x68\x35\xff\xef", emulator.ResumePrinter},
	} {
		t.Run(name, func(t *testing.T) {
			e := connectedEngine(t, "VIP7804")
			for _, in := range c.before {
				_ = e.input(in)
			}
			e.link.receive([]byte(c.open))
			requests := 0
			for ; e.wantsInput() && requests < 100_000; requests++ {
				e.link.receive([]byte(c.request))
			}
			if e.wantsInput() {
				t.Fatal("it never stops reading")
			}
			if err := e.input(Key(c.release)); err != nil || !e.wantsInput() {
				t.Fatalf("it does not read on (%v)", err)
			}
			violation := c.request[:1] + "\x22\xff\xef"
			if got := strings.Count(string(e.out.Data), violation); got != requests {
				t.Errorf("%d requests got %d PROTOCOL-VIOLATION", requests, got)
			}
		})
	}
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestFloodOfEnquiriesIsTracedInLittleMemory(t *testing.T) {
	const enquiries = 200_000
	e := connectedEngine(t, "VIP7804")
	path := filepath.Join(t.TempDir(), "trace")
	if err := e.startTrace(path); err != nil {
		t.Fatal(err)
	}
	before := liveHeap()
	e.link.receive([]byte(vipScreen(strings.Repeat("\x05", enquiries))))
	// Beside the bytes for the socket, the tracer may keep a pointer for each answer, but not a copy.
	if each := (liveHeap() - before - cap(e.out.Data)) / enquiries; each > 24 {
		t.Errorf("each answer holds %d bytes", each)
	}
	e.finishStep()
	if err := e.tracer.Stop(); err != nil {
		t.Fatal(err)
	}
	if got := strings.Count(string(readFile(t, path)), `"7804  P GC  A"`); got != enquiries {
		t.Errorf("the trace has %d answers", got)
	}
}

func TestOneReadCannotPileUpUnboundedAnswers(t *testing.T) {
	e := connectedEngine(t, "NETCRT")
	e.link.receive([]byte(strings.Repeat("\x9c\x00\x00\x9e\xff\xff", 10_000))) // Each pair reads the whole screen.
	mentions(t, e.mustDisconnect, "more than 32 MiB")
	if len(e.out.Data) > 33<<20 {
		t.Errorf("%d bytes wait", len(e.out.Data))
	}
}

func TestHostThatDoesNotReadIsNotReadEither(t *testing.T) {
	e := connectedEngine(t, "VIP7804")
	enquiries := 0
	for ; e.wantsInput() && enquiries < 1_000_000; enquiries += 1000 {
		e.link.receive([]byte(vipScreen(strings.Repeat("\x05", 1000))))
	}
	if answers := strings.Count(string(e.out.Data), "7804"); len(e.out.Data) > 2<<20 || answers != enquiries {
		t.Errorf("%d enquiries left %d answers in %d bytes", enquiries, answers, len(e.out.Data))
	}
}

func TestHostCannotPileUpTimers(t *testing.T) {
	// The 5250's record is a startup response with the code 8902, "device not available".
	refusal := "\x00\x49\x12\xa0\x90\x00\x05\x60\x06\x00\x20\xc0\x00\x3d\x00\x00" + ebcdic("8902"+strings.Repeat(" ", 53)) + "\xff\xef"
	for model, wire := range map[string]string{"VIP7804": "\xff\xfb\x19\xff\xfc\x19", "IBM-3179-2": refusal} {
		e := connectedEngine(t, model)
		var timers []func()
		e.after = func(_ time.Duration, run func()) { timers = append(timers, run) }
		e.link.receive([]byte(strings.Repeat(wire, 1000)))
		if len(timers) != 1 {
			t.Fatalf("%s: %d timers run", model, len(timers))
		}
		timers[0]()
		if e.mustDisconnect != nil {
			t.Errorf("%s: the host's last turn did not get its whole time", model)
		}
		timers[1]()
		if e.mustDisconnect == nil {
			t.Errorf("%s: the connection stays", model)
		}
	}
}
