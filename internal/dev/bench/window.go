//go:build linux

package main

import (
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"slices"
	"time"
)

// client is vipterm's window with the terminal that its host sees.
type client struct {
	window
	terminal
}

func (b *bench) openClient(args ...string) client {
	h := listen()
	defer h.Close()
	check(os.RemoveAll(b.path("config")))
	w := b.open("vipterm$", b.path("vipterm"), append(args, h.address())...)
	return client{w, h.acceptTerminal()}
}

func (d client) close() {
	d.stop()
	_ = d.socket.Close()
}

func (b *bench) openFormClient() client {
	d := b.openClient()
	d.show(form7800(0))
	d.confirm()
	b.display.awaitRest(d.area)
	return d
}

func (b *bench) openFloor(size image.Point) window {
	return b.open("^floor$", b.path("floor"), "-width", fmt.Sprint(size.X), "-height", fmt.Sprint(size.Y))
}

func (b *bench) windowSize() image.Point {
	d := b.openClient()
	defer d.close()
	return d.area.Size()
}

// middle is a band across a window, clear of its bars.
func middle(area image.Rectangle) image.Rectangle {
	centre := area.Min.Y + area.Dy()/2
	return image.Rect(area.Min.X+area.Dx()/8, centre-20, area.Max.X-area.Dx()/8, centre+20)
}

func (b *bench) startUp() []row {
	size := b.windowSize()
	first := func(w window) float64 {
		w.stop()
		return milliseconds(w.firstFrame)
	}
	ms := medians(3*b.runs,
		func() float64 {
			d := b.openClient()
			defer d.socket.Close()
			return first(d.window)
		},
		func() float64 { return first(b.openFloor(size)) },
		func() float64 { return first(b.open("x3270", "x3270", "-model", "2")) })
	return []row{{
		"Start to first frame", fmt.Sprintf("%.0f ms: %.2f times the floor (%.0f ms); x3270 %.0f ms", ms[0], ms[0]/ms[1], ms[1], ms[2]),
		"1.25 times the floor", ms[0] <= 1.25*ms[1],
	}}
}

// frameCost returns the CPU milliseconds of one change, with each drawn before the next is made.
func (b *bench) frameCost(w window, change func(n uint64)) float64 {
	const warmUp, frames = 10, 60
	var before time.Duration
	for n := range uint64(warmUp + frames) {
		if n == warmUp {
			before = cpuTime(w.Process.Pid)
		}
		b.display.awaitChange(middle(w.area), func() { change(n + 1) })
		time.Sleep(5 * time.Millisecond) // for the rest of the frame to reach the screen
	}
	return milliseconds(cpuTime(w.Process.Pid)-before) / frames
}

func (b *bench) fullScreens() []row {
	size := b.windowSize()
	ms := medians(b.runs,
		func() float64 {
			d := b.openFormClient()
			defer d.close()
			return b.frameCost(d.window, func(n uint64) { d.show(form7800(n)) })
		},
		func() float64 {
			w := b.openFloor(size)
			defer w.stop()
			return b.frameCost(w, func(uint64) { w.say("\n") })
		})
	return []row{{
		"CPU for a full-screen change", fmt.Sprintf("%.1f ms: %.2f times the floor (%.1f ms)", ms[0], ms[0]/ms[1], ms[1]),
		"1.3 times the floor", ms[0] <= 1.3*ms[1],
	}}
}

// keyDelays types at random moments and returns the sorted milliseconds until the top of the window changes.
func (b *bench) keyDelays(w window) []float64 {
	const keys = 70 // less than a row
	keyboard := b.start("xdotool", "-")
	defer keyboard.stop()
	b.display.awaitRest(w.area)
	top := image.Rect(w.area.Min.X, w.area.Min.Y, w.area.Max.X, w.area.Min.Y+w.area.Dy()/4)
	var delays []float64
	for range keys {
		delays = append(delays, milliseconds(b.display.awaitChange(top, func() { keyboard.say("key --delay 0 x\n") })))
		time.Sleep(60*time.Millisecond + rand.N(17*time.Millisecond))
	}
	slices.Sort(delays)
	return delays
}

func (b *bench) keyToPixels() []row {
	const tick = 1000.0 / 60
	size := b.windowSize()
	delay := func(w window) float64 {
		defer w.stop()
		return median(b.keyDelays(w))
	}
	ms := medians(b.runs,
		func() float64 {
			d := b.openClient()
			defer d.socket.Close()
			return delay(d.window)
		},
		func() float64 { return delay(b.openFloor(size)) },
		func() float64 { return delay(b.open("^peer$", "xterm", "-T", "peer", "-e", "cat")) })
	return []row{{
		"Key to pixels", fmt.Sprintf("%.1f ms; the floor, which draws in its key handler's tick, %.1f ms; xterm %.1f ms", ms[0], ms[1], ms[2]),
		"the same tick: within half a tick of the floor", ms[0] < ms[1]+tick/2,
	}}
}

func (b *bench) idle() []row {
	const period = 5 * time.Second
	size, drawn := b.windowSize(), false
	load := func(w window) float64 {
		before := cpuTime(w.Process.Pid)
		drawn = b.display.drawnDuring(w.area, func() { time.Sleep(period) }) || drawn
		return 100 * float64(cpuTime(w.Process.Pid)-before) / float64(period)
	}
	percent := medians(b.runs,
		func() float64 {
			d := b.openFormClient()
			defer d.close()
			return load(d.window)
		},
		func() float64 {
			w := b.openFloor(size)
			defer w.stop()
			b.display.awaitRest(w.area)
			return load(w)
		})
	return []row{{
		"Idle, connected", fmt.Sprintf("%s; %.2f %% of a core, the floor %.2f %%", map[bool]string{true: "frames drawn", false: "no frames"}[drawn], percent[0], percent[1]),
		"no frames; within half a point", !drawn && percent[0] <= percent[1]+0.5,
	}}
}

// residentWithTabs returns the window's MiB once every tab has a full history.
func (b *bench) residentWithTabs(tabs int) float64 {
	const screens = 320
	h := listen()
	defer h.Close()
	check(os.RemoveAll(b.path("config")))
	for n := range tabs {
		b.write(fmt.Sprintf("config/vipterm/profiles/tab%d.toml", n), fmt.Sprintf("host = %q\nconnect_at_start = true\n", h.address()))
	}
	w := b.open("vipterm$", b.path("vipterm"))
	defer w.stop()
	for range tabs {
		t := h.acceptTerminal()
		defer t.socket.Close()
		for n := range uint64(screens) {
			t.show(form7800(n))
			t.confirm()
		}
	}
	b.display.awaitRest(w.area)
	return residentMiB(w.Process.Pid, "VmRSS")
}

func (b *bench) memory() []row {
	const further = 10
	size := b.windowSize()
	mib := medians(b.runs,
		func() float64 { return b.residentWithTabs(1) },
		func() float64 { return b.residentWithTabs(1 + further) },
		func() float64 {
			w := b.openFloor(size)
			defer w.stop()
			b.display.awaitRest(w.area)
			return residentMiB(w.Process.Pid, "VmRSS")
		})
	over, perTab := mib[0]-mib[2], (mib[1]-mib[0])/further
	return []row{{
		"Memory", fmt.Sprintf("%.0f MiB over the floor (%.0f MiB); %.1f MiB for each further tab", over, mib[2], perTab),
		"40 MiB; 3 MiB", over <= 40 && perTab <= 3,
	}}
}
