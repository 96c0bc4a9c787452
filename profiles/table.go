package profiles

import (
	"slices"
	"strings"
	"time"

	"vipterm/emulator"
	"vipterm/emulator/models"
	"vipterm/internal/config"
	"vipterm/printer"
)

// table defines every key. Files, --set, the editor and the manual all follow it.
var table = slices.Concat(
	page(ConnectionPage, connectionKeys()),
	page(DisplayPage, displayKeys()),
	page(PrinterPage, printerKeys()),
	page(SecurityPage, securityKeys()),
	page(SitePage, byFamily(slices.Concat(blockModeKeys(), lineModeKeys(), functionKeys()))),
	page(SitePage, []Key{key("terminal_type", "Terminal type", "Sent in place of MODEL@MAILBOX, for a server that expects another name.",
		checked(func(p *Profile) *string { return &p.TerminalType }, terminalType))}),
)

func key(name, label, help string, v value) Key {
	return Key{Name: name, Label: label, Help: help, Kind: v.kind, value: v}
}

func page(page Page, keys []Key) []Key {
	for i := range keys {
		keys[i].Page = page
	}
	return keys
}

// byFamily makes each key apply to the models whose family lists it or its table.
func byFamily(keys []Key) []Key {
	for i := range keys {
		name, _, _ := strings.Cut(keys[i].Name, ".")
		keys[i].applies = func(m models.Model) bool { return slices.Contains(m.Keys, name) }
	}
	return keys
}

func connectionKeys() []Key {
	return []Key{
		key("host", "Host", "The server's name or address.", hostValue()),
		key("port", "Port", "Leave empty for 23, or 992 with TLS.", portValue()),
		key("model", "Model", "The terminal that the host application expects.", modelValue()),
		key("mailbox", "Mailbox", "This terminal's name on the host. Several, separated by commas, are tried in turn.", mailboxValue()),
		key("charset", "Character set", "How the host writes accented letters. The default is the model's own.", charsetValue()),
		key("connect_at_start", "Connect at start", "Open this connection when vipterm starts.",
			boolean(func(p *Profile) *bool { return &p.ConnectAtStart })),
		key("reconnect", "Reconnect by itself", "After a lost connection, try again at growing intervals.",
			boolean(func(p *Profile) *bool { return &p.Reconnect })),
		key("macro", "Macro on connecting", "The name of a macro to play once connected.",
			checked(func(p *Profile) *string { return &p.Macro }, macroName)),
		key("connect_timeout", "Connect time-out", "How long to wait for the server, such as 10s.",
			duration(func(p *Profile) *time.Duration { return &p.ConnectTimeout }, time.Millisecond)),
		key("keep_alive", "Keep-alive", "How often to check an idle line, such as 30s; 0 for never.",
			duration(func(p *Profile) *time.Duration { return &p.KeepAlive }, 0)),
	}
}

func displayKeys() []Key {
	return []Key{
		key("color", "Profile colour", "Marks the tab and the window, so that production looks different from test.",
			choice(func(p *Profile) *string { return &p.Color }, "", "red", "orange", "yellow", "green", "blue", "purple", "grey")),
		key("theme", "Theme", "The screen's colours. The default is the theme in your preferences.",
			choice(func(p *Profile) *string { return &p.Theme }, append([]string{""}, config.Themes()...)...)),
	}
}

