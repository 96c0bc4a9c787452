package layout

import (
	"image"
	"image/draw"
	"sync"

	"vipterm/printer/internal/page"
)

// Letterhead is a picture or a PDF page that lies under every sheet.
type Letterhead struct {
	// Image is a picture, which is scaled to fit the sheet and set at its top centre.
	Image image.Image
	// JPEG, when not nil, is the file of Image, in grey or RGB. A PDF holds it unchanged.
	JPEG []byte

	// Objects, when not nil, makes this a PDF page, which only PDFs can show. It
	// returns the bodies of objects numbered from first. The first is a form
	// XObject of Width by Height points at the origin, which is set at the top
	// left of the sheet, and shrunk only if it is larger.
	Objects       func(first int) [][]byte
	Width, Height float64

	convert sync.Once
	picture *page.Picture
}

func (l *Letterhead) place(sheetWidth, sheetHeight float64) Box {
	if l.Objects != nil {
		scale := min(1, sheetWidth/l.Width, sheetHeight/l.Height)
		if scale > 0.995 { // Programs round the size of one paper differently.
			scale = 1
		}
		return Box{Width: l.Width * scale, Height: l.Height * scale}
	}
	width, height := float64(l.Image.Bounds().Dx()), float64(l.Image.Bounds().Dy())
	scale := min(sheetWidth/width, sheetHeight/height)
	return Box{X: (sheetWidth - width*scale) / 2, Width: width * scale, Height: height * scale}
}

// Picture returns Image as it looks on white paper, or nil for a PDF page.
func (l *Letterhead) Picture() *page.Picture {
	l.convert.Do(func() {
		if l.Image == nil {
			return
		}
		bounds := l.Image.Bounds()
		l.picture = page.NewPicture(bounds.Dx(), bounds.Dy(), true)
		row := image.NewRGBA(image.Rect(0, 0, bounds.Dx(), 1))
		for y := range bounds.Dy() {
			draw.Draw(row, row.Rect, image.White, image.Point{}, draw.Src)
			draw.Draw(row, row.Rect, l.Image, bounds.Min.Add(image.Pt(0, y)), draw.Over)
			dots := l.picture.Row(y)
			for x := range bounds.Dx() {
				copy(dots[3*x:], row.Pix[4*x:][:3])
			}
		}
	})
	return l.picture
}
