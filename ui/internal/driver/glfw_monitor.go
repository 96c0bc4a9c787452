//go:build (linux || windows) && cgo

package driver

import (
	"image"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// border is the thickness of the frame that the desktop puts around the window.
type border struct{ left, top, right, bottom int }

// sameMonitor compares monitors, for which the binding makes a new wrapper each time.
func sameMonitor(a, b *glfw.Monitor) bool { return a != nil && b != nil && *a == *b }

func monitorBounds(monitor *glfw.Monitor) image.Rectangle {
	mode := monitor.GetVideoMode()
	if mode == nil {
		return image.Rectangle{}
	}
	return image.Rect(0, 0, mode.Width, mode.Height).Add(image.Pt(monitor.GetPos()))
}

// bounds returns the window's inside, on the desktop.
func (p *glfwPlatform) bounds() image.Rectangle {
	return image.Rectangle{Max: image.Pt(p.handle.GetSize())}.Add(image.Pt(p.handle.GetPos()))
}

// followMonitor notes the monitor that holds the middle of the window.
func (p *glfwPlatform) followMonitor() {
	monitors := glfw.GetMonitors()
	if !p.window.visible || len(monitors) == 1 && sameMonitor(monitors[0], p.monitor) {
		return
	}
	bounds := p.bounds()
	middle := bounds.Min.Add(bounds.Size().Div(2))
	for _, monitor := range monitors {
		if middle.In(monitorBounds(monitor)) && !sameMonitor(monitor, p.monitor) {
			p.monitor = monitor
			p.window.rescale()
			return
		}
	}
}

// usableArea returns where on the desktop the window's inside may lie, or an empty rectangle.
func (p *glfwPlatform) usableArea() image.Rectangle {
	if p.monitor == nil {
		return image.Rectangle{}
	}
	if p.border == nil { // For a hidden window, this waits for the window manager.
		p.border = &border{}
		p.border.left, p.border.top, p.border.right, p.border.bottom = p.handle.GetFrameSize()
	}
	x, y, width, height := p.monitor.GetWorkarea()
	area := image.Rectangle{
		Min: image.Pt(x+p.border.left, y+p.border.top),
		Max: image.Pt(x+width-p.border.right, y+height-p.border.bottom),
	}
	if area.Empty() {
		return image.Rectangle{}
	}
	return area
}

func (p *glfwPlatform) workArea() image.Point { return p.usableArea().Size() }

func (p *glfwPlatform) center() {
	if area := p.usableArea(); !area.Empty() {
		corner := area.Min.Add(area.Size().Sub(p.window.canvas.pixels).Div(2))
		p.handle.SetPos(corner.X, corner.Y)
	}
}

func (p *glfwPlatform) resize(size image.Point) { p.handle.SetSize(size.X, size.Y) }

func (p *glfwPlatform) limit(smallest, largest image.Point) {
	if largest == (image.Point{}) {
		largest = image.Pt(glfw.DontCare, glfw.DontCare)
	}
	p.handle.SetSizeLimits(smallest.X, smallest.Y, largest.X, largest.Y)
}

func (p *glfwPlatform) setMaximized(maximized bool) {
	if maximized {
		p.handle.Maximize()
	} else {
		p.handle.Restore()
	}
}

// setFullScreen fills the window's own monitor, in its current video mode.
func (p *glfwPlatform) setFullScreen(full bool) {
	if !full {
		if back := p.windowed; !back.Empty() {
			p.handle.SetMonitor(nil, back.Min.X, back.Min.Y, back.Dx(), back.Dy(), glfw.DontCare)
		}
		return
	}
	if p.monitor == nil {
		return
	}
	if mode := p.monitor.GetVideoMode(); mode != nil {
		p.windowed = p.bounds()
		p.handle.SetMonitor(p.monitor, 0, 0, mode.Width, mode.Height, mode.RefreshRate)
	}
}
