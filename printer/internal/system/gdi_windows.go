package system

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"runtime"
	"sync"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/sys/windows"

	"vipterm/fonts"
	"vipterm/internal/phrase"
	"vipterm/printer/internal/layout"
	"vipterm/printer/internal/typeface"
)

var (
	gdi32            = windows.NewLazySystemDLL("gdi32.dll")
	addFont          = gdi32.NewProc("AddFontMemResourceEx")
	createDC         = gdi32.NewProc("CreateDCW")
	resetDC          = gdi32.NewProc("ResetDCW")
	deleteDC         = gdi32.NewProc("DeleteDC")
	startDoc         = gdi32.NewProc("StartDocW")
	endDoc           = gdi32.NewProc("EndDoc")
	abortDoc         = gdi32.NewProc("AbortDoc")
	startPage        = gdi32.NewProc("StartPage")
	endPage          = gdi32.NewProc("EndPage")
	getDeviceCaps    = gdi32.NewProc("GetDeviceCaps")
	getStockObject   = gdi32.NewProc("GetStockObject")
	selectObject     = gdi32.NewProc("SelectObject")
	deleteObject     = gdi32.NewProc("DeleteObject")
	createSolidBrush = gdi32.NewProc("CreateSolidBrush")
	createFont       = gdi32.NewProc("CreateFontW")
	setPolyFillMode  = gdi32.NewProc("SetPolyFillMode")
	setBkMode        = gdi32.NewProc("SetBkMode")
	setTextAlign     = gdi32.NewProc("SetTextAlign")
	setTextColor     = gdi32.NewProc("SetTextColor")
	polyPolygon      = gdi32.NewProc("PolyPolygon")
	extTextOut       = gdi32.NewProc("ExtTextOutW")
)

// value runs a function for its result, or one that cannot usefully fail.
//
//go:uintptrescapes
func value(proc *windows.LazyProc, args ...uintptr) uintptr {
	result, _, _ := proc.Call(args...)
	return result
}

// installFonts lends the embedded faces to GDI for the life of the process.
// Should that fail, GDI takes another fixed-pitch font, and the columns still hold.
var installFonts = sync.OnceFunc(func() {
	for _, file := range [][]byte{fonts.Regular(), fonts.Bold()} {
		var count uint32
		value(addFont, uintptr(unsafe.Pointer(&file[0])), uintptr(len(file)), 0, uintptr(unsafe.Pointer(&count)))
	}
})

// ToQueue draws the pages with GDI on a queue, or on the default one.
func (h Handover) ToQueue(ctx context.Context, queue string) error {
	if h.Job.Documents > 0 {
		return phrase.Errorf("the host sent a ready-made PDF, which Windows cannot print by itself")
	}
	runtime.LockOSThread() // a device context belongs to one thread
	defer runtime.UnlockOSThread()
	installFonts()
	s, err := h.open(queue)
	if err != nil {
		return err
	}
	defer s.close()
	dc, _, err := createDC.Call(0, uintptr(unsafe.Pointer(s.name)), 0, 0)
	if dc == 0 {
		return fmt.Errorf("%s: %w", createDC.Name, err)
	}
	defer value(deleteDC, dc)
	if err := h.Commit(); err != nil {
		return err
	}
	docInfo := struct {
		size                   int32
		name, output, dataType *uint16
		flags                  uint32
	}{name: s.title}
	docInfo.size = int32(unsafe.Sizeof(docInfo))
	if err := call(startDoc, dc, uintptr(unsafe.Pointer(&docInfo))); err != nil {
		return err
	}
	canvas := &canvas{dc: dc, mode: s.deviceMode()}
	if err := h.Job.Draw(ctx, canvas.page); err != nil {
		value(abortDoc, dc)
		return err
	}
	return call(endDoc, dc)
}

// Offsets in DEVMODEW.
const modeFields, modeOrientation = 72, 76

// deviceMode returns the printer's DEVMODEW, or nil.
func (s *spooler) deviceMode() []byte {
	const outBuffer = 2
	size := int32(value(documentProps, 0, s.handle, uintptr(unsafe.Pointer(s.name)), 0, 0, 0))
	if size < modeOrientation+2 {
		return nil
	}
	mode := make([]byte, size)
	if call(documentProps, 0, s.handle, uintptr(unsafe.Pointer(s.name)), uintptr(unsafe.Pointer(&mode[0])), 0, outBuffer) != nil {
		return nil
	}
	return mode
}

// canvas maps a drawing's points to the printer's dots.
type canvas struct {
	dc                        uintptr
	mode                      []byte
	orientation               uint16
	scaleX, scaleY, left, top float64
}

