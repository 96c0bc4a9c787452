package models

import (
	"vipterm/emulator"
	"vipterm/emulator/internal/p200"
	"vipterm/emulator/internal/vip7800"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// vipModels are the 13 models of RFC 1921, 3.1.3.
var vipModels = []Model{
	{"VIP7804", "Bull 7800 family", family7800},
	{"VIP7804V", "Bull 7800 family", family7800},
	{"VIP7814", "Bull 7800 family", family7800},
	{"HDS7", "Bull 7800 family", family7800},
	{"VIP8800", "Bull 7800 family", family7800},
	{"VIP7700", "Bull P200 family", familyP200},
	{"VIP7760", "Bull P200 family", familyP200},
	{"DKU7005", "Bull P200 family", familyP200},
	{"DKU7007D", "Bull P200 family", withRemoteForms(familyP200)},
	{"DKU7105", "Bull P200 family", familyP200},
	{"DKU7107D", "Bull P200 family", withRemoteForms(familyP200)},
	{"DKU7211", "Bull P200 family", familyP200},
	{"DKU7211D", "Bull P200 family", withRemoteForms(familyP200)},
}

var (
	family7800 = vipFamily(vip7800.New, vip7800.NewFormatter, "function_keys")
	familyP200 = vipFamily(p200.New, p200.NewFormatter, "blink_blank", "field_bits")
)

func vipFamily(
	terminal func(term.Config, term.Line) term.Terminal,
	formatter func(term.Config, term.Paper) term.Formatter,
	ownSettings ...string,
) term.Family {
	return term.Family{
		New: terminal, NewFormatter: formatter,
		Protocol: term.TNVIP, Charset: "iso-8859-1", Charsets: asciiSets,
		Actions: keys(append(functionKeys(),
			emulator.Transmit, emulator.TransmitAll, emulator.Reset, emulator.Continue,
			emulator.Attention, emulator.Break, emulator.Logout, emulator.Local, emulator.Online,
			emulator.Tab, emulator.Backtab, emulator.Up, emulator.Down, emulator.Left, emulator.Right,
			emulator.Home, emulator.End, emulator.Newline, emulator.PageUp, emulator.PageDown,
			emulator.Backspace, emulator.Delete, emulator.Insert, emulator.EraseField, emulator.EraseEOF,
			emulator.EraseEOP, emulator.InsertLine, emulator.DeleteLine, emulator.SetTab, emulator.ClearTab,
			emulator.Clear, emulator.SendCopy, emulator.AbortPrint, emulator.PausePrinter, emulator.ResumePrinter)...),
		Keys: append(ownSettings, "unlock", "page_overflow", "roll", "wrap", "attributes", "unmarked_area",
			"field_separator", "trailing_separator", "space_suppression", "row_separator", "transmit_suffix", "keys"),
	}
}

func withRemoteForms(family term.Family) term.Family {
	family.Caveat = phrase.Errorf("this model tells the host that it can store forms, but stored forms (Remote Forms) are not supported; if screens come up empty, use DKU7105 or DKU7211")
	return family
}
