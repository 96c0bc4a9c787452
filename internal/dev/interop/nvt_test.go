package interop_test

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"vipterm/app"
	"vipterm/emulator"
)

func scratchFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func trimmedRows(rows []string) []string {
	for i := range rows {
		rows[i] = strings.TrimRight(rows[i], " ")
	}
	return rows
}

func (d *fixture) wantRows(want ...string) {
	d.t.Helper()
	got := trimmedRows(d.session.View().Screen.Lines()[:len(want)])
	if !slices.Equal(got, want) {
		d.t.Errorf("the screen has %q, want %q", got, want)
	}
}

// telnetdDialogue stands in for login. It survives the signal that Break raises.
const telnetdDialogue = `#!/bin/sh
printf 'Name: '; read -r name
stty -echo; printf 'Password: '; read -r password; stty echo
printf '\n%s gave %s characters\n' "$name" "${#password}"
trap 'echo; echo interrupted' INT QUIT
printf 'ready> '
read -r line || read -r line
printf '%s' "$line" | od -An -tx1
read -r line
`

func TestDialogueWithInetutilsTelnetd(t *testing.T) {
	const telnetd = "/usr/sbin/telnetd"
	if _, err := exec.LookPath(telnetd); err != nil {
		t.Skip("inetutils-telnetd is not installed")
	}
	d := fixtureWithHost(t, "NVT", "control_character", "%")
	socket, err := d.socket().File()
	if err != nil {
		t.Fatal(err)
	}
	defer socket.Close()
	server := exec.CommandContext(t.Context(), telnetd, "-h", "-E", "/bin/sh "+scratchFile(t, telnetdDialogue))
	server.Stdin, server.Stdout = socket, socket
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // the test's context has ended it

	d.run(`wait text "Name:"
		type "Adx"
		key backspace
		type "a"
		key transmit
		wait text "Password:"
		type "hunter2"`)
	d.wantRows("Name: Ada", "Password:")
	d.run(`key transmit
		wait text "ready>"`)
	d.wantRows("Name: Ada", "Password:", "Ada gave 7 characters")
	d.run(`key break
		wait text "interrupted"
		type "a%%A%%"
		key transmit
		type "%%<"
		key transmit
		wait text "61 01 5b"`)
	d.traceWithout("hunter2")
}

func TestLineEndIsALineFeedOnceBinaryIsAgreed(t *testing.T) {
	d := fixtureWithHost(t, "NVT", "control_character", "%")
	d.host.Send("\xFF\xFD\x00")
	d.host.Expect("\xFF\xFB\x00")
	d.run("type \"a%%Mÿ\"\nkey transmit")
	d.host.Expect("a\r\xFF\xFF\n")
}

func TestFileIsSentInterruptedAndResumed(t *testing.T) {
	d := fixtureWithHost(t, "NVT", "half_duplex", "true", "control_character", "%")
	d.run("file send %q", scratchFile(t, "one\r\n\n% BREAK\té%\nfour"))
	d.host.Expect("one\r\n")
	if got := string(d.try("file interrupt").JSON()); got != `{"ok":true,"next_line":2}`+"\n" {
		t.Errorf("got %s", got)
	}
	d.host.Send("ok\r\n")
	d.run("wait unlock\ntype \"typed\"\nkey transmit\nfile resume")
	d.host.Expect("typed\r\n")
	d.host.Send("ok\r\n")
	d.host.Expect("\r\n")
	d.host.Send("\xFF\xF9")
	d.host.Expect("\xFF\xFB\x00" + "% BREAK\t\xE9%\r\n") // the é needs BINARY
	d.host.Send("ok\r\n")
	d.host.Expect("four\r\n")
	d.run("wait file\nkey reset\nfile resume")
	d.host.Expect("one\r\n")
	d.wantReplayWithout()
}

