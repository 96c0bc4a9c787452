//go:build linux

package main

import (
	"fmt"
	"image"
	"io"
	"math/rand/v2"
	"strings"
	"time"
)

const (
	scrollBytes  = 50_000_000
	linesPerSend = 50
)

// endOfScroll fills the screen with inverse blanks, which is how the last line is known to be drawn.
func endOfScroll(inverse string) string {
	return strings.Repeat(inverse+strings.Repeat(" ", 79)+"\r\n", 23)
}

// watchScroll waits for the inverse screen, and returns the longest time for which the window did not change.
func (b *bench) watchScroll(area image.Rectangle, sample func()) (stall time.Duration) {
	band := middle(area)
	last, changed := b.display.digest(band), time.Now()
	poll(4*time.Millisecond, func() bool {
		if now := b.display.digest(band); now != last {
			stall = max(stall, time.Since(changed))
			last = now
			changed = time.Now()
			sample()
		}
		return b.display.litShare(band, 0x70) > 0.9
	})
	return stall
}

func (b *bench) scrolling() []row {
	b.useScreen(desktopScreen)
	random := rand.New(rand.NewPCG(2, 1921))
	var text, wire strings.Builder
	for text.Len() < scrollBytes {
		wire.WriteString("\x60\x00  \x02")
		for range linesPerSend {
			line := randomText(random, 78) + "\r\n"
			text.WriteString(line)
			wire.WriteString(line)
		}
		wire.WriteString("\xff\xef")
	}
	wire.WriteString("\x60\x00  \x02" + endOfScroll("\x1bsI") + "\xff\xef")
	file := b.write("scroll.txt", text.String()+endOfScroll("\x1b[7m"))

	var stalls, growths []float64
	seconds := medians(b.runs,
		func() float64 {
			d := b.openClient(ownDriver, "--set", "roll=true")
			defer d.close()
			b.display.awaitRest(d.area)
			var resident []float64
			elapsed := timed(func() {
				go func() { _, _ = io.WriteString(d.socket, wire.String()) }() // a failure shows as a screen that never ends
				stall := b.watchScroll(d.area, func() { resident = append(resident, residentMiB(d.Process.Pid, "VmRSS")) })
				stalls = append(stalls, milliseconds(stall))
			})
			growths = append(growths, resident[len(resident)-1]-resident[len(resident)/2])
			return elapsed.Seconds()
		},
		func() float64 {
			w := b.openXterm("sh", "-c", `read go; stty -opost; cat "$1"; read end`, "sh", file)
			defer w.stop()
			b.run("xdotool", "key", "Return")
			return timed(func() { b.watchScroll(w.area, func() {}) }).Seconds()
		})
	ours, xterm, stall, growth := seconds[0], seconds[1], median(stalls), median(growths)
	return []row{{
		"50 MB of scrolling text",
		fmt.Sprintf("%.2f s: %.1f times as fast as xterm (%.2f s); at most %.0f ms between frames; memory %+.1f MiB over the second half", ours, xterm/ours, xterm, stall, growth),
		"3 times xterm; answering; memory flat", xterm >= 3*ours && stall < 250 && growth < 10,
	}}
}
