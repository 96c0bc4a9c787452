// Package printer turns what a host prints, and copies of the screen, into PDF
// files or sends them to a real printer. Everything passes through a spool on
// disk first, so that a crash loses no page.
//
// A session has one [Device]. A [Spool] lists the jobs of all sessions and
// processes of the user. docs/printing.md describes the behaviour.
package printer

import (
	"context"
	"errors"
	"time"

	"vipterm/internal/phrase"
	"vipterm/printer/internal/interp"
	"vipterm/printer/internal/system"
)

// Kind says where a job came from.
type Kind string

// The kinds of job. The values stand for {kind} in file names.
const (
	HostPrint  Kind = "print"
	ScreenCopy Kind = "screen"
)

// State is how far a job has come.
type State string

// The states of a job.
const (
	Receiving  State = "receiving"
	Delivering State = "delivering"
	Done       State = "done"
	Failed     State = "failed" // stays in the spool until retried, saved or cancelled
	Cancelled  State = "cancelled"
)

// Job describes one job at one moment.
type Job struct {
	ID      string
	Kind    Kind
	State   State
	Profile string
	Started time.Time
	// Pages counts a ready-made PDF as one. A job with nothing to show is Done with none.
	Pages int
	// Files are the PDFs of the latest delivery, in volume order.
	Files []string
	// Warnings say what could not be drawn.
	Warnings []error
	// Err says why the job failed, and what to do.
	Err error
}

// Queues returns the names of the system's printers.
func Queues(ctx context.Context) ([]string, error) {
	names, err := system.Queues(ctx)
	if err != nil {
		return nil, phrase.Errorf("cannot list the system's printers: %w", err)
	}
	return names, nil
}

func warnings(notes interp.Notes) []error {
	var all []error
	for _, note := range notes {
		all = append(all, warning(note))
	}
	return all
}

func warning(note interp.Note) error {
	switch note.Topic {
	case interp.Graphics:
		return phrase.Errorf("graphics were left out (commands: %d); to print them, send the raw bytes to a printer", note.Count)
	case interp.Download:
		return phrase.Errorf("downloaded fonts or stored forms were left out (commands: %d); to print them, send the raw bytes to a printer", note.Count)
	case interp.ForeignLanguage:
		return phrase.Errorf("a part in the printer language %s was left out; to print it, send the raw bytes to a printer", note.First)
	case interp.UndefinedByte:
		return phrase.Errorf("some bytes are not in the printer's character set (%d, the first is %s); choose the set that the host uses", note.Count, note.First)
	case interp.GuessedByte:
		return phrase.Errorf("some bytes are neither ASCII nor UTF-8 (%d, the first is %s) and were read as windows-1252; if letters look wrong, name the character set", note.Count, note.First)
	case interp.Overstruck:
		return phrase.Errorf("some characters are printed on top of others (%d); if lines lie on each other, the data lacks line feeds", note.Count)
	case interp.MissingGlyph:
		return phrase.Errorf("the font lacks some characters (%d, the first is %s)", note.Count, note.First)
	case interp.BlankPages:
		return phrase.Errorf("blank pages beyond 100 in a row were left out (%d)", note.Count)
	case interp.CutShort:
		return phrase.Errorf("the data ends in the middle of a printer command; check the printer language and the idle time")
	default:
		return phrase.Errorf("printer commands were skipped (%d, the first is %s); if the pages look wrong, check the printer language", note.Count, note.First)
	}
}

// cause is why a job failed. The spool stores it in place of a sentence, so
// that the job list can speak the user's language.
type cause string

const (
	causeFolder    cause = "folder"
	causePrinter   cause = "printer"
	causeUncertain cause = "uncertain"
	causePostponed cause = "postponed"
	causeNoText    cause = "no-text"
	causeSpool     cause = "spool"
)

type failure struct {
	Cause  cause  `json:"cause"`
	Where  string `json:"where,omitempty"`
	Detail string `json:"detail,omitempty"`

	inner error // the detail, until the failure has been through the spool
}

func fail(why cause, where string, err error) *failure {
	return &failure{Cause: why, Where: where, Detail: err.Error(), inner: err}
}

func (f *failure) err() error {
	if f == nil {
		return nil
	}
	detail := f.inner
	if detail == nil {
		detail = errors.New(f.Detail)
	}
	switch {
	case f.Cause == causeFolder:
		return phrase.Errorf("cannot save the PDF in %s: %w; the job is kept, so make room or mend the folder, then retry it", f.Where, detail)
	case f.Cause == causePrinter && f.Where == "":
		return phrase.Errorf("cannot print on the default printer: %w; the job is kept, so retry it or save it as a PDF", detail)
	case f.Cause == causePrinter:
		return phrase.Errorf("cannot print on %s: %w; the job is kept, so retry it or save it as a PDF", f.Where, detail)
	case f.Cause == causeUncertain:
		return phrase.Errorf("the program stopped while the job was going to the printer; see whether it came out whole, then retry or cancel it")
	case f.Cause == causePostponed:
		return phrase.Errorf("the job could not be delivered before closing; it is kept, and goes out at the next start")
	case f.Cause == causeNoText:
		return phrase.Errorf("the job has no text, only what a real printer can draw; send this host's prints to one as raw bytes")
	default:
		return phrase.Errorf("cannot use the job in the print spool %s: %w", f.Where, detail)
	}
}
