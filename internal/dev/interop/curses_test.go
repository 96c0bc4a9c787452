//go:build unix

package interop_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/google/go-cmp/cmp"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/internal/dev/mockhost"
	"vipterm/tnvip"
)

// cursesStep is some typing, then a key, then text that shows that both have had their effect.
type cursesStep struct {
	text  string
	key   emulator.Action
	shows string
}

var cursesPrograms = []struct {
	command []string
	steps   []cursesStep
}{
	{
		[]string{"dialog", "--no-shadow", "--title", "Orders", "--yesno", "Enter an order?", "8", "60", "--inputbox", "Customer name", "10", "50"},
		[]cursesStep{
			{shows: "Yes"}, {key: emulator.Transmit, shows: "Cancel"}, {text: "Sample Ltd", key: emulator.Backspace, shows: "Sample Lt  "},
		},
	},
	{
		[]string{"dialog", "--no-shadow", "--checklist", "Products", "14", "40", "4", "a", "Widget", "off", "b", "Gadget", "off"},
		[]cursesStep{{shows: "Gadget"}, {key: emulator.Down, shows: "Gadget"}, {text: " ", shows: "[*] b"}},
	},
	{
		[]string{"vim", "-u", "NONE", "-i", "NONE", "-N", "-n", "-c", "set ruler notimeout", "lines.txt"},
		[]cursesStep{
			{shows: "1,1"}, {key: emulator.Down, shows: "2,1"}, {text: "5Gdd", shows: "line 024"},
			{text: "Oopened\x1bh", shows: "opened"}, {text: "jdwAend\x1bh", shows: "end"},
			{text: "\x06", shows: "line 044"}, {text: "\x19\x19", shows: "line 020"}, {text: "Gzt", shows: "~"},
		},
	},
	{
		[]string{"less", "-M", "lines.txt"},
		[]cursesStep{
			{shows: "lines 1-"}, {text: "jjj", shows: "lines 4-"}, {text: "kk", shows: "lines 2-"},
			{text: "/line 060", key: emulator.Transmit, shows: "lines 60-"}, {text: "G", shows: "(END)"}, {text: "g", shows: "lines 1-"},
		},
	},
}

// TestCursesProgramsLookAsUnderTmux runs real programs with Bull's own terminfo
// entries, and takes tmux's picture of the same program as the truth.
func TestCursesProgramsLookAsUnderTmux(t *testing.T) {
	for _, terminal := range []struct{ model, terminfo, setup string }{
		{"VIP7804", "vip", "\x1bk\x1bm"}, // the entry takes character mode and echoplex for granted
		{"DKU7105", "dku7102", ""},
	} {
		for _, program := range cursesPrograms {
			t.Run(terminal.terminfo+" "+program.command[0], func(t *testing.T) {
				setup := terminal.setup + terminfoSetup(t, terminal.terminfo)
				dir := cursesFolder(t, "tmux", program.command[0])
				reference := startTmux(t, dir, program.command)
				d := fixtureWithHost(t, terminal.model)
				bridgeToPty(t, d, dir, terminal.terminfo, setup, program.command)
				for _, step := range program.steps {
					step.enter(t, d, reference)
					step.compare(t, d, reference)
				}
				if view := d.session.View(); view.Unknown != 0 {
					t.Errorf("unknown commands: %q", view.UnknownRecent)
				}
			})
		}
	}
}

func terminfoSetup(t *testing.T, name string) (setup string) {
	if exec.Command("tput", "-T", name, "clear").Run() != nil {
		t.Skipf("tput does not know the terminal %s; install ncurses-term", name)
	}
	for _, capability := range []string{"is1", "is2", "is3"} {
		text, _ := exec.Command("tput", "-T", name, capability).Output() // an entry need not have all three
		setup += string(text)
	}
	return setup
}

