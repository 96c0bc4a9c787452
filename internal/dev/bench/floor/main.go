// Floor is the least that a Fyne terminal could cost: a window holding one
// raster. It repaints all of it at each key and at each line of standard input.
package main

import (
	"bufio"
	"flag"
	"image"
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/canvas"
)

func main() {
	width, height := flag.Int("width", 800, "in pixels"), flag.Int("height", 600, "in pixels")
	flag.Parse()

	picture, shade := image.NewRGBA(image.Rectangle{}), byte(0x40)
	raster := canvas.NewRaster(func(w, h int) image.Image {
		if picture.Rect.Size() != image.Pt(w, h) {
			picture = image.NewRGBA(image.Rect(0, 0, w, h))
		}
		for filled := copy(picture.Pix, []byte{shade, shade, shade, 0xFF}); filled < len(picture.Pix); {
			filled += copy(picture.Pix[filled:], picture.Pix[:filled])
		}
		return picture
	})
	raster.ScaleMode = canvas.ImageScalePixels
	change := func() {
		shade ^= 0x80
		raster.Refresh()
	}

	window := app.New().NewWindow("floor")
	window.SetPadded(false)
	window.SetContent(raster)
	window.Resize(fyne.NewSize(float32(*width), float32(*height)))
	window.Canvas().SetOnTypedRune(func(rune) { change() })
	go func() {
		for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
			fyne.Do(change)
		}
	}()
	window.ShowAndRun()
}
