package driver

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"golang.org/x/image/draw"
)

// imageArea returns the pixels that an image takes, within the object's size.
func imageArea(picture *canvas.Image, corner fyne.Position, scale float32) image.Rectangle {
	if picture.Image == nil {
		return image.Rectangle{}
	}
	size := picture.Size()
	if isPlain(picture) && picture.FillMode != canvas.ImageFillStretch && picture.Aspect() > 0 {
		corner, size = fitAspect(corner, size, picture.Aspect())
	}
	return pixelArea(corner, size, scale)
}

// isPlain reports whether an image shows whole, neither cropped nor with round corners.
func isPlain(picture *canvas.Image) bool {
	return picture.FillMode != canvas.ImageFillCover && picture.CornerRadius == 0
}

// drawQuickly draws the objects that are too large or too often refreshed for Fyne's
// software painter: a page in the preview, and the shadows at the ends of a scroll.
// For all others it returns nil.
func drawQuickly(object fyne.CanvasObject, size image.Point) *image.RGBA {
	switch object := object.(type) {
	case *canvas.Image:
		if isPlain(object) {
			return stretch(object.Image, size, object.ScaleMode, object.Alpha())
		}
	case *canvas.LinearGradient:
		switch math.Mod(object.Angle, 180) {
		case 0:
			return stretch(object.Generate(1, size.Y), size, canvas.ImageScalePixels, 1)
		case 90:
			return stretch(object.Generate(size.X, 1), size, canvas.ImageScalePixels, 1)
		}
	}
	return nil
}

// stretch returns an image in the given size, faded to an alpha between 0 and 1.
func stretch(source image.Image, size image.Point, mode canvas.ImageScale, alpha float64) *image.RGBA {
	picture, from := image.NewRGBA(image.Rectangle{Max: size}), source.Bounds()
	var scaler draw.Scaler
	switch {
	case mode == canvas.ImageScalePixels || from.Size() == size:
		scaler = draw.NearestNeighbor
	case mode == canvas.ImageScaleSmooth && from.Dx() > size.X: // Shrinking must take in every pixel.
		scaler = draw.CatmullRom
	default:
		scaler = draw.ApproxBiLinear
	}
	scaler.Scale(picture, picture.Rect, source, from, draw.Src, nil)
	if alpha < 1 {
		for i, channel := range picture.Pix {
			picture.Pix[i] = byte(float64(channel) * max(alpha, 0))
		}
	}
	return picture
}
