package vip7800

import (
	"vipterm/emulator"
	"vipterm/emulator/internal/block"
)

// letter is one operand of ESC s. The letters given at one position add up.
type letter struct {
	code     byte
	name     string
	style    emulator.Style
	rule     block.Rule
	excludes block.Rule
}

const characterClasses = block.Alphabetic | block.Digits | block.Numeric

var letters = []letter{
	{code: 'B', name: "ATR blink", style: emulator.Blink},
	{code: 'H', name: "ATR hidden", style: emulator.Hidden},
	{code: 'I', name: "ATR inverse", style: emulator.Inverse},
	{code: 'L', name: "ATR low intensity", style: emulator.Dim},
	{code: '_', name: "ATR underline", style: emulator.Underline},
	{code: 'P', name: "ATR protected", rule: block.Protected, excludes: block.Unprotected | block.SentIfModified},
	{code: 'U', name: "ATR unprotected", rule: block.Unprotected, excludes: block.Protected | block.AlwaysSent},
	{code: 'M', name: "ATR sent when modified", rule: block.Unprotected | block.SentIfModified, excludes: block.Protected | block.AlwaysSent},
	{code: 'T', name: "ATR always sent", rule: block.Protected | block.AlwaysSent, excludes: block.Unprotected | block.SentIfModified},
	{code: 'A', name: "ATR alphabetic", rule: block.Alphabetic, excludes: characterClasses},
	{code: 'D', name: "ATR digits", rule: block.Digits, excludes: characterClasses},
	{code: 'N', name: "ATR numeric", rule: block.Numeric, excludes: characterClasses},
	{code: 'E', name: "ATR entry required", rule: block.MustEnter},
	{code: 'F', name: "ATR fill required", rule: block.MustFill},
	{code: 'J', name: "ATR justify right", rule: block.Justify},
	{code: 'O', name: "ATR omit from print", rule: block.NotPrinted},
}

// attribute carries out ESC s. Each letter starts a field, except that in
// character-attribute mode a rendition goes to the text instead.
func attribute(t *terminal, code byte) (name string, ok bool) {
	if code >= 'a' && code <= 'z' {
		code -= 'a' - 'A'
	}
	if code == 'R' {
		t.StartField(0, 0)
		t.Render(0, 0)
		return "ATR restore", true
	}
	for _, l := range letters {
		if l.code != code {
			continue
		}
		if l.style == 0 || !t.ByCharacter() {
			t.Constrain(l.excludes, l.rule)
		}
		if l.style != 0 {
			t.Render(^emulator.Style(0), l.style)
		}
		return l.name, true
	}
	return "ATR", false
}

func describe(mark block.Mark) string {
	codes := make([]byte, 0, 16)
	for _, l := range letters {
		if mark.Style&l.style == l.style && mark.Rule&l.rule == l.rule {
			codes = append(codes, l.code)
		}
	}
	if len(codes) == 0 {
		return "R"
	}
	return string(codes)
}
