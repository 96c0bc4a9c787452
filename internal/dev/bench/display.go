//go:build linux

package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"os"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const (
	screenWidth, screenHeight = 1600, 1100
	bytesPerPixel             = 4
	patience                  = 2 * time.Minute
)

// display is an Xvfb whose pixels are mapped here, so that "drawn" means on the screen.
type display struct {
	server process
	number string
	pixels []byte
}

func (b *bench) screen() *display {
	if b.display != nil {
		return b.display
	}
	cmd := b.command("Xvfb", "-displayfd", "1", "-screen", "0", fmt.Sprintf("%dx%dx24", screenWidth, screenHeight),
		"-fbdir", b.dir, "-nolisten", "tcp", "-noreset", "-nocursor")
	announcement := must(cmd.StdoutPipe())
	check(cmd.Start())
	b.display = &display{server: process{Cmd: cmd}}
	b.display.number = strings.TrimSpace(must(bufio.NewReader(announcement).ReadString('\n')))

	file := must(os.OpenFile(b.path("Xvfb_screen0"), os.O_RDWR, 0))
	defer file.Close()
	xwd := must(unix.Mmap(int(file.Fd()), 0, int(must(file.Stat()).Size()), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED))
	b.display.pixels = xwd[len(xwd)-screenWidth*screenHeight*bytesPerPixel:] // after the header and the colour map
	b.run("xdotool", "mousemove", fmt.Sprint(screenWidth-1), fmt.Sprint(screenHeight-1))
	return b.display
}

func (d *display) name() string {
	if d == nil {
		return ""
	}
	return ":" + d.number
}

func (d *display) stop() {
	if d != nil {
		_ = d.server.Process.Signal(syscall.SIGTERM) // so that it removes its socket
		_ = d.server.Wait()
	}
}

func (d *display) at(x, y int) []byte {
	return d.pixels[(y*screenWidth+x)*bytesPerPixel:][:bytesPerPixel]
}

// litShare returns the share of sampled pixels of an area that have a colour brighter than level.
func (d *display) litShare(area image.Rectangle, level byte) float64 {
	const step = 13
	lit, all := 0.0, 0.0
	for y := area.Min.Y; y < area.Max.Y; y += step {
		for x := area.Min.X; x < area.Max.X; x += step {
			if pixel := d.at(x, y); max(pixel[0], pixel[1], pixel[2]) > level {
				lit++
			}
			all++
		}
	}
	return lit / all
}

// digest changes when the area does.
func (d *display) digest(area image.Rectangle) (sum uint32) {
	for y := area.Min.Y; y < area.Max.Y; y += 4 {
		sum = crc32.Update(sum, crc32.IEEETable, d.pixels[(y*screenWidth+area.Min.X)*bytesPerPixel:][:area.Dx()*bytesPerPixel])
	}
	return sum
}

// drawnDuring reports whether a frame covered the area meanwhile, even an identical one.
func (d *display) drawnDuring(area image.Rectangle, wait func()) bool {
	const marker = 0x00123456
	centre := area.Min.Add(area.Size().Div(2))
	binary.LittleEndian.PutUint32(d.at(centre.X, centre.Y), marker)
	wait()
	return binary.LittleEndian.Uint32(d.at(centre.X, centre.Y)) != marker
}

// awaitChange runs cause and returns the time until the area changes.
func (d *display) awaitChange(area image.Rectangle, cause func()) time.Duration {
	before := d.digest(area)
	return timed(func() {
		cause()
		poll(500*time.Microsecond, func() bool { return d.digest(area) != before })
	})
}

// awaitRest returns once nothing has been drawn for a while.
func (d *display) awaitRest(area image.Rectangle) {
	poll(0, func() bool { return !d.drawnDuring(area, func() { time.Sleep(700 * time.Millisecond) }) })
}

var wholeScreen = image.Rect(0, 0, screenWidth, screenHeight)

// poll is the only way to wait for pixels, which raise no event.
func poll(interval time.Duration, done func() bool) {
	for deadline := time.Now().Add(patience); !done(); time.Sleep(interval) {
		if time.Now().After(deadline) {
			check(errors.New("the screen did not change as expected"))
		}
	}
}

// window is a program with its window on the display.
type window struct {
	process
	area       image.Rectangle
	firstFrame time.Duration
}

// open starts a program on the empty display, and gives its window the focus.
func (b *bench) open(title, name string, args ...string) window {
	d := b.screen()
	poll(time.Millisecond, func() bool { return d.litShare(wholeScreen, 0) == 0 })
	var w window
	w.firstFrame = timed(func() {
		w.process = b.start(name, args...)
		poll(2*time.Millisecond, func() bool { return d.litShare(wholeScreen, 0) > 0 })
	})
	id := strings.Fields(b.run("xdotool", "search", "--sync", "--onlyvisible", "--name", title))[0]
	var x, y, width, height int
	must(fmt.Sscanf(b.run("xdotool", "windowfocus", id, "getwindowgeometry", "--shell", id),
		"WINDOW=%s\nX=%d\nY=%d\nWIDTH=%d\nHEIGHT=%d", &id, &x, &y, &width, &height))
	w.area = image.Rect(x, y, x+width, y+height).Intersect(wholeScreen)
	return w
}
