package keymap

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"vipterm/emulator"
)

// The presets.
const (
	Modern  = "modern"  // Enter transmits
	Classic = "classic" // Enter is new line; the keypad's Enter and the right Ctrl key transmit
)

// modern holds each command's keys, the one for menus first. Primary is the
// platform's shortcut key. No letter has one command with Ctrl and another with
// Ctrl+Shift, because character mode relies on the second standing for the first.
var modern = map[Command]string{
	Command(emulator.Transmit): "Enter KeypadEnter", Command(emulator.TransmitAll): "Ctrl+Shift+Enter",
	Command(emulator.Newline): "Shift+Enter Shift+KeypadEnter", Command(emulator.Reset): "Esc",
	Command(emulator.Tab): "Tab", Command(emulator.Backtab): "Shift+Tab",
	Command(emulator.Up): "Up", Command(emulator.Down): "Down", Command(emulator.Left): "Left", Command(emulator.Right): "Right",
	Command(emulator.Home): "Home", Command(emulator.End): "End",
	Command(emulator.PageUp): "PageUp", Command(emulator.PageDown): "PageDown",
	Command(emulator.Backspace): "Backspace Shift+Backspace", Command(emulator.Delete): "Delete", Command(emulator.Insert): "Insert",
	Command(emulator.EraseField): "Ctrl+Backspace", Command(emulator.EraseEOF): "Ctrl+Delete Ctrl+End",
	Command(emulator.EraseEOP): "Ctrl+Shift+End", Command(emulator.Clear): "Ctrl+Shift+Home",
	Command(emulator.InsertLine): "Ctrl+Shift+Insert", Command(emulator.DeleteLine): "Ctrl+Shift+Delete",
	Command(emulator.FieldExit): "Ctrl+Enter Ctrl+KeypadEnter", Command(emulator.FieldPlus): "Ctrl++", Command(emulator.FieldMinus): "Ctrl+-",
	Command(emulator.Dup): "Ctrl+D", Command(emulator.Attention): "Ctrl+G", Command(emulator.Break): "Ctrl+B Pause",
	Command(emulator.SystemRequest): "Shift+Esc", Command(emulator.Undo): "Primary+Z", Command(emulator.ScreenCopy): "Ctrl+P Primary+P",
	Command(emulator.SaveCopy): "Primary+S",

	Copy: "Primary+C Ctrl+Insert", CopyColumns: "Primary+Shift+X", Paste: "Primary+V Shift+Insert", SelectAll: "Primary+A",
	Profiles: "Primary+T", NewProfile: "Primary+N", Reconnect: "Primary+R", CloseTab: "Primary+W", Quit: "Primary+Q",
	NextTab: "Ctrl+Tab Ctrl+PageDown", PreviousTab: "Ctrl+Shift+Tab Ctrl+PageUp",
	History: "Ctrl+H Shift+PageUp", PrintJobs: "Primary+J", OpenPDF: "Primary+O", Macros: "Ctrl+M", Keypad: "Primary+K",
	Inspector: "Primary+I", FullScreen: "Alt+Enter", Preferences: "Primary+,",
	KeyHelp: "Ctrl+F1 Ctrl+Shift+F1", Menu: "Ctrl+F10 Ctrl+Shift+F10 Menu", // some desktops keep Ctrl+F-keys
}

// classic is what differs from modern.
var classic = map[Command]string{
	Command(emulator.Transmit): "KeypadEnter RightCtrl", Command(emulator.Newline): "Enter Shift+Enter",
	Command(emulator.EraseEOF): "End Ctrl+Delete", Command(emulator.End): "Ctrl+End",
	Command(emulator.Clear): "Pause Ctrl+Shift+Home", Command(emulator.Break): "Ctrl+B",
	Command(emulator.ScreenCopy): "Ctrl+P Primary+P PrintScreen",
}

// Map is a preset with the user's changes. A chord has one command at most.
type Map struct {
	preset map[Command][]Chord
	keys   map[Command][]Chord
}

// New returns a preset for an operating system, with the changes that [Map.Changes]
// gave. A key that cannot be read or bound is left out.
func New(preset, goos string, changes map[string][]string) *Map {
	table := maps.Clone(modern)
	if preset == Classic {
		maps.Copy(table, classic)
	}
	for n := 1; n <= 12; n++ {
		table[Command(emulator.FunctionKey(n))] = "F" + strconv.Itoa(n)
		table[Command(emulator.FunctionKey(n+12))] = "Shift+F" + strconv.Itoa(n)
	}
	primary := "Ctrl"
	if goos == "darwin" {
		primary = "Super"
	}
	m := &Map{keys: map[Command][]Chord{}}
	for command, keys := range table {
		m.replace(command, strings.Fields(strings.ReplaceAll(keys, "Primary", primary)))
	}
	m.preset = maps.Clone(m.keys)
	for _, command := range slices.Sorted(maps.Keys(changes)) {
		m.replace(Command(command), changes[command])
	}
	return m
}

func (m *Map) replace(command Command, keys []string) {
	delete(m.keys, command)
	for _, key := range keys {
		if chord, ok := Parse(key); ok {
			m.Bind(command, chord)
		}
	}
}

// Keys returns the chords of a command.
func (m *Map) Keys(command Command) []Chord { return m.keys[command] }

// Holder returns the command that has exactly this chord, or "".
func (m *Map) Holder(chord Chord) Command {
	for command, chords := range m.keys {
		if slices.Contains(chords, chord) {
			return command
		}
	}
	return ""
}

// Lookup returns what a chord does, or "". Without a command of its own,
// Ctrl+Shift+letter stands for Ctrl+letter.
func (m *Map) Lookup(chord Chord) Command {
	command := m.Holder(chord)
	if command == "" && chord.Modifiers == Ctrl|Shift && len(chord.Key) == 1 {
		return m.Holder(Chord{Key: chord.Key, Modifiers: Ctrl})
	}
	return command
}

// Bind adds a chord to a command, taking it from any other.
func (m *Map) Bind(command Command, chord Chord) {
	m.Unbind(chord)
	m.keys[command] = append(slices.Clone(m.keys[command]), chord)
}

// Unbind frees a chord.
func (m *Map) Unbind(chord Chord) {
	if holder := m.Holder(chord); holder != "" {
		m.keys[holder] = slices.DeleteFunc(slices.Clone(m.keys[holder]), func(c Chord) bool { return c == chord })
	}
}

// Changes returns the keys of each command that differs from the preset.
func (m *Map) Changes() map[string][]string {
	changes := map[string][]string{}
	for _, command := range slices.Concat(slices.Collect(maps.Keys(m.keys)), slices.Collect(maps.Keys(m.preset))) {
		if slices.Equal(m.keys[command], m.preset[command]) {
			continue
		}
		keys := []string{}
		for _, chord := range m.keys[command] {
			keys = append(keys, chord.String())
		}
		changes[string(command)] = keys
	}
	return changes
}
