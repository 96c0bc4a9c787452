package profiles

import (
	"vipterm/emulator"
)

func blockModeKeys() []Key {
	return []Key{
		key("unlock", "Keyboard unlock", "What frees the keyboard after Transmit. Reset always does.",
			choice(func(p *Profile) *emulator.UnlockRule { return &p.Terminal.Unlock },
				emulator.UnlockAuto, emulator.UnlockGoAhead, emulator.UnlockData, emulator.NeverLock)),
		key("page_overflow", "Page overflow", "When text does not fit, wait for the operator or clear the screen at once.",
			choice(func(p *Profile) *emulator.OverflowRule { return &p.Terminal.PageOverflow }, emulator.OverflowWait, emulator.OverflowClear)),
		key("roll", "Roll", "Scroll at the last row even before the host asks for it.",
			boolean(func(p *Profile) *bool { return &p.Terminal.Roll })),
		key("wrap", "Wrap", "When the cursor leaves the last column.",
			choice(func(p *Profile) *emulator.WrapRule { return &p.Terminal.Wrap }, emulator.WrapLate, emulator.WrapImmediate)),
		key("attributes", "Attributes", "Whether an attribute belongs to a field or to the characters after it.",
			choice(func(p *Profile) *emulator.AttributeRule { return &p.Terminal.Attributes },
				emulator.AttributesAuto, emulator.AttributesByField, emulator.AttributesByCharacter)),
		key("unmarked_area", "Unmarked area", "Whether the part of a form that the host never marked takes input.",
			choice(func(p *Profile) *emulator.AreaRule { return &p.Terminal.UnmarkedArea }, emulator.AreaProtected, emulator.AreaUnprotected)),
		key("field_separator", "Field separator", `The bytes sent between fields, such as \t or \x1f.`,
			rawBytes(func(p *Profile) *string { return &p.Terminal.FieldSeparator })),
		key("trailing_separator", "Trailing separator", "Send the separator after the last field too.",
			boolean(func(p *Profile) *bool { return &p.Terminal.TrailingSeparator })),
		key("space_suppression", "Space suppression", "Leave out trailing spaces, until the host says otherwise.",
			boolean(func(p *Profile) *bool { return &p.Terminal.SpaceSuppression })),
		key("row_separator", "Row separator", `The bytes sent between rows of text, such as \r\n.`,
			rawBytes(func(p *Profile) *string { return &p.Terminal.RowSeparator })),
		key("transmit_suffix", "Transmit suffix", `The bytes that end each transmission, such as \x03.`,
			rawBytes(func(p *Profile) *string { return &p.Terminal.TransmitSuffix })),
		key("function_keys", "Function keys", "Report a function key as a function code, as text, or as both.",
			choice(func(p *Profile) *emulator.FunctionKeyRule { return &p.Terminal.FunctionKeys },
				emulator.KeysAsCode, emulator.KeysAsText, emulator.KeysAsBoth)),
		key("blink_blank", "Blink and blank", "Whether ^ and ~ start blinking and hidden text. The automatic setting is yes, except in a national character set.",
			switchValue(func(p *Profile) *emulator.Switch { return &p.Terminal.BlinkBlank })),
		key("field_bits.numeric", "Numeric field bits", "The bits of a field's attribute byte that make it numeric, such as 0x04.",
			mask(func(p *Profile) *byte { return &p.Terminal.FieldBits.Numeric })),
		key("field_bits.not_sent", "Unsent field bits", "The bits that keep a field from being sent.",
			mask(func(p *Profile) *byte { return &p.Terminal.FieldBits.NotSent })),
		key("field_bits.not_printed", "Unprinted field bits", "The bits that keep a field from being printed.",
			mask(func(p *Profile) *byte { return &p.Terminal.FieldBits.NotPrinted })),
	}
}