func (c *canvas) page(d *layout.Drawing) error {
	const transparent, winding, baseline, nullPen = 1, 2, 24, 8
	c.turn(d.Width > d.Height)
	if err := call(startPage, c.dc); err != nil {
		return err
	}
	c.fit(d)
	value(setBkMode, c.dc, transparent)
	value(setPolyFillMode, c.dc, winding)
	value(setTextAlign, c.dc, baseline)
	value(selectObject, c.dc, value(getStockObject, nullPen))
	for _, b := range d.Boxes {
		right, bottom := b.X+max(b.Width, 1/c.scaleX), b.Y+max(b.Height, 1/c.scaleY)
		c.fill(b.Color, []typeface.Contour{{{X: b.X, Y: b.Y}, {X: right, Y: b.Y}, {X: right, Y: bottom}, {X: b.X, Y: bottom}}})
	}
	for _, shape := range d.Shapes {
		c.fill(shape.Color, shape.Contours)
	}
	for _, text := range d.Texts {
		if err := c.text(text); err != nil {
			return err
		}
	}
	return call(endPage, c.dc)
}

func (c *canvas) turn(landscape bool) {
	orientation := uint16(1)
	if landscape {
		orientation = 2
	}
	if c.mode != nil && orientation != c.orientation {
		c.orientation = orientation
		c.mode[modeFields] |= 1 // DM_ORIENTATION
		binary.LittleEndian.PutUint16(c.mode[modeOrientation:], orientation)
		value(resetDC, c.dc, uintptr(unsafe.Pointer(&c.mode[0])))
	}
}

// fit shrinks the drawing if the printer's paper is smaller than the profile's.
func (c *canvas) fit(d *layout.Drawing) {
	const dpiX, dpiY, width, height, offsetX, offsetY = 88, 90, 110, 111, 112, 113
	measure := func(index uintptr) float64 { return float64(int32(value(getDeviceCaps, c.dc, index))) }
	perPointX, perPointY := measure(dpiX)/72, measure(dpiY)/72
	shrink := min(1, measure(width)/perPointX/d.Width, measure(height)/perPointY/d.Height)
	c.scaleX, c.scaleY, c.left, c.top = perPointX*shrink, perPointY*shrink, measure(offsetX), measure(offsetY)
}

func (c *canvas) x(x float64) int32 { return int32(math.Round(x*c.scaleX - c.left)) }
func (c *canvas) y(y float64) int32 { return int32(math.Round(y*c.scaleY - c.top)) }

func colorRef(c layout.Color) uintptr { return uintptr(c.R) | uintptr(c.G)<<8 | uintptr(c.B)<<16 }

// use selects a new brush or font, and returns the function that disposes of it.
func (c *canvas) use(object uintptr) func() {
	previous := value(selectObject, c.dc, object)
	return func() {
		value(selectObject, c.dc, previous)
		value(deleteObject, object)
	}
}

func (c *canvas) fill(color layout.Color, contours []typeface.Contour) {
	var points, counts []int32
	for _, contour := range contours {
		for _, p := range contour {
			points = append(points, c.x(p.X), c.y(p.Y))
		}
		counts = append(counts, int32(len(contour)))
	}
	defer c.use(value(createSolidBrush, colorRef(color)))()
	value(polyPolygon, c.dc, uintptr(unsafe.Pointer(&points[0])), uintptr(unsafe.Pointer(&counts[0])), uintptr(len(counts)))
}

func (c *canvas) text(t layout.Text) error {
	if t.Invisible {
		return nil
	}
	const defaultCharset, trueTypeOnly, fixedModern = 1, 7, 0x31
	weight, italic := uintptr(400), uintptr(0)
	if t.Bold {
		weight = 700
	}
	if t.Italic {
		italic = 1
	}
	face, _ := windows.UTF16PtrFromString("DejaVu Sans Mono") // fails only on a NUL
	height, width := -int32(math.Round(t.Size*c.scaleY)), int32(math.Round(t.Advance*c.scaleX))
	defer c.use(value(createFont, uintptr(height), uintptr(width), 0, 0, weight, italic, 0, 0,
		defaultCharset, trueTypeOnly, 0, 0, fixedModern, uintptr(unsafe.Pointer(face))))()

	units, steps := make([]uint16, len(t.Runes)), make([]int32, len(t.Runes))
	for i, r := range t.Runes {
		if r > 0xFFFF {
			r = utf8.RuneError
		}
		units[i], steps[i] = uint16(r), c.x(t.X+float64(i+1)*t.Advance)-c.x(t.X+float64(i)*t.Advance)
	}
	value(setTextColor, c.dc, colorRef(t.Color))
	return call(extTextOut, c.dc, uintptr(c.x(t.X)), uintptr(c.y(t.Y)), 0, 0,
		uintptr(unsafe.Pointer(&units[0])), uintptr(len(units)), uintptr(unsafe.Pointer(&steps[0])))
}
