package screen

import (
	"vipterm/internal/config"
	"vipterm/ui/internal/paint"
)

// OptionsFor returns how preferences, and a profile's theme if it has one, show a screen.
func OptionsFor(p *config.Preferences, theme string) Options {
	if theme == "" {
		theme = p.Theme
	}
	options := Options{
		Theme: paint.FindTheme(theme), Cursor: paint.Block, CursorBlink: p.CursorBlink, Blink: p.Blink, Ruler: p.Ruler, Hotspots: p.Hotspots,
	}
	switch p.Cursor {
	case "underline":
		options.Cursor = paint.Underline
	case "bar":
		options.Cursor = paint.Bar
	}
	return options
}
