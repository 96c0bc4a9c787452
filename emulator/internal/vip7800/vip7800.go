// Package vip7800 is the presentation of the Bull 7800 family. Its sequences
// look like ANSI X3.64, but most finals mean something else.
package vip7800

import (
	"vipterm/emulator"
	"vipterm/emulator/internal/block"
	"vipterm/internal/term"
)

// New returns a [term.Station] of the configured model.
func New(config term.Config, line term.Line) term.Terminal {
	size := block.Size{Rows: block.VisibleRows, Cols: block.NarrowCols}
	if config.Model == "VIP7804V" {
		size.Rows = block.MaxRows
	}
	return block.New(presentation, size, config, line)
}

// NewFormatter returns a formatter of PHD print data.
func NewFormatter(config term.Config, paper term.Paper) term.Formatter {
	return block.NewFormatter(presentation, config, paper)
}

var presentation = &block.Presentation{
	Syntax:   block.Syntax{EscapeOperands: [0x7F]uint8{'s': 1, 'f': 2}},
	Controls: controls,
	Commands: block.WithPrintCommands(screenCommands, printCommands),
	Parse:    parse,

	Graphics: map[byte]rune{
		'a': '┌', 'b': '┐', 'c': '└', 'd': '┘', 'e': '┬', 'f': '┤', 'g': '├', 'h': '┴',
		'i': '─', 'j': '│', 'k': '┼', 'p': '█',
	},
	GraphicsOn: "\x1bG", GraphicsOff: "\x1bF",

	Attributes: emulator.AttributesByField,
	Describe:   describe,

	Keys: map[emulator.Action]string{
		emulator.Up: "\x1bA", emulator.Down: "\x1bB", emulator.Right: "\x1bC", emulator.Left: "\x1bD",
		emulator.Home: "\x1bH", emulator.Tab: "\t", emulator.Backtab: "\x1b[Z",
		emulator.PageDown: "\x1b[0s", emulator.PageUp: "\x1b[1s",
		emulator.Clear: "\x1b`", emulator.EraseEOP: "\x1bJ", emulator.EraseEOF: "\x1bK",
		emulator.Delete: "\x1b[P", emulator.InsertLine: "\x1b[L", emulator.DeleteLine: "\x1b[M",
		emulator.SetTab: "\x1bp", emulator.ClearTab: "\x1b[g",
	},
	InsertOn: "\x1b[I", InsertOff: "\x1b[J",
	FunctionKey: functionKey,

	PrintCommands: printCommands,
	PrinterStatus: printerStatus,
}

// functionCodes are the second bytes of F1 to F12, then of the shifted keys.
const functionCodes = `0268:<>PRT\^` + `1579;=?QSV]_`

func functionKey(t *block.Terminal, n int) (term.Message, bool) {
	code, rule := functionCodes[n-1], t.Config().Settings.FunctionKeys
	if rule == emulator.KeysAsCode && t.Mode() == emulator.CharacterMode {
		rule = emulator.KeysAsText // a host that reads key by key knows nothing of function codes
	}
	var message term.Message
	if rule != emulator.KeysAsText {
		message.FC1 = code
	}
	if rule != emulator.KeysAsCode {
		message.Data = []byte{0x1B, code}
	}
	return message, true
}
