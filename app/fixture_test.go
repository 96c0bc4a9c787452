package app

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"vipterm/emulator"
	"vipterm/internal/dev/mockhost"
	"vipterm/profiles"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// signOn is a 7800 form: an input field of 8 on row 1, a hidden one on row 2, and 4 digits on row 3, all at column 11.
const signOn = "\x1b[l\x1b`" +
	"User      \x1bsU\x1b[001019f\x1bsR\x1bsP\x1b[002001f" +
	"Password  \x1bsH\x1bsU\x1b[002019f\x1bsR\x1bsP\x1b[003001f" +
	"Desk      \x1bsU\x1bsD\x1b[003015f\x1bsR\x1bsP\x1b[h"

// fixture is a session, the host that it talks to, and its folders.
type fixture struct {
	*Session
	t       *testing.T
	host    *mockhost.Host
	line    *mockhost.Line
	dir     string
	notices chan Notice
}

func newProfile(t *testing.T, host *mockhost.Host, settings ...string) profiles.Profile {
	t.Helper()
	profile := profiles.New()
	for _, setting := range append([]string{"host=" + host.Address()}, settings...) {
		key, value, _ := strings.Cut(setting, "=")
		if err := profile.Set(key, value); err != nil {
			t.Fatal(err)
		}
	}
	return profile
}

// openFixture starts a traced session and accepts nothing yet. Settings are KEY=VALUE.
func openFixture(t *testing.T, host *mockhost.Host, settings ...string) *fixture {
	t.Helper()
	d := &fixture{t: t, host: host, dir: t.TempDir(), notices: make(chan Notice, 1000)}
	profile := newProfile(t, host, settings...)
	profile.PDFDir = filepath.Join(d.dir, "pdf")
	var err error
	d.Session, err = Open(profile, Options{
		TraceFile: filepath.Join(d.dir, "trace"), SpoolDir: filepath.Join(d.dir, "spool"), Interactive: true,
		OnNotice: func(n Notice) { d.notices <- n },
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		// Whatever a test did live must also replay.
		if _, err := ReplayTrace(strings.NewReader(d.trace()), nil); err != nil {
			t.Errorf("%v\n%.4000s", err, d.trace())
		}
	})
	return d
}

// connectedFixture is a VIP7804 that has agreed TNVIP.
func connectedFixture(t *testing.T, settings ...string) *fixture {
	t.Helper()
	d := openFixture(t, mockhost.Listen(t), settings...)
	d.line = d.host.Accept().Negotiate("VIP7804")
	return d
}

func formFixture(t *testing.T, settings ...string) *fixture {
	t.Helper()
	d := connectedFixture(t, settings...)
	d.line.Show(signOn)
	return d
}

// trace ends the session and returns its trace.
func (d *fixture) trace() string {
	if d.line != nil {
		_ = d.line.Close()
	}
	d.Close()
	text, err := os.ReadFile(filepath.Join(d.dir, "trace"))
	if err != nil {
		d.t.Fatal(err)
	}
	return string(text)
}

func (d *fixture) do(inputs ...Input) {
	d.t.Helper()
	for _, in := range inputs {
		if err := d.Do(in); err != nil {
			d.t.Fatal(err)
		}
	}
}

func (d *fixture) refuses(in Input, want string) {
	d.t.Helper()
	mentions(d.t, d.Do(in), want)
}

func mentions(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("got the error %v, want one with %q", err, want)
	}
}

// now returns the view once the session has finished the step that it is in.
func (d *fixture) now() *View {
	<-d.post(func() {})
	return d.View()
}

func (d *fixture) await(ready func(*View) bool) *View {
	d.t.Helper()
	ctx, cancel := context.WithTimeout(d.t.Context(), mockhost.Patience)
	defer cancel()
	view, err := d.Wait(ctx, ready)
	if err != nil {
		d.t.Fatalf("%v; %s, lock %q, problem %v", err, view.State, view.Lock, view.Problem)
	}
	return view
}

func (d *fixture) awaitEnd() *View {
	d.t.Helper()
	return d.await(func(v *View) bool { return v.State == Disconnected })
}

func (d *fixture) notice(kind NoticeKind) Notice {
	d.t.Helper()
	ctx, cancel := context.WithTimeout(d.t.Context(), mockhost.Patience)
	defer cancel()
	for {
		select {
		case n := <-d.notices:
			if n.Kind == kind {
				return n
			}
		case <-ctx.Done():
			d.t.Fatalf("no notice of kind %d", kind)
		}
	}
}

// shows demands the first rows of the screen.
func (d *fixture) shows(rows ...string) {
	d.t.Helper()
	d.startsWithRows(d.now().Screen, rows)
}

func (d *fixture) startsWithRows(screen *emulator.Snapshot, rows []string) {
	d.t.Helper()
	lines := screen.Lines()
	for i, want := range rows {
		if got := strings.TrimRight(lines[i], " "); got != want {
			d.t.Fatalf("row %d is %q, want %q", i+1, got, want)
		}
	}
}

func (d *fixture) locked(want emulator.Lock) {
	d.t.Helper()
	if got := d.now().Lock; got != want {
		d.t.Fatalf("the lock is %q, want %q", got, want)
	}
}

// printed waits for the next job and returns the words of its PDF.
func (d *fixture) printed() string {
	d.t.Helper()
	ended := d.notice(JobEnded)
	if ended.Err != nil || len(ended.Job.Files) != 1 {
		d.t.Fatalf("the job ended as %+v", ended.Job)
	}
	if _, err := exec.LookPath("pdftotext"); err != nil {
		d.t.Skip("pdftotext is not installed")
	}
	text, err := exec.CommandContext(d.t.Context(), "pdftotext", "-layout", ended.Job.Files[0], "-").Output()
	if err != nil {
		d.t.Fatal(err)
	}
	body, _, _ := strings.Cut(string(text), "127.0.0.1 - ") // a screen copy's footer
	return strings.Join(strings.Fields(body), " ")
}

func (d *fixture) prints(want string) {
	d.t.Helper()
	if got := d.printed(); got != want {
		d.t.Fatalf("printed %q, want %q", got, want)
	}
}

var (
	transmit = Key(emulator.Transmit)
	tab      = Key(emulator.Tab)
	reset    = Key(emulator.Reset)
)
