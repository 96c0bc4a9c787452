package p200

import (
	"vipterm/emulator"
	"vipterm/emulator/internal/block"
)

type terminal = block.Terminal

var controls = [' ']block.Command{
	0x00: {Name: "NUL time fill"},
	0x07: {Name: "BEL bell", Run: (*terminal).Bell},
	0x08: {Name: "BS cursor left", Run: block.Set((*terminal).MoveCells, -1)},
	0x09: {Name: "HT tab", Run: (*terminal).Tab},
	0x0A: {Name: "LF line feed", Run: (*terminal).LineFeed},
	0x0B: {Name: "VT line feed", Run: (*terminal).LineFeed},
	0x0C: {Name: "FF new page", Run: formFeed},
	0x0D: {Name: "CR carriage return", Run: (*terminal).CarriageReturn},
	0x0E: {Name: "SO line graphics on", Run: block.Set((*terminal).SetGraphics, true)},
	0x0F: {Name: "SI line graphics off", Run: block.Set((*terminal).SetGraphics, false)},
	0x11: {Name: "DC1 cursor up", Run: block.Set((*terminal).MoveRows, -1)},
	0x12: {Name: "DC2 cursor right", Run: block.Set((*terminal).MoveCells, 1)},
	0x14: {Name: "DC4 home", Run: (*terminal).FormHome},
	0x1C: {Name: "FS fixed field", Run: func(t *terminal) { t.StartField(block.Protected, 0) }},
}

var screenCommands = map[string]block.Command{
	"\x7f": {Name: "DEL padding"},

	"\x1bD": {Name: "cursor left", Run: block.Set((*terminal).MoveCells, -1)},
	"\x1b1": {Name: "set tab stop", Run: block.Set((*terminal).SetTabStop, true)},
	"\x1bH": {Name: "set tab stop", Run: block.Set((*terminal).SetTabStop, true)},
	"\x1b2": {Name: "clear all tab stops", Run: (*terminal).ClearTabStops},

	"\x1bM": {Name: "format mode", Run: block.Set((*terminal).SetMode, emulator.FormMode)},
	"\x1bN": {Name: "normal mode", Run: func(t *terminal) { leaveMode(t, emulator.FormMode) }},
	"\x1bT": {Name: "start of text to send", Run: (*terminal).MarkTransmitStart},
	"\x1bU": {Name: "end of text to send", Run: (*terminal).MarkTransmitEnd},
	"\x1bR": {Name: "message waiting", Run: (*terminal).SetMessageWaiting},
	"\x1b`": {Name: "new page in VIP mode, lock keyboard in SDP mode", Run: newPageOrLock},
	"\x1bb": {Name: "unlock keyboard", Run: block.Set((*terminal).SetKeyboardLock, false)},
	// SDP mode outlasts a reset: Bull's terminfo entry selects it first, resets, and goes on using it.
	"\x1bc": {Name: "reset to initial state", Run: func(t *terminal) { t.Initialize(); t.EndOfMessage = 0 }},

	"\x1bP1s\x1b\\":     {Name: "flow control (no effect)"},
	"\x1bPY99:98\x1b\\": {Name: "map status window (no effect)"},
	"\x1b[0;98v":        {Name: "select status line", Run: block.Set((*terminal).SelectStatus, true)},
}

// introducers start the data of a printer message (RFC 1921, 7.1).
var introducers = []block.PrintCommand{
	{Bytes: "\x1bX", Name: "formatted print", Route: block.FormattedRoute},
	{Bytes: "\x1bY", Name: "formatted print", Route: block.FormattedRoute},
	{Bytes: "\x1bZ", Name: "transparent print", Route: block.OpenRoute},
}

var mediaCopy = []block.PrintCommand{
	{Bytes: "\x1b[i", Name: "print screen", Effect: block.CopyScreen},
	{Bytes: "\x1b[0i", Name: "print screen", Effect: block.CopyScreen},
	{Bytes: "\x1b[5i", Name: "start routing to the printer", Route: block.TransparentRoute},
	{Bytes: "\x1b[4i", Name: "stop routing to the printer", Route: block.NoRoute, Terminator: true},
}

func formFeed(t *terminal) {
	if !t.FormFeed() {
		erasePage(t, block.Whole)
	}
}

// erasePage keeps a form in format mode, and otherwise removes the marks with the text.
func erasePage(t *terminal, extent block.Extent) {
	switch form := t.Mode() == emulator.FormMode; {
	case form && extent == block.Whole:
		t.ErasePage(extent)
		t.FormHome()
	case form:
		t.ErasePage(extent)
	case extent == block.Whole:
		t.Clear()
	default:
		t.ErasePage(extent)
		t.DropMarks(extent)
	}
}

func newPageOrLock(t *terminal) {
	if t.SDP {
		t.SetKeyboardLock(true)
	} else {
		formFeed(t)
	}
}

func leaveMode(t *terminal, mode emulator.Mode) {
	if t.Mode() == mode {
		t.SetMode(emulator.TextMode)
	}
}
