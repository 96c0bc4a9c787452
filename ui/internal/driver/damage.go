package driver

import (
	"bytes"
	"image"
	"slices"
)

// damage is the areas of a frame that must be drawn again. They may overlap.
type damage []image.Rectangle

// maxAreas is the number of areas beyond which one large area is cheaper.
const maxAreas = 32

// add joins the area with those that are so near that little is drawn in vain.
func (d *damage) add(area image.Rectangle) {
	if area.Empty() {
		return
	}
	full := len(*d) >= maxAreas
	for {
		i := slices.IndexFunc(*d, func(other image.Rectangle) bool {
			return full || pixelCount(area.Union(other)) <= (pixelCount(area)+pixelCount(other))*5/4
		})
		if i < 0 {
			break
		}
		area = area.Union((*d)[i])
		*d = slices.Delete(*d, i, i+1)
	}
	*d = append(*d, area)
}

func pixelCount(area image.Rectangle) int { return area.Dx() * area.Dy() }

// addDifferences adds the items that are new, gone or out of their former order.
func (d *damage) addDifferences(before, after []item) {
	for len(before) > 0 && len(after) > 0 && before[0] == after[0] {
		before, after = before[1:], after[1:]
	}
	index := make(map[item]int, len(before))
	for i, it := range before {
		index[it] = i
	}
	next := 0 // The items of before up to here are either matched or added.
	for _, it := range after {
		i, found := index[it]
		if !found || i < next {
			d.add(it.visible)
			continue
		}
		d.addItems(before[next:i])
		next = i + 1
	}
	d.addItems(before[next:])
}

func (d *damage) addItems(items []item) {
	for _, it := range items {
		d.add(it.visible)
	}
}

// copyChanges makes kept equal to fresh, which has the same size. It returns one
// area for each run of rows that differed.
func copyChanges(kept, fresh *image.RGBA) []image.Rectangle {
	const step = 8 * 4 // Rows are compared eight pixels at a time.
	var areas []image.Rectangle
	width := 4 * kept.Rect.Dx()
	for y := range kept.Rect.Dy() {
		to, from := kept.Pix[y*kept.Stride:][:width], fresh.Pix[y*fresh.Stride:][:width]
		if bytes.Equal(to, from) {
			continue
		}
		left, right := 0, width
		for left+step < right && [step]byte(to[left:]) == [step]byte(from[left:]) {
			left += step
		}
		for left < right-step && [step]byte(to[right-step:]) == [step]byte(from[right-step:]) {
			right -= step
		}
		copy(to[left:right], from[left:right])
		row := image.Rect(left/4, y, right/4, y+1)
		if last := len(areas) - 1; last >= 0 && areas[last].Max.Y == y {
			areas[last] = areas[last].Union(row)
		} else {
			areas = append(areas, row)
		}
	}
	return areas
}
