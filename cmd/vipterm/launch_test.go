//go:build linux

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"vipterm/internal/dev/mockhost"
)

func (d *desktop) preferences() string {
	data, _ := os.ReadFile(filepath.Join(d.home, ".config/vipterm/preferences.toml"))
	return string(data)
}

// windowCount asks the window manager, which has no window but vipterm's.
func (d *desktop) windowCount() int {
	return strings.Count(d.run("xprop", "-root", "_NET_CLIENT_LIST"), "0x")
}

func (d *desktop) windowProperty(window, name string) string {
	return d.run("xprop", "-id", window, name)
}

func TestSecondLaunchRaisesTheWindowAndConnectsNothingTwice(t *testing.T) {
	d := newDesktop(t).startX()
	d.need("xprop")
	d.startOpenbox()
	orders, payroll := mockhost.Listen(t), mockhost.Listen(t)
	d.configure("profiles/Orders.toml", fmt.Sprintf("host = %q\nmailbox = 'DESK1'\nconnect_at_start = true", orders.Address()))
	d.launch("Orders - vipterm")
	first := orders.Accept().Negotiate("VIP7804@DESK1")
	window := d.window("Orders - vipterm")
	d.xdotool("windowminimize --sync " + window)

	d.run(binary())
	d.until("the window is in front", func() bool {
		active, _ := d.command("xdotool", "getactivewindow").Output()
		return strings.TrimSpace(string(active)) == window
	})
	d.run(binary(), "--profile", "Orders")

	// The trace's name is relative to the second launch's folder.
	traced := d.command(binary(), "--model", "DKU7105", "--trace", "payroll.trace", payroll.Address())
	traced.Dir = d.home
	d.must(traced.Run())
	payroll.Accept().Negotiate("DKU7105").Show("PAYROLL")
	d.until("the trace holds the screen", func() bool {
		trace, _ := os.ReadFile(filepath.Join(d.home, "payroll.trace"))
		return strings.Contains(string(trace), "PAYROLL")
	})
	if count := d.windowCount(); count != 1 {
		t.Errorf("there are %d windows", count)
	}

	// The next connection that the host sees is this one, so the launches above made none.
	d.background(d.command(binary(), "--new-window", "--profile", "Orders", "--mailbox", "DESK2"))
	orders.Accept().Negotiate("VIP7804@DESK2")
	d.until("there is a second window", func() bool { return d.windowCount() == 2 })
	first.Sync()
}

func TestNeitherACrashedNorAFrozenWindowBlocksTheNextStart(t *testing.T) {
	d := newDesktop(t).startX()
	crashed := d.connect()
	d.must(crashed.program.Process.Kill())
	_ = crashed.program.Wait()

	frozen := d.connect()
	d.must(frozen.program.Process.Signal(syscall.SIGSTOP))
	defer func() { d.must(frozen.program.Process.Signal(syscall.SIGCONT)) }()
	host := mockhost.Listen(t)
	d.background(d.command(binary(), host.Address()))
	host.Accept().Negotiate("VIP7804")
}

func TestWindowComesBackMaximisedAfterAKillAndThenRestoresItsSize(t *testing.T) {
	d := newDesktop(t).startX()
	d.need("xprop")
	d.startOpenbox()
	program := d.launch("vipterm")
	window := d.window("vipterm")
	d.xdotool("windowsize --sync " + window + " 640 400")
	d.until("the size is saved", func() bool { return strings.Contains(d.preferences(), "width = 640") })
	d.run("wmctrl", "-i", "-r", window, "-b", "add,maximized_vert,maximized_horz")
	d.until("the state is saved", func() bool { return strings.Contains(d.preferences(), "maximized = true") })
	d.must(program.Process.Kill())
	_ = program.Wait()
	d.until("the window has gone", func() bool { return d.windowCount() == 0 })

	d.launch("vipterm")
	window = d.window("vipterm")
	d.until("it is maximised", func() bool { return strings.Contains(d.windowProperty(window, "_NET_WM_STATE"), "MAXIMIZED_VERT") })
	d.run("wmctrl", "-i", "-r", window, "-b", "remove,maximized_vert,maximized_horz")
	d.until("it has its old size", func() bool { return strings.Contains(d.run("xdotool", "getwindowgeometry", window), "640x400") })
}

func TestBellInAMinimisedWindowAsksForAttention(t *testing.T) {
	d := newDesktop(t).startX()
	d.need("xprop")
	d.startOpenbox()
	h := d.connect()
	window := d.window(terminalTitle)
	d.xdotool("windowminimize --sync " + window)
	d.until("it asks for attention", func() bool {
		h.show("\a")
		return strings.Contains(d.windowProperty(window, "_NET_WM_STATE"), "DEMANDS_ATTENTION")
	})
}
