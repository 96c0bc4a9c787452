package dialogs

import (
	"image"
	"image/draw"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"vipterm/printer"
	"vipterm/ui/internal/palette"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/widgets"
)

// preview shows one page of a print job.
type preview struct {
	view           fyne.CanvasObject
	widgets        *widgets.Factory
	spool          *printer.Spool
	image          *canvas.Image
	problem, count *widget.Label
	back, forward  *widgets.Button

	job     printer.Job
	page    int
	drawing bool // one page at a time, however fast the user goes
}

func newPreview(k *widgets.Factory, spool *printer.Spool) *preview {
	p := &preview{widgets: k, spool: spool, image: &canvas.Image{FillMode: canvas.ImageFillContain}, problem: widgets.Note(""), count: widget.NewLabel("")}
	p.problem.Alignment = fyne.TextAlignCenter
	p.back = k.IconButton("", theme.NavigateBackIcon(), func() { p.turn(p.page - 1) })
	p.forward = k.IconButton("", theme.NavigateNextIcon(), func() { p.turn(p.page + 1) })
	desk := canvas.NewRectangle(palette.Current().Control)
	desk.CornerRadius = 6
	paper := container.NewStack(desk, widgets.Pad(p.image, 8, 8, 8, 8), container.NewVBox(layout.NewSpacer(), p.problem, layout.NewSpacer()))
	p.view = widgets.Between(nil, paper, container.NewCenter(container.NewHBox(p.back, p.count, p.forward)))
	return p
}

func (p *preview) key(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyLeft:
		p.back.Press()
	case fyne.KeyRight:
		p.forward.Press()
	default:
	}
}

func (p *preview) show(job printer.Job) {
	if job.ID != p.job.ID {
		p.page = 1
	}
	p.job = job
	p.turn(p.page)
}

func (p *preview) turn(page int) {
	p.page = page
	p.back.SetEnabled(page > 1)
	p.forward.SetEnabled(page < p.job.Pages)
	if p.job.ID == "" {
		p.count.SetText(tr.T("No preview"))
		p.display(nil, nil)
		return
	}
	p.count.SetText(tr.T("Page %d of %d", page, max(p.job.Pages, page)))
	if p.drawing {
		return
	}
	p.drawing = true
	id := p.job.ID
	var picture image.Image
	p.widgets.Background(func() (err error) {
		if picture, err = p.spool.Preview(id, page); err == nil {
			picture = printedPart(picture)
		}
		return err
	}, func(err error) {
		if p.drawing = false; id != p.job.ID || page != p.page {
			p.turn(p.page)
		} else {
			p.display(picture, err)
		}
	})
}

// printedPart cuts the blank paper from around a page's text, which then shows larger.
func printedPart(page image.Image) image.Image {
	const dark = 0xc000 // green bars are lighter
	paper := page.Bounds()
	var inked image.Rectangle
	for y := paper.Min.Y; y < paper.Max.Y; y += 2 {
		for x := paper.Min.X; x < paper.Max.X; x += 2 {
			if _, green, _, _ := page.At(x, y).RGBA(); green < dark {
				inked = inked.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if inked.Empty() {
		return page
	}
	// The top left corner stays, so that the text keeps its place on the page.
	margin, least := paper.Dx()/25, paper.Dx()/2
	part := image.NewRGBA(image.Rect(0, 0, max(inked.Max.X+margin, least), max(inked.Max.Y+margin, least)).Intersect(paper))
	draw.Draw(part, part.Rect, page, part.Rect.Min, draw.Src)
	return part
}

func (p *preview) display(picture image.Image, err error) {
	if p.problem.SetText(""); err != nil {
		p.problem.SetText(tr.Error(err))
	}
	p.image.Image, p.image.Hidden = picture, picture == nil
	p.image.Refresh()
}
