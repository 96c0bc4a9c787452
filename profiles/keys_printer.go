package profiles

import (
	"time"

	"vipterm/printer"
)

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