// cursesFolder holds the text to show. Its path is short enough for a socket.
func cursesFolder(t *testing.T, tools ...string) string {
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
	dir, err := os.MkdirTemp("", "curses")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	var text strings.Builder
	for n := 1; n <= 100; n++ {
		fmt.Fprintf(&text, "line %03d\t%s\n", n, strings.Repeat("=", n*7%64))
	}
	if err := os.WriteFile(filepath.Join(dir, "lines.txt"), []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

func cursesEnvironment(dir string, more ...string) []string {
	return append(more, "PATH="+os.Getenv("PATH"), "HOME="+dir, "LESSHISTFILE=-")
}

// tmuxServer runs one tmux command on a private server, and returns its output.
type tmuxServer func(args ...string) string

func startTmux(t *testing.T, dir string, command []string) tmuxServer {
	run := func(args ...string) string {
		cmd := exec.Command("tmux", slices.Concat([]string{"-u", "-f", os.DevNull, "-S", filepath.Join(dir, "tmux")}, args)...)
		cmd.Dir, cmd.Env = dir, cursesEnvironment(dir, "LC_ALL=C.UTF-8")
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("tmux %q: %v: %s", args, err, out)
		}
		return string(out)
	}
	run(slices.Concat([]string{"new-session", "-d", "-x", "80", "-y", "24"}, command)...)
	t.Cleanup(func() { run("kill-server") })
	return run
}

// bridgeToPty makes the fixture's host a TNVIP server for a program on a pseudo-terminal.
func bridgeToPty(t *testing.T, d *fixture, dir, terminfo, setup string, command []string) {
	conn, err := tnvip.Accept(d.host)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Env = dir, cursesEnvironment(dir, "LC_ALL=C", "TERM="+terminfo)
	tty, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatal(err)
	}
	var pumps sync.WaitGroup
	pumps.Go(func() {
		buffer := make([]byte, 1024)
		n, err := copy(buffer, setup), error(nil)
		for err == nil && conn.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.Data, Data: buffer[:n]}) == nil {
			n, err = tty.Read(buffer)
		}
	})
	pumps.Go(func() {
		for event, err := conn.Next(); err == nil; event, err = conn.Next() {
			_, _ = tty.Write(event.Data) // a lost key shows in the comparison
		}
	})
	t.Cleanup(func() {
		_, _, _ = cmd.Process.Kill(), cmd.Wait(), d.host.Close()
		pumps.Wait()
		_ = tty.Close()
	})
}

func (step cursesStep) enter(t *testing.T, d *fixture, reference tmuxServer) {
	var inputs []app.Input
	if step.text != "" {
		inputs = append(inputs, app.Text(step.text))
		reference("send-keys", "-l", step.text)
	}
	if step.key != "" {
		inputs = append(inputs, app.Key(step.key))
		reference("send-keys", map[emulator.Action]string{"transmit": "Enter", "down": "Down", "backspace": "C-h"}[step.key])
	}
	for _, input := range inputs {
		if err := d.session.Do(input); err != nil {
			t.Fatal(err)
		}
	}
}

// compare waits until both screens show the step and agree. tmux has no event for a change, so it is asked again.
func (step cursesStep) compare(t *testing.T, d *fixture, reference tmuxServer) {
	t.Helper()
	var want []string
	agrees := func(v *app.View) bool {
		return strings.Contains(strings.Join(want, "\n"), step.shows) && slices.Equal(trimmedRows(v.Screen.Lines()), want)
	}
	for deadline := time.Now().Add(mockhost.Patience / 2); ; {
		want = trimmedRows(strings.Split(strings.TrimSuffix(reference("capture-pane", "-p"), "\n"), "\n"))
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		view, err := d.session.Wait(ctx, agrees)
		if cancel(); err == nil {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("after %+v (-tmux +ours):\n%s\ntmux shows %q", step, cmp.Diff(want, trimmedRows(view.Screen.Lines())), want)
		}
	}
}
