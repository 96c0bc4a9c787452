//go:build linux

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"vipterm/internal/dev/mockhost"
)

// machine is the Windows that Wine provides. Its paths are those that Linux sees.
type machine struct {
	*testing.T
	installer string
	home      string
	installed string
}

func newMachine(t *testing.T) machine {
	installer := os.Getenv(installerVariable)
	if installer == "" {
		t.Skip(`"make wine" runs this test`)
	}
	homes, _ := filepath.Glob(filepath.Join(os.Getenv("WINEPREFIX"), "drive_c/users/*/AppData/Local"))
	if len(homes) != 1 {
		t.Fatalf("the prefix has the users %q", homes)
	}
	return machine{T: t, installer: installer, home: filepath.Join(homes[0], "../.."), installed: filepath.Join(homes[0], "Programs/vipterm")}
}

// step runs a subtest, and ends the test if that fails, since later steps build on it.
func (m machine) step(name string, run func(machine)) {
	if !m.Run(name, func(t *testing.T) {
		sub := m
		sub.T = t
		run(sub)
	}) {
		m.FailNow()
	}
}

func (m machine) must(err error) {
	m.Helper()
	if err != nil {
		m.Fatal(err)
	}
}

func (m machine) program(name string) string { return filepath.Join(m.installed, name) }

// windowsPath converts a path in the prefix.
func windowsPath(path string) string {
	_, onDrive, _ := strings.Cut(path, "/drive_c")
	return "C:" + strings.ReplaceAll(onDrive, "/", `\`)
}

// start runs a Windows program, and returns a function that waits for its output and exit status.
func (m machine) start(args ...string) (wait func() (output string, status int)) {
	m.Helper()
	file, err := os.CreateTemp(m.TempDir(), "output") // Wine's services would keep a pipe open.
	m.must(err)
	defer file.Close()
	ctx, cancel := context.WithTimeout(m.Context(), 3*time.Minute)
	m.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, "wine", args...)
	cmd.Stdout, cmd.Stderr = file, file
	m.must(cmd.Start())
	return func() (string, int) {
		_ = cmd.Wait() // The status tells.
		return m.read(file.Name()), cmd.ProcessState.ExitCode()
	}
}

// wine runs a Windows program that must succeed.
func (m machine) wine(args ...string) string {
	m.Helper()
	output, status := m.start(args...)()
	if status != 0 {
		m.Fatalf("%q ended with %d: %s", args, status, output)
	}
	return output
}

// linux runs a Linux program that must succeed.
func (m machine) linux(name string, args ...string) string {
	m.Helper()
	ctx, cancel := context.WithTimeout(m.Context(), 2*mockhost.Patience)
	defer cancel()
	output, err := exec.CommandContext(ctx, name, args...).CombinedOutput()
	if err != nil {
		m.Fatalf("%s %q: %v: %s", name, args, err, output)
	}
	return string(output)
}

func (m machine) read(path string) string {
	m.Helper()
	data, err := os.ReadFile(path)
	m.must(err)
	return string(data)
}

// write makes a file in the user's folder, and returns its Windows path.
func (m machine) write(name, text string) string {
	m.Helper()
	path := filepath.Join(m.home, name)
	m.must(os.MkdirAll(filepath.Dir(path), 0o700))
	m.must(os.WriteFile(path, []byte(text), 0o600))
	return windowsPath(path)
}

func (m machine) expect(text, part string) {
	m.Helper()
	if !strings.Contains(text, part) {
		m.Fatalf("there is no %q in:\n%s", part, text)
	}
}

// await polls, for changes that other programs make without a sign.
func (m machine) await(what string, done func() bool) {
	m.Helper()
	for deadline := time.Now().Add(2 * mockhost.Patience); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			m.Fatalf("there is still no %s", what)
		}
	}
}

func (m machine) awaitFile(pattern string) string {
	m.Helper()
	var found []string
	m.await(pattern, func() bool {
		found, _ = filepath.Glob(pattern)
		return len(found) > 0
	})
	return found[0]
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// focusWindow waits for a window whose title matches, and gives it the keyboard.
func (m machine) focusWindow(title string) {
	m.Helper()
	m.linux("xdotool", "search", "--sync", "--onlyvisible", "--name", title, "windowactivate", "--sync")
}

// pressReturnUntilGone presses Return until no window has the title. Wine drops
// a key that comes while it is still activating a window, and gives no sign when it is ready.
func (m machine) pressReturnUntilGone(title string) {
	m.Helper()
	var pressed time.Time
	m.await("answer to Return", func() bool {
		if exec.CommandContext(m.Context(), "xdotool", "search", "--onlyvisible", "--name", title).Run() != nil {
			return true
		}
		if time.Since(pressed) > 5*time.Second {
			m.linux("xdotool", "key", "Return")
			pressed = time.Now()
		}
		return false
	})
}

// startPrinter runs a private CUPS with one queue, which Wine offers as the
// default printer. It returns the folder in which CUPS keeps each job's data.
func (m machine) startPrinter() (jobs string) {
	socket := os.Getenv("CUPS_SERVER")
	dir := filepath.Join(filepath.Dir(socket), "cups")
	m.must(os.Chmod(filepath.Dir(socket), 0o755)) // CUPS runs its filters as another user.
	var files string
	for _, key := range []string{"ServerRoot", "RequestRoot", "TempDir", "CacheDir", "StateDir"} {
		m.must(os.MkdirAll(filepath.Join(dir, key), 0o755))
		files += fmt.Sprintln(key, filepath.Join(dir, key))
	}
	for _, key := range []string{"AccessLog", "ErrorLog", "PageLog", "Printcap"} {
		files += fmt.Sprintln(key, filepath.Join(dir, key))
	}
	settings := "Listen " + socket + "\nBrowsing No\nPreserveJobFiles Yes\n<Policy default>\n<Limit All>\nOrder deny,allow\n</Limit>\n</Policy>\n"
	settingsPath, filesPath := filepath.Join(dir, "ServerRoot/cupsd.conf"), filepath.Join(dir, "ServerRoot/cups-files.conf")
	m.must(os.WriteFile(settingsPath, []byte(settings), 0o644))
	m.must(os.WriteFile(filesPath, []byte(files+"FileDevice Yes\n"), 0o644))
	cupsd := exec.CommandContext(m.Context(), "cupsd", "-f", "-c", settingsPath, "-s", filesPath)
	m.must(cupsd.Start())
	m.Cleanup(func() { _ = cupsd.Wait() })
	m.awaitFile(socket)
	m.linux("lpadmin", "-p", "Laser", "-E", "-v", "file:///dev/null", "-m", "drv:///sample.drv/generic.ppd", "-o", "PageSize=A4")
	m.linux("lpadmin", "-d", "Laser")
	return filepath.Join(dir, "RequestRoot")
}
