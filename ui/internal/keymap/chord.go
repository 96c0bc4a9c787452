// Package keymap says which keys do what.
package keymap

import (
	"slices"
	"strings"
)

// Modifiers is a set of modifier keys.
type Modifiers uint8

// The modifiers.
const (
	Ctrl Modifiers = 1 << iota
	Alt
	Shift
	Super // Command on macOS
)

var modifierNames = []string{"Ctrl", "Alt", "Shift", "Super"}

// Chord is a key with the modifiers held.
type Chord struct {
	Key       string // one of the named keys, or the upper-case character on the key
	Modifiers Modifiers
}

var namedKeys = []string{
	"Enter", "KeypadEnter", "Esc", "Tab", "Space", "Backspace", "Insert", "Delete", "Home", "End", "PageUp", "PageDown",
	"Up", "Down", "Left", "Right", "Pause", "PrintScreen", "Menu", "RightCtrl",
	"F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "F10", "F11", "F12",
}

// String returns the chord as preferences spell it, such as Ctrl+Shift+F1.
func (c Chord) String() string {
	var text strings.Builder
	for i, name := range modifierNames {
		if c.Modifiers&(1<<i) != 0 {
			text.WriteString(name + "+")
		}
	}
	return text.String() + c.Key
}

// Parse reads a chord in any letter case, and reports whether it can be bound.
func Parse(text string) (Chord, bool) {
	var chord Chord
	for {
		name, rest, _ := strings.Cut(text, "+")
		i := index(modifierNames, name)
		if i < 0 {
			break
		}
		chord.Modifiers, text = chord.Modifiers|1<<i, rest
	}
	chord.Key = strings.ToUpper(strings.TrimSpace(text))
	if i := index(namedKeys, text); i >= 0 {
		chord.Key = namedKeys[i]
	}
	return chord, chord.Bindable()
}

func index(names []string, name string) int {
	return slices.IndexFunc(names, func(candidate string) bool { return strings.EqualFold(candidate, strings.TrimSpace(name)) })
}

// Bindable reports whether the chord can have a command: it must not be a way
// to type a character. On Windows, AltGr arrives as Ctrl+Alt.
func (c Chord) Bindable() bool {
	if len(c.Key) == 1 || c.Key == "Space" {
		return c.Modifiers&^Shift != 0 && c.Modifiers&(Ctrl|Alt) != Ctrl|Alt
	}
	return slices.Contains(namedKeys, c.Key)
}

// Control returns the control character that the chord types on a character terminal.
func (c Chord) Control() (rune, bool) {
	switch {
	case c == Chord{Key: "Esc"}:
		return 0x1b, true
	case c == Chord{Key: "Space", Modifiers: Ctrl}:
		return 0, true
	case c.Modifiers == Ctrl && len(c.Key) == 1 && c.Key[0] >= 'A' && c.Key[0] <= '_':
		return rune(c.Key[0] - '@'), true
	default:
		return 0, false
	}
}
