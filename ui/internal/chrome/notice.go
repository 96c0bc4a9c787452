package chrome

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"vipterm/ui/internal/look"
)

// Level is how much a notice matters.
type Level uint8

// The levels.
const (
	Info Level = iota
	Success
	Warning
	Failure
)

func (l Level) sign(t look.Theme) (fyne.Resource, color.RGBA) {
	switch l {
	case Success:
		return theme.ConfirmIcon(), t.Good
	case Warning:
		return theme.WarningIcon(), t.Warning
	case Failure:
		return theme.ErrorIcon(), t.Bad
	default:
		return theme.InfoIcon(), t.Accent
	}
}

const (
	noticeMargin = 12
	noticeIndent = noticeMargin + iconSize + 10
	lineHeight   = 20
	maxLines     = 6
	buttonHeight = 28
)

// Notice is a message with buttons that floats over the screen and never takes the keyboard.
type Notice struct {
	surface
	level Level
	text  string
}

// NewNotice returns an empty notice.
func NewNotice(ink *Ink) *Notice {
	n := &Notice{}
	n.init(ink, n)
	return n
}

// Say replaces the message.
func (n *Notice) Say(level Level, text string) {
	if level != n.level || text != n.text {
		n.level, n.text = level, text
		n.raster.Refresh()
	}
}

// Text returns the message.
func (n *Notice) Text() string { return n.text }

// Fit returns the size that the notice needs within a width.
func (n *Notice) Fit(limit float32) fyne.Size {
	width := min(limit, n.ink.width(n.text)+n.frame()+11)
	width = float32(math.Floor(float64(width)/10) * 10) // whole pixels at every scale
	return fyne.NewSize(width, float32(len(n.lines(width))+1)*lineHeight)
}

func (n *Notice) buttonWidth(item *Item) float32 {
	if item.Text == "" {
		return n.ink.itemWidth(item)
	}
	return n.ink.itemWidth(item) + padding
}

// frame returns the width of everything but the message.
func (n *Notice) frame() float32 {
	width := float32(noticeIndent + noticeMargin + gap)
	for i := range n.items {
		width += n.buttonWidth(&n.items[i]) + gap
	}
	return width
}

func (n *Notice) lines(width float32) []string { return n.ink.wrap(n.text, width-n.frame(), maxLines) }

func (n *Notice) arrange(size fyne.Size) []spot {
	spots := make([]spot, len(n.items))
	x := size.Width
	for i := len(spots) - 1; i >= 0; i-- {
		width := n.buttonWidth(&n.items[i])
		x -= width + gap
		spots[i] = spot{n.items[i], box{x, (size.Height - buttonHeight) / 2, width, buttonHeight}}
	}
	return spots
}

func (n *Notice) ground(p *pen, area box) color.RGBA {
	icon, tint := n.level.sign(p.theme)
	p.card(area, tint)
	p.sign(icon, noticeMargin, area.h/2, tint)
	for i, line := range n.lines(n.Size().Width) {
		p.write(line, noticeIndent, float32(i+1)*lineHeight, p.theme.Text)
	}
	return p.theme.Raised
}
