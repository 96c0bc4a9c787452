//go:build linux

package main

import (
	"fmt"
	"image"
	"os"
	"strings"
	"time"
)

// The two builds of the window, by their paths in the benchmark's folder.
const (
	ownDriver   = "vipterm"
	stockDriver = "opengl/vipterm"
)

// window is a program with its window on the display.
type window struct {
	process
	area       image.Rectangle
	firstFrame time.Duration
}

// open starts a program on the empty display, and gives its window the focus.
func (b *bench) open(title, name string, args ...string) window {
	d := b.display
	poll(time.Millisecond, func() bool { return !d.showsAnything() })
	var w window
	w.firstFrame = timed(func() {
		w.process = b.start(name, args...)
		poll(500*time.Microsecond, d.showsAnything)
	})
	id := strings.Fields(b.run("xdotool", "search", "--sync", "--onlyvisible", "--name", title))[0]
	var x, y, width, height int
	must(fmt.Sscanf(b.run("xdotool", "windowfocus", id, "getwindowgeometry", "--shell", id),
		"WINDOW=%s\nX=%d\nY=%d\nWIDTH=%d\nHEIGHT=%d", &id, &x, &y, &width, &height))
	w.area = image.Rect(x, y, x+width, y+height).Intersect(d.bounds)
	return w
}

// openXterm starts xterm at its fastest: with its bitmap font, and skipping frames in a flood.
func (b *bench) openXterm(command ...string) window {
	options := []string{"-T", "peer", "-bg", "#101010", "-fg", "white", "-xrm", "XTerm*fastScroll: true", "-e"}
	return b.open("^peer$", "xterm", append(options, command...)...)
}

// openVipterm starts one of the builds for a new user, who has only the given files in the configuration folder.
func (b *bench) openVipterm(build string, files map[string]string, args ...string) window {
	check(os.RemoveAll(b.path("config")))
	for name, content := range files {
		b.write("config/vipterm/"+name, content)
	}
	return b.open("vipterm$", b.path(build), args...)
}

// client is vipterm's window with the terminal that its host sees.
type client struct {
	window
	terminal
}

func (b *bench) openClient(build string, args ...string) client {
	h := listen()
	defer h.Close()
	return client{b.openVipterm(build, nil, append(args, h.address())...), h.acceptTerminal()}
}

func (c client) close() {
	c.stop()
	_ = c.socket.Close()
}

// openFormClient returns a client that rests on a form.
func (b *bench) openFormClient(build string) client {
	c := b.openClient(build)
	c.show(form7800(0))
	c.confirm()
	b.display.awaitRest(c.area)
	return c
}

// openProfileEditor opens vipterm's longest dialog, which starts with the caret in a text box.
func (b *bench) openProfileEditor(w window) {
	b.display.awaitRest(w.area)
	b.display.awaitChange(w.area, func() { b.run("xdotool", "key", "ctrl+n") })
	time.Sleep(2 * time.Second) // With the stock driver the caret blinks, so the window never rests.
}

// middle is a band across a window, clear of its bars.
func middle(area image.Rectangle) image.Rectangle {
	centre := area.Min.Y + area.Dy()/2
	return image.Rect(area.Min.X+area.Dx()/8, centre-20, area.Max.X-area.Dx()/8, centre+20)
}
