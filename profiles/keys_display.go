package profiles

import (
	"vipterm/internal/config"
)

func displayKeys() []Key {
	return []Key{
		key("color", "Profile colour", "Marks the tab and the window, so that production looks different from test.",
			choice(func(p *Profile) *string { return &p.Color }, "", "red", "orange", "yellow", "green", "blue", "purple", "grey")),
		key("theme", "Theme", "The screen's colours. The default is the theme in your preferences.",
			choice(func(p *Profile) *string { return &p.Theme }, append([]string{""}, config.Themes()...)...)),
	}
}
