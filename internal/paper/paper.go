// Package paper reads paper sizes and distances as people write them, for the
// profile's keys and for the printer alike. Every length is in millimetres.
package paper

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"vipterm/internal/phrase"
)

// Inch is an inch in millimetres.
const Inch = 25.4

// The limits of a sheet's side, and of an offset in either direction.
const (
	minSide, maxSide = 10, 650
	maxOffset        = 200
)

// Size is a sheet. A label may be wider than it is high.
type Size struct {
	// Name is how a profile spells the size, such as legal or 4x6in.
	Name          string
	Width, Height float64
}

var standard = []Size{
	{"a4", 210, 297}, {"letter", 215.9, 279.4}, {"legal", 215.9, 355.6}, {"a5", 148, 210}, {"a3", 297, 420},
}

// Names lists the sizes that have a name.
func Names() []string {
	var names []string
	for _, size := range standard {
		names = append(names, size.Name)
	}
	return names
}

// IsCustom reports whether the size is given by its sides.
func (s Size) IsCustom() bool { return customSize.MatchString(s.Name) }

// Custom returns the sheet with the given sides.
func Custom(width, height float64) Size {
	return Size{decimal(width) + "x" + decimal(height) + "mm", width, height}
}

var units = map[string]float64{"mm": 1, "cm": 10, "in": Inch, "pt": Inch / 72}

const (
	number = `([0-9]{1,4}(?:\.[0-9]*)?|\.[0-9]+)`
	unit   = `(mm|cm|in|pt)`
)

var (
	customSize = regexp.MustCompile(`^` + number + unit + `?x` + number + unit + `$`)
	offset     = regexp.MustCompile(`^([-+]?)` + number + unit + `?$`)
	spellings  = strings.NewReplacer(" ", "", "\u00a0", "", ",", ".", "×", "x", "−", "-", `"`, "in", "inches", "in", "inch", "in")
)

// ParseSize reads a name, or WIDTHxHEIGHT with a unit.
func ParseSize(text string) (Size, error) {
	spelled := spellings.Replace(strings.ToLower(text))
	for _, size := range standard {
		if size.Name == spelled {
			return size, nil
		}
	}
	match := customSize.FindStringSubmatch(spelled)
	if match == nil {
		return Size{}, phrase.Errorf("%q is not a paper size; use one of %s, or a width and height such as 100x150mm or 4x6in",
			text, "auto, "+strings.Join(Names(), ", "))
	}
	size := Size{Name: spelled, Width: length(match[1], cmp.Or(match[2], match[4])), Height: length(match[3], match[4])}
	if min(size.Width, size.Height) < minSide || max(size.Width, size.Height) > maxSide {
		return Size{}, phrase.Errorf("each side of the paper must be from %d to %d mm, which %q is not", minSide, maxSide, text)
	}
	return size, nil
}

// ParseOffset reads a distance that may be negative. A bare number is millimetres.
func ParseOffset(text string) (float64, error) {
	match := offset.FindStringSubmatch(spellings.Replace(strings.ToLower(text)))
	if match != nil {
		if distance := length(match[2], cmp.Or(match[3], "mm")); distance <= maxOffset {
			if match[1] == "-" && distance != 0 {
				return -distance, nil
			}
			return distance, nil
		}
	}
	return 0, phrase.Errorf("%q is not a distance of at most %d mm, such as 2.5mm, -0.1in or 6pt", text, maxOffset)
}

// FormatOffset is the inverse of [ParseOffset].
func FormatOffset(distance float64) string { return decimal(distance) + "mm" }

// length takes digits and a unit that a pattern has matched.
func length(digits, unit string) float64 {
	value, _ := strconv.ParseFloat(digits, 64)
	return rounded(value * units[unit])
}

func rounded(length float64) float64 { return math.Round(length*1000) / 1000 }

func decimal(length float64) string { return strconv.FormatFloat(rounded(length), 'f', -1, 64) }