func printerKeys() []Key {
	return []Key{
		key("printer.destination", "Host prints go to", "A PDF, a system printer (as pages or as raw bytes), a network printer, or nowhere.",
			choice(func(p *Profile) *printer.Destination { return &p.Printer.Destination },
				printer.ToPDF, printer.ToSystem, printer.ToSystemRaw, printer.ToNetwork, printer.NoPrinter)),
		key("printer.queue", "System printer", "The name of its queue. Leave empty for the default printer.",
			checked(func(p *Profile) *string { return &p.Printer.Queue }, oneLine)),
		key("printer.address", "Network printer", "Its name or address, with :PORT if that is not 9100.", printerAddressValue()),
		key("printer.screen_copy", "Screen copies go to", "One PDF each, where host prints go, or collected into one PDF.",
			choice(func(p *Profile) *printer.CopyDestination { return &p.Printer.ScreenCopy },
				printer.CopyToPDF, printer.CopyToPrinter, printer.CopyCollect)),
		key("pdf_dir", "PDF folder", "Leave empty for the vipterm folder in your Documents.",
			path(KindFolder, func(p *Profile) *string { return &p.PDFDir })),
		key("printer.file_name", "PDF file name", "May hold {profile}, {kind}, {date}, {time} and {id}.",
			checked(func(p *Profile) *string { return &p.Printer.FileName }, fileTemplate)),
		key("printer.paper", "Paper", "The automatic size follows your country.",
			choice(func(p *Profile) *printer.Paper { return &p.Printer.Paper }, printer.PaperByLocale, printer.A4, printer.Letter)),
		key("printer.green_bar", "Green-bar paper", "Shade bands of lines, as on listing paper.",
			boolean(func(p *Profile) *bool { return &p.Printer.GreenBar })),
		key("printer.language", "Printer language", "The commands in the host's print data. The automatic setting detects them.",
			choice(func(p *Profile) *printer.Language { return &p.Printer.Language },
				printer.DetectLanguage, printer.PlainText, printer.ESCP, printer.PCL, printer.ANSI)),
		key("printer.charset", "Printer character set", "The default is the terminal's.", printerCharsetValue()),
		key("printer.idle_time", "End a job after", "The silence that ends a print job, such as 5s.",
			duration(func(p *Profile) *time.Duration { return &p.Printer.IdleTime }, time.Millisecond)),
		key("printer.keep_time", "Keep jobs for", "How long a delivered job can be reprinted, such as 7d.",
			duration(func(p *Profile) *time.Duration { return &p.Printer.KeepTime }, 0)),
	}
}

func securityKeys() []Key {
	return []Key{
		key("tls", "Encrypt with TLS", "The server's certificate is verified, and plain text is never used instead.",
			boolean(func(p *Profile) *bool { return &p.TLS })),
		key("ca_file", "CA file", "The authorities to trust in place of the system's, as a PEM file.",
			needingTLS(path(KindFile, func(p *Profile) *string { return &p.CAFile }))),
		key("client_cert", "Client certificate", "A PEM file, for a server that asks who you are.",
			needingTLS(path(KindFile, func(p *Profile) *string { return &p.ClientCert }))),
		key("client_key", "Client key", "A PEM file. Leave empty if the key is in the certificate's file.", clientKeyValue()),
		key("pin", "Pinned certificate", "The SHA-256 fingerprint of the only certificate to trust.",
			needingTLS(checked(func(p *Profile) *string { return &p.Pin }, fingerprint))),
	}
}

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

func lineModeKeys() []Key {
	return []Key{
		key("rows", "Rows", "The height of the screen.", number(func(p *Profile) *int { return &p.Terminal.Rows }, 2, 255)),
		key("cols", "Columns", "The width of the screen.", number(func(p *Profile) *int { return &p.Terminal.Cols }, 2, 255)),
		key("echo", "Echo", "Which side shows what you type. The automatic setting lets the host decide.",
			choice(func(p *Profile) *emulator.Echo { return &p.Terminal.Echo }, emulator.EchoAuto, emulator.EchoLocal, emulator.EchoRemote)),
		key("half_duplex", "Half duplex", "Lock the keyboard after each line until the host has answered.",
			boolean(func(p *Profile) *bool { return &p.Terminal.HalfDuplex })),
		key("control_character", "Control character", "The character that introduces a control code. Leave empty for none.",
			checked(func(p *Profile) *string { return &p.Terminal.ControlCharacter }, oneCharacter)),
	}
}

func functionKeys() []Key {
	var keys []Key
	for _, action := range emulator.Actions() {
		if action.Function() == 0 {
			continue
		}
		for _, k := range []Key{
			key("fc1", "FC1", "The first function code: one character.",
				functionCode(action, func(k *emulator.KeyProgram) *byte { return &k.FC1 })),
			key("fc2", "FC2", "The second function code: one character.",
				functionCode(action, func(k *emulator.KeyProgram) *byte { return &k.FC2 })),
			key("text", "Text", "Text that the key sends.", functionText(action)),
			key("screen", "Send the screen", "Also send what Transmit would.", functionScreen(action)),
		} {
			k.Name, k.FunctionKey = "keys."+string(action)+"."+k.Name, action
			keys = append(keys, k)
		}
	}
	return keys
}
