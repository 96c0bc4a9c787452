package profiles

import (
	"vipterm/emulator"
)

func lineModeKeys() []Key {
	return []Key{
		key("rows", "Rows", "The height of the screen.", number(func(p *Profile) *int { return &p.Terminal.Rows }, 2, 255)),
		key("cols", "Columns", "The width of the screen.", number(func(p *Profile) *int { return &p.Terminal.Cols }, 2, 255)),
		key("echo", "Echo", "Which side shows what you type. The automatic setting lets the host decide.",
			choice(func(p *Profile) *emulator.Echo { return &p.Terminal.Echo }, emulator.EchoAuto, emulator.EchoLocal, emulator.EchoRemote)),
		key("half_duplex", "Half duplex", "Lock the keyboard after each line until the host has answered.",
			boolean(func(p *Profile) *bool { return &p.Terminal.HalfDuplex })),
		key("control_character", "Control character", "The character that introduces a control code. Leave empty for none.",
			checked(func(p *Profile) *string { return &p.Terminal.ControlCharacter }, oneCharacter)),
	}
}
