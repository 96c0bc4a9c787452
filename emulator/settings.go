package emulator

// Settings are the behaviours that a site can correct in its profile, because
// no specification fixes them. docs/compatibility.md describes each. Start
// from [DefaultSettings]: the zero value is not usable.
type Settings struct {
	Unlock            UnlockRule
	PageOverflow      OverflowRule
	Roll              bool // scroll at the last row before the host asks for it
	Wrap              WrapRule
	Attributes        AttributeRule
	UnmarkedArea      AreaRule
	FieldSeparator    string // bytes, not text: sent without conversion
	TrailingSeparator bool
	SpaceSuppression  bool
	RowSeparator      string // bytes
	TransmitSuffix    string // bytes
	FunctionKeys      FunctionKeyRule
	Keys              map[Action]KeyProgram // function keys that the site has programmed
	BlinkBlank        Switch                // P200: whether ^ and ~ act; Auto is on unless the character set is national
	FieldBits         FieldBits

	Rows, Cols       int    // NVT and NETCRT: the screen size
	Echo             Echo   // NVT
	HalfDuplex       bool   // NVT: lock the keyboard after each line
	ControlCharacter string // NVT: the one character that introduces a control code; empty for none
}

// DefaultSettings returns the settings of a profile that names none.
func DefaultSettings() Settings {
	return Settings{
		Unlock: UnlockAuto, PageOverflow: OverflowWait, Wrap: WrapLate, Attributes: AttributesAuto,
		UnmarkedArea: AreaProtected, FieldSeparator: "\t", SpaceSuppression: true, RowSeparator: "\r\n",
		FunctionKeys: KeysAsCode, BlinkBlank: Auto, Rows: 24, Cols: 80, Echo: EchoAuto,
	}
}

// UnlockRule says what frees the keyboard after Transmit. Reset always does.
type UnlockRule string

// The unlock rules.
const (
	UnlockAuto    UnlockRule = "auto" // screen data, until the host has sent one Go Ahead; then only Go Ahead
	UnlockGoAhead UnlockRule = "go-ahead"
	UnlockData    UnlockRule = "data"
	NeverLock     UnlockRule = "never-lock"
)

// OverflowRule says whether a page overflow waits for the operator (RFC 1921, 6.3.1).
type OverflowRule string

// The overflow rules.
const (
	OverflowWait  OverflowRule = "wait"
	OverflowClear OverflowRule = "clear"
)

// WrapRule says when the cursor leaves the last column.
type WrapRule string

// The wrap rules.
const (
	WrapLate      WrapRule = "late" // at the next character, so that the last cell can be written
	WrapImmediate WrapRule = "immediate"
)

// AttributeRule says whether an attribute belongs to a position or to the text after it.
type AttributeRule string

// The attribute rules.
const (
	AttributesAuto        AttributeRule = "auto" // by field on a 7800, by character on a P200
	AttributesByField     AttributeRule = "field"
	AttributesByCharacter AttributeRule = "character"
)

// AreaRule says whether a form's area that the host never marked takes input.
type AreaRule string

// The area rules.
const (
	AreaProtected   AreaRule = "protected"
	AreaUnprotected AreaRule = "unprotected"
)

// FunctionKeyRule says where a 7800 reports a function key.
type FunctionKeyRule string

// The function key rules.
const (
	KeysAsCode FunctionKeyRule = "code" // the key's second byte in FC1
	KeysAsText FunctionKeyRule = "text" // the key's two bytes as the text
	KeysAsBoth FunctionKeyRule = "both"
)

// KeyProgram is what a programmed function key sends.
type KeyProgram struct {
	FC1, FC2 byte   // 0x20 to 0x7F; 0 stands for a space
	Text     string // text in the profile's character set, sent first
	Screen   bool   // also send what Transmit would
}

// FieldBits are masks over the attribute byte of a P200 GS field. A mask of 0 never matches.
type FieldBits struct{ Numeric, NotSent, NotPrinted byte }

// Switch is a yes or no that may be left to the program.
type Switch string

// The positions of a [Switch].
const (
	Auto Switch = "auto"
	On   Switch = "true"
	Off  Switch = "false"
)

// Echo says which side shows what is typed on an NVT.
type Echo string

// The echo rules.
const (
	EchoAuto   Echo = "auto" // as the Telnet ECHO option says
	EchoLocal  Echo = "local"
	EchoRemote Echo = "remote"
)
