// Package chrome is the window's bars, menus, keypad and notices.
//
// Each is one raster. Fyne redraws every object in every frame, and parses
// several fonts for its first label, so stock widgets here would cost more than
// the terminal itself. Its menu bar would also take the keyboard at a touch of Alt.
package chrome

import (
	"bytes"
	"image"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"github.com/fyne-io/oksvg"
	"github.com/srwiley/rasterx"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const (
	textSize  = 13
	iconSize  = 18
	maxCached = 512 // texts, since the cursor's position alone makes thousands
)

// TextCache measures and shapes text and icons for all the chrome of one window.
type TextCache struct {
	font     *sfnt.Font
	buffer   sfnt.Buffer
	advances map[rune]float32

	scale float32 // of the masks below
	face  font.Face
	texts map[string]*image.Alpha
	icons map[string]*image.Alpha
}

// NewTextCache returns a cache for the typeface of the dialogs.
func NewTextCache() (*TextCache, error) {
	parsed, err := opentype.Parse(theme.DefaultTextFont().Content())
	return &TextCache{font: parsed, advances: map[rune]float32{}}, err
}

// Used reports whether anything has been drawn.
func (k *TextCache) Used() bool { return k.scale != 0 }

func (k *TextCache) width(text string) float32 {
	var width float32
	for _, r := range text {
		advance, ok := k.advances[r]
		if !ok {
			index, _ := k.font.GlyphIndex(&k.buffer, r)
			exact, _ := k.font.GlyphAdvance(&k.buffer, index, fixed.I(textSize), font.HintingNone)
			advance = float32(exact) / 64
			k.advances[r] = advance
		}
		width += advance
	}
	return width
}

// shorten cuts text to a width, with an ellipsis.
func (k *TextCache) shorten(text string, width float32) string {
	if k.width(text) <= width+0.5 {
		return text
	}
	width -= k.width("…")
	if width < 0 {
		return ""
	}
	return text[:k.fitting(text, width)] + "…"
}

// shortenName cuts a name to a width in its middle, because names that begin
// alike, such as "Orders" and "Orders (2)", differ at their ends.
func (k *TextCache) shortenName(name string, width float32) string {
	const keptAtEnd = 5
	runes := []rune(name)
	cut := max(len(runes)-keptAtEnd, 0)
	start, end := string(runes[:cut]), string(runes[cut:])
	if k.width(end) > width/2 {
		return k.shorten(name, width)
	}
	return k.shorten(start, width-k.width(end)) + end
}

// fitting returns how many bytes of text fit in a width.
func (k *TextCache) fitting(text string, width float32) int {
	for i, r := range text {
		if width -= k.width(string(r)); width < 0 {
			return i
		}
	}
	return len(text)
}

// wrap breaks text into at most limit lines.
func (k *TextCache) wrap(text string, width float32, limit int) []string {
	var lines []string
	for len(lines) < limit-1 {
		end := k.fitting(text, width)
		if end == len(text) || end == 0 {
			break
		}
		if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 {
			end = space
		}
		lines, text = append(lines, text[:end]), strings.TrimLeft(text[end:], " ")
	}
	return append(lines, k.shorten(text, width))
}

func (k *TextCache) setScale(scale float32) {
	if scale != k.scale {
		k.scale, k.texts, k.icons = scale, map[string]*image.Alpha{}, map[string]*image.Alpha{}
		k.face, _ = opentype.NewFace(k.font, &opentype.FaceOptions{Size: textSize * float64(scale), DPI: 72})
	}
}

// text returns a mask whose origin is the start of the baseline.
func (k *TextCache) text(text string) *image.Alpha {
	mask, ok := k.texts[text]
	if !ok {
		em := int(textSize * k.scale)
		mask = image.NewAlpha(image.Rect(-1, -em-em/4, int(k.width(text)*k.scale)+3, em/2))
		drawer := font.Drawer{Dst: mask, Src: image.Opaque, Face: k.face}
		for _, r := range text {
			start := drawer.Dot.X
			drawer.DrawString(string(r))
			drawer.Dot.X = start + fixed.Int26_6(k.width(string(r))*k.scale*64)
		}
		if len(k.texts) >= maxCached {
			clear(k.texts)
		}
		k.texts[text] = mask
	}
	return mask
}

func (k *TextCache) icon(resource fyne.Resource) *image.Alpha {
	mask, ok := k.icons[resource.Name()]
	if !ok {
		size := int(math.Round(iconSize * float64(k.scale)))
		mask = image.NewAlpha(image.Rect(0, 0, size, size))
		if svg, err := oksvg.ReadIconStream(bytes.NewReader(resource.Content())); err == nil {
			svg.SetTarget(0, 0, float64(size), float64(size))
			svg.Draw(rasterx.NewDasher(size, size, rasterx.NewScannerGV(size, size, mask, mask.Rect)), 1)
		}
		k.icons[resource.Name()] = mask
	}
	return mask
}
