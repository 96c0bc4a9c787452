package vip7800

import (
	"vipterm/emulator"
	"vipterm/emulator/internal/block"
)

type terminal = block.Terminal

var controls = [' ']block.Command{
	0x00: {Name: "NUL time fill"},
	0x01: {Name: "SOH line procedure"},
	0x02: {Name: "STX line procedure"},
	0x03: {Name: "ETX line procedure"},
	0x04: {Name: "EOT line procedure"},
	0x05: {Name: "ENQ identity enquiry", Run: func(t *terminal) { t.Reply([]byte(identity(t))) }},
	0x07: {Name: "BEL bell", Run: (*terminal).Bell},
	0x08: {Name: "BS cursor left", Run: block.Set((*terminal).MoveCells, -1)},
	0x09: {Name: "HT tab", Run: (*terminal).Tab},
	0x0A: {Name: "LF line feed", Run: (*terminal).LineFeed},
	0x0B: {Name: "VT line feed", Run: (*terminal).LineFeed},
	0x0C: {Name: "FF new page, on paper only", Run: func(t *terminal) { t.FormFeed() }},
	0x0D: {Name: "CR carriage return", Run: (*terminal).CarriageReturn},
	0x16: {Name: "SYN line procedure"},
	0x17: {Name: "ETB line procedure"},
}