func TestInterruptedFileLosesAndRepeatsNoLine(t *testing.T) {
	var text strings.Builder
	for n := range 60 {
		fmt.Fprintf(&text, "line %d\r\n", n+1)
	}
	d := fixtureWithHost(t, "NVT")
	d.run("file send %q", scratchFile(t, text.String()))
	var answer struct {
		Next int `json:"next_line"`
	}
	if err := json.Unmarshal(d.try("file interrupt").JSON(), &answer); err != nil || answer.Next < 2 {
		t.Fatalf("the next line is %d: %v", answer.Next, err)
	}
	if answer.Next <= 60 {
		d.run("file resume")
	}
	d.run("quit")
	d.session.Close()
	if got, err := io.ReadAll(d.host); err != nil || string(got) != text.String() {
		t.Errorf("the host got %q: %v", got, err)
	}
}

func TestFileStopsAndNamesItsLine(t *testing.T) {
	for cause, stop := range map[string]func(*fixture){
		"no '€'":           func(d *fixture) { d.host.Send("\r\n") },
		"key was pressed":  func(d *fixture) { d.run("key break") },
		"connection ended": func(d *fixture) { _ = d.host.Close() },
	} {
		t.Run(cause, func(t *testing.T) {
			d := fixtureWithHost(t, "NVT", "half_duplex", "true")
			d.run("file send %q", scratchFile(t, "one\n5 €\n"))
			d.host.Expect("one\r\n")
			stop(d)
			if err := d.try("wait file").Err(); err == nil || !strings.Contains(err.Error(), "line 2") || !strings.Contains(err.Error(), cause) {
				t.Errorf("got %v", err)
			}
			d.wantRows("one", "")
		})
	}
}

func TestFilesAndLogsAreRefusedWithTheReason(t *testing.T) {
	nvt, form := fixtureWithHost(t, "NVT"), fixtureWithHost(t, "IBM-3179-2")
	missing := filepath.Join(t.TempDir(), "missing", "file")
	for _, c := range []struct {
		fixture    *fixture
		line, want string
	}{
		{form, fmt.Sprintf("file send %q", scratchFile(t, "x")), "line-mode"},
		{form, fmt.Sprintf("log both %q", missing), "line-mode"},
		{nvt, fmt.Sprintf("file send %q", missing), "missing"},
		{nvt, fmt.Sprintf("file send %q", scratchFile(t, strings.Repeat("x", 1<<20+1))), "1 MiB"},
		{nvt, fmt.Sprintf("log both %q", missing), "cannot write"},
		{nvt, "file resume", "no file"},
		{nvt, "file interrupt", "no file"},
		{nvt, "log all", "output, input"},
	} {
		if err := c.fixture.try("%s", c.line).Err(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v", c.line, err)
		}
	}
}

func TestLogMasksHiddenInput(t *testing.T) {
	t.Setenv("TOKEN", "t0ken")
	for content, want := range map[string]string{
		"output": "earlier\nName: Password: \nyour ***** is good\nbye",
		"input":  "earlier\nAda\n*******\nuse *****\n",
		"both":   "earlier\nName: Ada\nPassword: *******\n\nuse *****\nyour ***** is good\nbye",
	} {
		t.Run(content, func(t *testing.T) {
			d, log := fixtureWithHost(t, "NVT"), scratchFile(t, "earlier\n")
			if err := d.session.StopTrace(); err != nil { // the log must not rely on a trace's masking
				t.Fatal(err)
			}
			d.run("log %s %q", content, log)
			d.host.Send("\x1B[1mName: ")
			d.run("wait text \"Name:\"\ntype \"Ada\"\nkey transmit")
			d.host.Send("\xFF\xFB\x01Password: ")
			d.run("wait text \"Password:\"\ntype \"hunter2\"\nkey transmit")
			d.host.Send("\xFF\xFC\x01\r\n")
			d.until(func(v *app.View) bool { return v.Screen.Cursor == emulator.Position{Row: 3, Col: 1} })
			d.run("type \"use \"\ntype-env TOKEN\nkey transmit")
			d.host.Send("your t0")
			d.run(`wait text "your t0"`)
			d.host.Send("ken is good\r\nbye")
			d.run("wait text \"bye\"\nlog stop")
			if got, err := os.ReadFile(log); err != nil || string(got) != want {
				t.Errorf("the log holds %q (%v), want %q", got, err, want)
			}
		})
	}
}
