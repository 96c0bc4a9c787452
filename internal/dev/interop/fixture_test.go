package interop_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"

	"vipterm/app"
	"vipterm/internal/script"
	"vipterm/profiles"
)

const deskPatience = time.Minute

// fixture is a scripted session and, unless it talks to the demo, the host's end of its socket.
type fixture struct {
	t       *testing.T
	session *app.Session
	runner  *script.Runner
	host    *net.TCPConn
	trace   string
}

// openFixture connects to an address. Settings are keys and values in turn.
func openFixture(t *testing.T, address net.Addr, model string, settings ...string) *fixture {
	t.Helper()
	profile := profiles.New()
	profile.Host, profile.Port, profile.Model, profile.PDFDir = "127.0.0.1", address.(*net.TCPAddr).Port, model, t.TempDir()
	for i := 0; i < len(settings); i += 2 {
		if err := profile.Set(settings[i], settings[i+1]); err != nil {
			t.Fatal(err)
		}
	}
	d := &fixture{t: t, trace: filepath.Join(t.TempDir(), "trace")}
	var err error
	if d.session, err = app.Open(profile, app.Options{SpoolDir: t.TempDir(), TraceFile: d.trace}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(d.session.Close)
	d.runner = script.NewRunner(d.session)
	d.until(func(v *app.View) bool { return v.Opened })
	return d
}

func fixtureWithHost(t *testing.T, model string, settings ...string) *fixture {
	t.Helper()
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	d := openFixture(t, listener.Addr(), model, settings...)
	if d.host, err = listener.AcceptTCP(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = d.host.Close() })
	if err := d.host.SetDeadline(time.Now().Add(deskPatience)); err != nil {
		t.Fatal(err)
	}
	return d
}

func (d *fixture) until(ready func(*app.View) bool) *app.View {
	d.t.Helper()
	ctx, cancel := context.WithTimeout(d.t.Context(), deskPatience)
	defer cancel()
	view, err := d.session.Wait(ctx, ready)
	if err != nil {
		d.t.Fatalf("%v; the screen is %q", err, view.Screen.Lines())
	}
	return view
}

// try runs one script line.
func (d *fixture) try(format string, args ...any) script.Answer {
	answer, _ := d.runner.Do(d.t.Context(), fmt.Sprintf(format, args...))
	return answer
}

// run runs script lines that must succeed.
func (d *fixture) run(format string, args ...any) {
	d.t.Helper()
	if err := d.runner.Run(d.t.Context(), fmt.Sprintf(format, args...), nil); err != nil {
		d.t.Fatalf("%v; the screen is %q", err, d.session.View().Screen.Lines())
	}
}

func (d *fixture) say(data string) {
	d.t.Helper()
	if _, err := io.WriteString(d.host, data); err != nil {
		d.t.Fatal(err)
	}
}

func (d *fixture) hear(want string) {
	d.t.Helper()
	got := make([]byte, len(want))
	if n, err := io.ReadFull(d.host, got); err != nil || string(got) != want {
		d.t.Fatalf("the host got %q (%v), want %q", got[:n], err, want)
	}
}

// hearUntil returns what the client sends, up to and including a mark.
func (d *fixture) hearUntil(mark string) []byte {
	d.t.Helper()
	var got []byte
	for b := make([]byte, 1); !bytes.HasSuffix(got, []byte(mark)); got = append(got, b[0]) {
		if _, err := d.host.Read(b); err != nil {
			d.t.Fatalf("the host got %q: %v", got, err)
		}
	}
	return got
}

// traceWithout ends the session and returns its trace, which must hold none of the secrets.
func (d *fixture) traceWithout(secrets ...string) []byte {
	d.t.Helper()
	d.session.Close()
	trace, err := os.ReadFile(d.trace)
	if err != nil {
		d.t.Fatal(err)
	}
	for _, secret := range secrets {
		if bytes.Contains(bytes.ToUpper(trace), bytes.ToUpper([]byte(secret))) {
			d.t.Errorf("the trace holds %s:\n%s", secret, trace)
		}
	}
	return trace
}

// wantReplayWithout also checks that the trace replays.
func (d *fixture) wantReplayWithout(secrets ...string) {
	d.t.Helper()
	trace := d.traceWithout(secrets...)
	screen, err := app.ReplayTrace(bytes.NewReader(trace), nil)
	if err != nil {
		d.t.Fatalf("%v\n%s", err, trace)
	}
	if want := d.session.View().Screen.Cursor; screen.Cursor != want {
		d.t.Errorf("the replay ends at %v, the session at %v", screen.Cursor, want)
	}
}
