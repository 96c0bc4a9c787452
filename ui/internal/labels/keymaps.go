package labels

import (
	"vipterm/internal/term"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/tr"
)

// KeyMap returns the name under which the window shows a key map.
func KeyMap(name string) string {
	switch name {
	case keymap.Shared:
		return tr.T("Every terminal")
	case term.KeyMap(term.TNVIP):
		return tr.T("Bull terminals")
	case term.KeyMap(term.TN5250):
		return tr.T("IBM 5250 terminals")
	case term.KeyMap(term.Telnet):
		return tr.T("Line-mode terminals")
	case term.KeyMap(term.RawTCP):
		return tr.T("NETCRT terminals")
	default:
		return name
	}
}

// Decimal returns the name of a choice for the keypad's decimal key.
func Decimal(choice string) string {
	switch choice {
	case "comma":
		return tr.T("Types a comma")
	case "point":
		return tr.T("Types a point")
	default:
		return tr.T("Follows the keyboard's layout")
	}
}
