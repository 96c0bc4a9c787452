package config

import (
	"fmt"
	"image/color"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"vipterm/internal/phrase"
)

// ColourRole is a part of the screen whose colour a user can choose.
type ColourRole string

// The roles. The last nine are the colours that a host can ask for.
const (
	Background    ColourRole = "background"
	Text          ColourRole = "text"
	BoldText      ColourRole = "bold"
	InputText     ColourRole = "input"
	Cursor        ColourRole = "cursor"
	Selection     ColourRole = "selection"
	HostGreen     ColourRole = "green"
	HostWhite     ColourRole = "white"
	HostRed       ColourRole = "red"
	HostTurquoise ColourRole = "turquoise"
	HostYellow    ColourRole = "yellow"
	HostPink      ColourRole = "pink"
	HostBlue      ColourRole = "blue"
	HostViolet    ColourRole = "violet"
	HostBlack     ColourRole = "black"
)

// ColourRoles lists every role.
func ColourRoles() []ColourRole {
	return []ColourRole{
		Background, Text, BoldText, InputText, Cursor, Selection,
		HostGreen, HostWhite, HostRed, HostTurquoise, HostYellow, HostPink, HostBlue, HostViolet, HostBlack,
	}
}

// Colours are the colours that replace the theme's, each written #RRGGBB. An
// empty one keeps the theme's, also where the administrator has chosen another.
type Colours map[ColourRole]string

var colourPattern = regexp.MustCompile(`^#?([0-9A-Fa-f]{6})$`)

// ParseColour reads a colour written #RRGGBB. The # may be left out.
func ParseColour(text string) (color.RGBA, error) {
	match := colourPattern.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return color.RGBA{}, phrase.Errorf("%q is not a colour; write its red, green and blue in hexadecimal, such as #33ff66", text)
	}
	value, _ := strconv.ParseUint(match[1], 16, 24) // The pattern admits only such numbers.
	return color.RGBA{R: uint8(value >> 16), G: uint8(value >> 8), B: uint8(value), A: 0xff}, nil
}

// FormatColour writes a colour as [ParseColour] reads it.
func FormatColour(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func (c Colours) check() error {
	var names []string
	for _, role := range ColourRoles() {
		names = append(names, string(role))
	}
	for role, text := range c {
		if !slices.Contains(names, string(role)) {
			return phrase.Errorf("%q is not a choice; use one of %s", string(role), strings.Join(names, ", "))
		}
		if _, err := ParseColour(text); err != nil && text != "" {
			return err
		}
	}
	return nil
}
