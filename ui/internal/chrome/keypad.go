package chrome

import (
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2"
)

const (
	keyRow       = 30
	keySpacing   = 4
	keypadMargin = 5
)

// Keypad is rows of keys that fill its width. A [Divider] starts a new row.
type Keypad struct {
	surface
}

// NewKeypad returns a keypad without keys.
func NewKeypad(ink *Ink) *Keypad {
	k := &Keypad{}
	k.init(ink, k)
	return k
}

// Height returns the height that the keys need in a width.
func (k *Keypad) Height(width float32) float32 {
	return float32(len(k.rows(width)))*keyRow + 2*keypadMargin
}

func (k *Keypad) keyWidth(item *Item) float32 { return k.ink.width(item.Text) + 2*gap + keySpacing }

// rows returns the index of the first item of each row. The rows of a group
// are about equally full.
func (k *Keypad) rows(width float32) []int {
	width -= 2 * keypadMargin
	var starts []int
	for next := 0; next < len(k.items); {
		starts = append(starts, next)
		if k.items[next].Kind == Divider {
			next++
		}
		next += k.rowLength(k.items[next:], width)
	}
	return starts
}

// rowLength returns how many of the first keys make a row.
func (k *Keypad) rowLength(keys []Item, width float32) int {
	if end := slices.IndexFunc(keys, func(key Item) bool { return key.Kind == Divider }); end >= 0 {
		keys = keys[:end]
	}
	var total, used float32
	for i := range keys {
		total += k.keyWidth(&keys[i])
	}
	share := total / float32(math.Ceil(float64(total/max(width, 1))))
	for i := range keys {
		w := k.keyWidth(&keys[i])
		if i > 0 && (used+w > width || used > share) {
			return i
		}
		used += w
	}
	return len(keys)
}

func (k *Keypad) arrange(size fyne.Size) []spot {
	spots := make([]spot, len(k.items))
	starts := append(k.rows(size.Width), len(k.items))
	for row := range len(starts) - 1 {
		first, end := starts[row], starts[row+1]
		if k.items[first].Kind == Divider {
			first++
		}
		spare := size.Width - 2*keypadMargin
		for i := first; i < end; i++ {
			spare -= k.keyWidth(&k.items[i])
		}
		x := float32(keypadMargin)
		for i := first; i < end; i++ {
			cell := box{x, keypadMargin + float32(row)*keyRow, k.keyWidth(&k.items[i]) + spare/float32(end-first), keyRow}
			spots[i] = spot{k.items[i], cell.inset(keySpacing/2, keySpacing/2)}
			x += cell.w
		}
	}
	return spots
}

func (k *Keypad) ground(p *pen, area box) color.RGBA {
	p.fill(area, p.theme.Bar)
	p.fill(box{0, 0, area.w, 1}, p.theme.Line)
	return p.theme.Bar
}
