package printer

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/adrg/xdg"

	"vipterm/emulator"
	"vipterm/emulator/models"
	"vipterm/internal/charset"
	"vipterm/internal/filename"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
	"vipterm/printer/internal/interp"
	"vipterm/printer/internal/render"
)

// spoolVersion covers a job's ticket and its data.
const spoolVersion = 1

// ticket is all that the spool knows of a job besides its data. It is enough
// to deliver the job after its profile has changed or gone.
type ticket struct {
	Version int       `json:"version"`
	Kind    Kind      `json:"kind"`
	State   State     `json:"state"`
	Profile string    `json:"profile"`
	Started time.Time `json:"started"`
	Ended   time.Time `json:"ended,omitzero"`
	Setup   setup     `json:"setup"`
	// Size is that of the committed data; 0 while more may come.
	Size int64 `json:"size,omitempty"`

	// To is where the latest delivery goes, and Files are the PDFs it has made.
	To    Destination `json:"to"`
	Files []string    `json:"files,omitempty"`
	// Naming is the name that the next volume, which is whole, is about to get.
	Naming string `json:"naming,omitempty"`
	// Sending is set once a printer may have had some of the job.
	Sending bool `json:"sending,omitempty"`
	// Saved and Printed say which half of a delivery to both a PDF and a printer is
	// done, so that a retry repeats only the other.
	Saved   bool `json:"saved,omitempty"`
	Printed bool `json:"printed,omitempty"`

	Pages   int          `json:"pages,omitempty"`
	Notes   interp.Notes `json:"notes,omitempty"`
	Failure *failure     `json:"failure,omitempty"`
}

type setup struct {
	Destination     Destination       `json:"destination"`
	Queue           string            `json:"queue,omitempty"`
	Address         string            `json:"address,omitempty"`
	PDFDir          string            `json:"pdf_dir"`
	FileName        string            `json:"file_name"`
	Language        Language          `json:"language"`
	Charset         string            `json:"charset,omitempty"`
	Paper           Paper             `json:"paper"`
	GreenBar        bool              `json:"green_bar,omitempty"`
	KeepTime        time.Duration     `json:"keep_nanoseconds"`
	Model           string            `json:"model,omitempty"`
	TerminalCharset string            `json:"terminal_charset,omitempty"`
	Terminal        emulator.Settings `json:"terminal"`
	AlsoPDF         bool              `json:"also_pdf,omitempty"`
}

func newTicket(config Config, kind Kind, to Destination) ticket {
	settings, terminal := config.Settings, config.Terminal
	if terminal.Wrap == "" { // the zero value
		terminal = emulator.DefaultSettings()
	}
	model, _ := models.Find(config.Model) // an unknown model has no character set
	terminal.Keys = nil                   // printing needs none, and a key's text may be a password
	return ticket{
		Version: spoolVersion, Kind: kind, State: Receiving, Profile: config.Profile, Started: time.Now(), To: to,
		Setup: setup{
			Destination: to, Queue: settings.Queue, Address: settings.Address, FileName: settings.FileName,
			PDFDir:   absolute(cmp.Or(config.PDFDir, defaultPDFDir())),
			Language: settings.Language, Charset: settings.Charset, Paper: settings.Paper.resolve(),
			GreenBar: settings.GreenBar, KeepTime: settings.KeepTime, AlsoPDF: settings.AlsoPDF,
			Model: config.Model, TerminalCharset: cmp.Or(config.Charset, model.Charset), Terminal: terminal,
		},
	}
}

// absolute makes a path mean the same to a process started elsewhere.
func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

func readTicket(dir string) (ticket, error) {
	data, err := os.ReadFile(filepath.Join(dir, ticketFile))
	if err != nil {
		return ticket{}, err
	}
	// A ticket names every setting that its program knew, so the others keep their first behaviour.
	t := ticket{Setup: setup{Terminal: term.Version1Settings(emulator.DefaultSettings())}}
	err = json.Unmarshal(data, &t)
	switch {
	case t.Version > spoolVersion:
		return ticket{}, phrase.Errorf("a newer version of vipterm wrote it; open it with that version")
	case err == nil && t.Version < 1:
		return ticket{}, phrase.Errorf("it is damaged")
	default:
		return t, err
	}
}

func (t *ticket) job(id string) Job {
	return Job{
		ID: id, Kind: t.Kind, State: t.State, Profile: t.Profile, Started: t.Started, Pages: t.Pages,
		Files: slices.Clone(t.Files), Warnings: warnings(t.Notes), Err: t.Failure.err(),
	}
}

func (t *ticket) finished() bool { return t.State != Receiving && t.State != Delivering }

// expired reports whether the job has no more claim to its place in the spool.
func (t *ticket) expired() bool {
	switch {
	case t.State != Done && t.State != Cancelled:
		return false
	case t.State == Done && t.Size == 0:
		return true
	default:
		return time.Since(t.Ended) >= t.Setup.KeepTime
	}
}

func (t *ticket) makesPDF() bool { return t.To == ToPDF || t.Setup.AlsoPDF }

// isDrawn reports whether vipterm makes the job's pages, rather than a printer alone.
func (t *ticket) isDrawn() bool { return t.makesPDF() || t.To == ToSystem }

// printerName returns the address or the queue of a job that goes to a printer.
func (t *ticket) printerName() string {
	if t.To == ToNetwork {
		return t.Setup.Address
	}
	return t.Setup.Queue
}

// startOver forgets the deliveries so far, and aims the next one.
func (t *ticket) startOver(to Destination) {
	t.To, t.Files = to, nil
	t.Saved, t.Printed = false, false
}

// label names the profile and a time, for titles and captions.
func label(profile string, at time.Time) string {
	return filename.Printable(cmp.Or(profile, "vipterm")) + " - " + at.Format(time.DateTime)
}

func (s *setup) renderOptions() (render.Options, error) {
	model, _ := models.Find(s.Model) // only formatted data needs a model, and says so
	terminalSet, err := charset.Lookup(cmp.Or(s.TerminalCharset, term.Version1Charset))
	if err != nil {
		return render.Options{}, err
	}
	options := render.Options{GreenBar: s.GreenBar, Options: interp.Options{
		Language: interp.Language(cmp.Or(s.Language, DetectLanguage)), Paper: s.Paper.size(), Charset: terminalSet, Assumed: s.Charset == "",
	}}
	if model.NewFormatter != nil {
		options.NewFormatter = func(paper term.Paper, plain bool) term.Formatter {
			config := term.Config{Model: model.Name, Charset: terminalSet, Settings: s.Terminal}
			if plain {
				config.Settings.BlinkBlank = emulator.Off
			}
			return model.NewFormatter(config, paper)
		}
	}
	switch {
	case s.Charset != "":
		options.Charset, err = charset.Lookup(s.Charset)
	case terminalSet.Kind() == charset.EBCDIC: // which no printer here speaks
		options.Charset, err = charset.Lookup("iso-8859-1")
	}
	return options, err
}

func defaultPDFDir() string { return filepath.Join(xdg.UserDirs.Documents, "vipterm") }
