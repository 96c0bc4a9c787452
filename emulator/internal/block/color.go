package block

import "vipterm/emulator"

// palette is a colour mode of the DKU7211, which makes colours of renditions.
type palette struct {
	// colors is indexed by the sum of 1 for low intensity, 2 for underline and 4 for blink.
	colors [8]emulator.Color
	// replaced are the renditions that show only as their colour.
	replaced emulator.Style
}

var sevenColors = [8]emulator.Color{
	emulator.White, emulator.Turquoise, emulator.Green, emulator.Red,
	emulator.Yellow, emulator.Blue, emulator.Violet, emulator.Black,
}

// palettes has no entry for [emulator.Monochrome]. In a mode of four colours,
// the rendition that makes no colour shows as itself.
var palettes = map[emulator.ColorMode]*palette{
	emulator.Color7Q: {sevenColors, emulator.Dim | emulator.Underline | emulator.Blink},
	emulator.Color7G: {sevenColors, 0},
	emulator.Color4A: {[8]emulator.Color{
		emulator.White, emulator.Turquoise, emulator.Green, emulator.Red,
		emulator.White, emulator.Turquoise, emulator.Green, emulator.Red,
	}, emulator.Dim | emulator.Underline},
	emulator.Color4B: {[8]emulator.Color{
		emulator.White, emulator.Turquoise, emulator.White, emulator.Turquoise,
		emulator.Green, emulator.Red, emulator.Green, emulator.Red,
	}, emulator.Dim | emulator.Blink},
}

// apply colours cells in place and returns them. A nil palette leaves them alone.
func (p *palette) apply(cells []emulator.Cell) []emulator.Cell {
	if p == nil {
		return cells
	}
	for i := range cells {
		c, index := &cells[i], 0
		if c.Style&emulator.Dim != 0 {
			index |= 1
		}
		if c.Style&emulator.Underline != 0 {
			index |= 2
		}
		if c.Style&emulator.Blink != 0 {
			index |= 4
		}
		c.Color = p.colors[index]
		c.Style &^= p.replaced
	}
	return cells
}
