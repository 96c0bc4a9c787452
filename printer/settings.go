package printer

import "time"

// Settings are a profile's printer keys. Start from [DefaultSettings].
type Settings struct {
	Destination Destination
	Queue       string // the system queue; empty for the default one
	Address     string // HOST[:PORT] of a network printer; the port defaults to 9100
	Language    Language
	Charset     string // of transparent print data; empty for the terminal's
	Paper       Paper
	GreenBar    bool
	FileName    string        // template of a PDF's name
	IdleTime    time.Duration // silence that ends a job
	KeepTime    time.Duration // how long a delivered job stays in the spool for reprinting
	ScreenCopy  CopyDestination

	// AlsoPDF saves a PDF of each job that goes to a printer.
	AlsoPDF bool
}

// DefaultSettings returns the settings of a profile that names none.
func DefaultSettings() Settings {
	return Settings{
		Destination: ToPDF, Language: DetectLanguage, Paper: PaperByLocale, FileName: "{profile}-{kind}-{date}-{time}",
		IdleTime: 5 * time.Second, KeepTime: 7 * 24 * time.Hour, ScreenCopy: CopyToPDF,
	}
}

// Destination says where host prints go.
type Destination string

// The destinations.
const (
	ToPDF       Destination = "pdf"
	ToSystem    Destination = "system"     // pages, to a system queue
	ToSystemRaw Destination = "system-raw" // the host's bytes, to a system queue
	ToNetwork   Destination = "network"    // the host's bytes, to a printer's raw port
	NoPrinter   Destination = "none"       // the host is told that there is no printer
)

// Language is the command set of transparent print data.
type Language string

// The languages.
const (
	DetectLanguage Language = "auto"
	PlainText      Language = "text"
	ESCP           Language = "escp"
	ESCP24         Language = "escp24" // ESC/P in the units of a 24-pin printer
	Proprinter     Language = "proprinter"
	PCL            Language = "pcl"
	ANSI           Language = "ansi"
	ASA            Language = "asa" // the first character of each line moves the paper
	SCS            Language = "scs" // IBM's SNA character string
)

// Paper is a page size.
type Paper string

// The page sizes.
const (
	PaperByLocale Paper = "auto"
	A4            Paper = "a4"
	Letter        Paper = "letter"
)

// CopyDestination says where screen copies go.
type CopyDestination string

// The destinations of screen copies.
const (
	CopyToPDF     CopyDestination = "pdf"     // one PDF each
	CopyToPrinter CopyDestination = "printer" // where host prints go
	CopyCollect   CopyDestination = "collect" // into one PDF, until the print is finished
)
