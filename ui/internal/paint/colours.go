package paint

import (
	"image/color"
	"math"

	"vipterm/emulator"
	"vipterm/internal/config"
)

var hostRoles = map[config.ColourRole]emulator.Color{
	config.HostGreen: emulator.Green, config.HostWhite: emulator.White, config.HostRed: emulator.Red,
	config.HostTurquoise: emulator.Turquoise, config.HostYellow: emulator.Yellow, config.HostPink: emulator.Pink,
	config.HostBlue: emulator.Blue, config.HostViolet: emulator.Violet, config.HostBlack: emulator.Black,
}

// With returns the theme with a user's own colours in place of its own.
func (t Theme) With(colours config.Colours) Theme {
	for role, text := range colours {
		chosen, err := config.ParseColour(text)
		if err != nil {
			continue // An empty text keeps the theme's colour.
		}
		*t.slot(role) = chosen
		if role == config.Background {
			t.Light = Contrast(chosen, RGB(0x000000)) > Contrast(chosen, RGB(0xffffff))
		}
	}
	return t
}

// Colour returns the colour that the theme gives to a role.
func (t Theme) Colour(role config.ColourRole) color.RGBA {
	if host, ok := hostRoles[role]; ok {
		return t.HostColor(host)
	}
	return *t.slot(role)
}

func (t *Theme) slot(role config.ColourRole) *color.RGBA {
	switch role {
	case config.Background:
		return &t.Background
	case config.Text:
		return &t.Text
	case config.BoldText:
		return &t.Bold
	case config.InputText:
		return &t.Input
	case config.Cursor:
		return &t.Cursor
	case config.Selection:
		return &t.Selection
	default:
		return &t.Host[hostRoles[role]]
	}
}

// Contrast returns the contrast ratio of two colours as WCAG 2 defines it, from 1 to 21.
func Contrast(a, b color.RGBA) float64 {
	first, second := relativeLuminance(a)+0.05, relativeLuminance(b)+0.05
	return max(first, second) / min(first, second)
}

func relativeLuminance(c color.RGBA) float64 {
	linear := func(channel uint8) float64 {
		value := float64(channel) / 255
		if value > 0.04045 {
			return math.Pow((value+0.055)/1.055, 2.4)
		}
		return value / 12.92
	}
	return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B)
}
