package chrome

import (
	"image/color"
	"math"
	"strings"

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
	lineHeight   = 16
	heightStep   = 40 // that of a bar, which a notice then covers wholly or not at all
	buttonHeight = 28
)

// Notice is a message with buttons that floats over the window and never takes the keyboard.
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

// Fit returns the size that the notice takes within a limit, and whether all its text then shows.
// Sizes are multiples of 10, which are whole pixels at every scale.
func (n *Notice) Fit(limit fyne.Size) (size fyne.Size, whole bool) {
	limit.Width = float32(math.Floor(float64(min(limit.Width, n.ink.width(n.text)+n.frame()+11))/10) * 10)
	lines := n.lines(limit)
	height := (len(lines)*lineHeight + gap + heightStep - 1) / heightStep * heightStep
	last := lines[len(lines)-1]
	return fyne.NewSize(limit.Width, min(float32(height), limit.Height)), last != "" && strings.HasSuffix(n.text, last)
}

func (n *Notice) buttonWidth(item *Item) float32 {
	if item.Kind == Flat {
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

func (n *Notice) lines(size fyne.Size) []string {
	return n.ink.wrap(n.text, size.Width-n.frame(), int(size.Height-gap)/lineHeight)
}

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
	lines := n.lines(n.Size())
	for i, line := range lines {
		p.write(line, noticeIndent, (area.h+float32(2*i+1-len(lines))*lineHeight)/2, p.theme.Text)
	}
	return p.theme.Raised
}
