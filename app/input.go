package app

import (
	"unicode/utf8"

	"vipterm/emulator"
)

type inputKind uint8

const (
	inputText inputKind = iota
	inputPaste
	inputKey
	inputMove
	inputCodes
	inputSelect
)

// Input is one thing that the operator does. Make it with [Text], [Secret],
// [Value], [Paste], [Key], [MoveTo], [Select] or [Codes].
type Input struct {
	kind     inputKind
	text     string
	secret   bool
	confined bool
	byPerson bool // who cannot know that a first screen is on its way
	action   emulator.Action
	position emulator.Position
	last     emulator.Position // A selection runs from position to here.
	fc1, fc2 byte
	repeated bool
}

// Text types characters one by one. Outside character mode, a tab presses
// [emulator.Tab] and a line feed presses [emulator.Newline].
func Text(text string) Input { return Input{kind: inputText, text: text} }

// Secret is [Text] that no trace or macro keeps, wherever it is typed.
func Secret(text string) Input { return Input{kind: inputText, text: text, secret: true} }

// Value is [Text] that is refused where it would run on into the next field without a tab.
func Value(text string) Input { return Input{kind: inputText, text: text, confined: true} }

// Paste enters text as one edit that respects fields and never transmits.
func Paste(text string) Input { return Input{kind: inputPaste, text: text} }

// Key presses a key.
func Key(action emulator.Action) Input { return Input{kind: inputKey, action: action} }

// MoveTo puts the cursor at a position, as a click does.
func MoveTo(position emulator.Position) Input { return Input{kind: inputMove, position: position} }

// Select selects the cells from first to last, as far as the field, line or row
// of the first goes. It is ignored unless the keyboard is free.
func Select(first, last emulator.Position) Input {
	return Input{kind: inputSelect, position: first, last: last}
}

// Codes is Transmit with the given TNVIP function codes, each from 0x20 to 0x7F.
func Codes(fc1, fc2 byte) Input { return Input{kind: inputCodes, fc1: fc1, fc2: fc2} }

// Repeated returns the input as a held key repeats it, for [Session.Post]. It is
// ignored unless the keyboard is free, so it never waits as type-ahead. Once a
// press has sent something, its repeats are ignored too, except those that turn
// pages and those of character mode.
func (in Input) Repeated() Input {
	in.repeated = true
	return in
}

func (in Input) keystrokes() int { return max(1, utf8.RuneCountInString(in.text)) }