var screenCommands = map[string]block.Command{
	"\x7f": {Name: "DEL padding"},

	"\x1bA":   {Name: "CUU cursor up", Run: block.Set((*terminal).MoveRows, -1)},
	"\x1bB":   {Name: "CUD cursor down", Run: block.Set((*terminal).MoveRows, 1)},
	"\x1bC":   {Name: "CUF cursor right", Run: block.Set((*terminal).MoveCells, 1)},
	"\x1bD":   {Name: "CUB cursor left", Run: block.Set((*terminal).MoveCells, -1)},
	"\x1bH":   {Name: "HOM home", Run: (*terminal).Home},
	"\x1b[H":  {Name: "data space home", Run: (*terminal).MemoryHome},
	"\x1bn":   {Name: "cursor request", Run: reportCursor},
	"\x1b[n":  {Name: "cursor request, decimal", Run: reportCursorInDecimal},
	"\x1b[0s": {Name: "SCU scroll up", Run: block.Set((*terminal).ScrollView, 1)},
	"\x1b[1s": {Name: "SCD scroll down", Run: block.Set((*terminal).ScrollView, -1)},

	"\x1b`":  {Name: "CLR clear", Run: func(t *terminal) { t.Clear(); t.ResetPen() }},
	"\x1bJ":  {Name: "EOP erase to end of page", Run: block.Set((*terminal).ErasePage, block.FromCursor)},
	"\x1bK":  {Name: "EOF erase to end of field", Run: (*terminal).EraseToEnd},
	"\x1be":  {Name: "RES reset", Run: block.Set((*terminal).SetInsert, false)},
	"\x1bc":  {Name: "RIS reset to initial state", Run: func(t *terminal) { t.Initialize(); t.Partition = block.Size{} }},
	"\x1b[I": {Name: "IM insert mode on", Run: block.Set((*terminal).SetInsert, true)},
	"\x1b[J": {Name: "IMR insert mode off", Run: block.Set((*terminal).SetInsert, false)},
	"\x1b[P": {Name: "DCH delete character", Run: block.Set((*terminal).DeleteCharacters, 1)},
	"\x1b[L": {Name: "insert line", Run: block.Set((*terminal).InsertRows, 1)},
	"\x1b[M": {Name: "delete line", Run: block.Set((*terminal).DeleteRows, 1)},
	"\x1bp":  {Name: "TBS set tab stop", Run: block.Set((*terminal).SetTabStop, true)},
	"\x1b[g": {Name: "TBC clear tab stop", Run: block.Set((*terminal).SetTabStop, false)},
	"\x1b[N": {Name: "TBI clear all tab stops", Run: (*terminal).ClearTabStops},
	"\x1b[Z": {Name: "back tab", Run: (*terminal).BackTab},

	"\x1b[Q": {Name: "delete attributes", Run: (*terminal).DeleteMark},
	"\x1b[D": {Name: "CAMS character attributes on", Run: block.Set((*terminal).SetCharacterAttributes, true)},
	"\x1b[G": {Name: "CAMR character attributes off", Run: block.Set((*terminal).SetCharacterAttributes, false)},
	"\x1bG":  {Name: "LGS line graphics on", Run: block.Set((*terminal).SetGraphics, true)},
	"\x1bF":  {Name: "LGR line graphics off", Run: block.Set((*terminal).SetGraphics, false)},

	"\x1bk":   {Name: "CM character mode", Run: block.Set((*terminal).SetMode, emulator.CharacterMode)},
	"\x1b[l":  {Name: "TM text mode", Run: block.Set((*terminal).SetMode, emulator.TextMode)},
	"\x1b[h":  {Name: "FM form mode", Run: formMode},
	"\x1bm":   {Name: "EP echoplex", Run: block.Set((*terminal).SetEchoplex, true)},
	"\x1bl":   {Name: "NEP non-echoplex", Run: block.Set((*terminal).SetEchoplex, false)},
	"\x1br":   {Name: "RMS roll on", Run: block.Set((*terminal).SetRoll, true)},
	"\x1bq":   {Name: "RMR roll off", Run: block.Set((*terminal).SetRoll, false)},
	"\x1b[e":  {Name: "SSS space suppression on", Run: block.Set((*terminal).SetSpaceSuppression, true)},
	"\x1b[d":  {Name: "SSR space suppression off", Run: block.Set((*terminal).SetSpaceSuppression, false)},
	"\x1b[X":  {Name: "KBL lock keyboard", Run: block.Set((*terminal).SetKeyboardLock, true)},
	"\x1b[W":  {Name: "KBU unlock keyboard", Run: block.Set((*terminal).SetKeyboardLock, false)},
	"\x1bg":   {Name: "BLD disable bell", Run: block.Set((*terminal).SetBell, false)},
	"\x1bh":   {Name: "BLE enable bell", Run: block.Set((*terminal).SetBell, true)},
	"\x1b[E":  {Name: "RBM block mode off (no effect)"},
	"\x1b[F":  {Name: "block mode on (no effect)"},
	"\x1b[1q": {Name: "SM78 select VIP7800 mode (no effect)"},
	"\x1b[B":  {Name: "Multics set-up command (no effect)"},

	"\x1bw": {Name: "SLS write status line", Run: func(t *terminal) { t.ClearStatus(); t.SelectStatus(true) }},
	"\x1bO": {Name: "SLL end status line", Run: block.Set((*terminal).SelectStatus, false)},
	"\x1bv": {Name: "SLR remove status line", Run: func(t *terminal) { t.ClearStatus(); t.SelectStatus(false) }},

	"\x1b[00u": {Name: "SSP0 select partition 0", Run: block.Set((*terminal).Resize, block.Size{})},
	"\x1b[01u": {Name: "SSP select partition 1", Run: func(t *terminal) { t.Resize(t.Partition) }},
	"\x1b[<>u": {Name: "SSPR cancel partitions", Run: func(t *terminal) { t.Partition = block.Size{}; t.Resize(t.Partition) }},

	"\x1bi":  {Name: "transmit", Run: (*terminal).HostTransmit},
	"\x1b[y": {Name: "identity enquiry", Run: func(t *terminal) { t.Reply([]byte("\x1b[y" + identity(t) + " ")) }},
}

var printCommands = []block.PrintCommand{
	{Bytes: "\x1b[0p", Name: "PDS print data space", Effect: block.CopyScreen},
	{Bytes: "\x1b[2p", Name: "PRES reset printer adapter", Route: block.NoRoute},
	{Bytes: "\x1b[3p", Name: "PHD print host data", Route: block.FormattedRoute},
	{Bytes: "\x1b[;3p", Name: "PHD print host data", Route: block.FormattedRoute},
	{Bytes: "\x1b[4p", Name: "PTD print transparent data", Route: block.TransparentRoute},
	{Bytes: "\x1b[<p", Name: "PDT end of print data", Route: block.NoRoute, Terminator: true},
	{Bytes: "\x1b[8p", Name: "PENQ printer status enquiry", Effect: block.ReportStatus},
	{Bytes: "\x1b[9p", Name: "PDENQ deferred printer status enquiry", Effect: block.ReportStatusWhenDone},
}

// formMode turns roll off too, and it stays off when the host returns to text mode.
func formMode(t *terminal) {
	t.SetMode(emulator.FormMode)
	if t.Config().Settings.FormEndsRoll == emulator.On {
		t.SetRoll(false)
	}
}
