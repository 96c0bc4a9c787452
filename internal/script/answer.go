package script

import (
	"bytes"
	"encoding/json"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/printer"
)

// Answer is the outcome of one action.
type Answer struct {
	err      error
	view     *app.View    // of screen
	job      *printer.Job // of wait print
	nextLine int          // of file interrupt
}

// Failure returns the answer that reports err.
func Failure(err error) Answer { return Answer{err: err} }

// Err returns why the action failed, or nil.
func (a Answer) Err() error { return a.err }

// The members below are a promise to users' scripts: add, never rename.

type answerJSON struct {
	OK       bool   `json:"ok"`
	Error    string `json:"error,omitempty"`
	NextLine int    `json:"next_line,omitempty"`
	*screenJSON
	*printJSON
}

type screenJSON struct {
	Rows       []string      `json:"rows"`
	Cursor     positionJSON  `json:"cursor"`
	Status     string        `json:"status"`
	Locked     bool          `json:"locked"`
	LockReason emulator.Lock `json:"lock_reason"`
	Unknown    int           `json:"unknown"`
	Fields     []fieldJSON   `json:"fields"`
	Styles     []styleJSON   `json:"styles"`
	Mode       emulator.Mode `json:"mode"`
	Connection app.State     `json:"connection"`
	Message    bool          `json:"message_waiting"`
}

type positionJSON struct {
	Row int `json:"row"`
	Col int `json:"col"`
}

type fieldJSON struct {
	positionJSON
	Length int  `json:"length"`
	Input  bool `json:"input"`
	Hidden bool `json:"hidden"`
}

type styleJSON struct {
	positionJSON
	Length int      `json:"length"`
	Style  []string `json:"style"`
}

type printJSON struct {
	File     string   `json:"file"`
	Files    []string `json:"files"`
	Pages    int      `json:"pages"`
	Warnings []string `json:"warnings"`
}

// JSON returns the answer as one line, with its line feed.
func (a Answer) JSON() []byte {
	answer := answerJSON{OK: a.err == nil, NextLine: a.nextLine}
	switch {
	case a.err != nil:
		answer.Error = a.err.Error()
	case a.view != nil:
		answer.screenJSON = describeScreen(a.view)
	case a.job != nil:
		answer.printJSON = describeJob(a.job)
	}
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(answer) // these types always encode
	return line.Bytes()
}

func describeJob(job *printer.Job) *printJSON {
	described := &printJSON{Files: append([]string{}, job.Files...), Pages: job.Pages, Warnings: []string{}}
	if len(job.Files) > 0 {
		described.File = job.Files[0]
	}
	for _, warning := range job.Warnings {
		described.Warnings = append(described.Warnings, warning.Error())
	}
	return described
}

func describeScreen(view *app.View) *screenJSON {
	screen := view.Screen
	described := &screenJSON{
		Rows: screen.Lines(), Cursor: positionJSON(screen.Cursor), Status: screen.StatusText(),
		Locked: view.Lock != emulator.Unlocked, LockReason: view.Lock, Unknown: view.Unknown,
		Fields: []fieldJSON{}, Styles: []styleJSON{},
		Mode: screen.Mode, Connection: view.State, Message: screen.MessageWaiting,
	}
	for _, field := range screen.Fields {
		described.Fields = append(described.Fields, fieldJSON{positionJSON(field.Start), field.Length, field.Input, field.Hidden})
	}
	for row := 1; row <= screen.Rows; row++ {
		described.Styles = appendStyles(described.Styles, row, screen.Row(row))
	}
	return described
}

var styleNames = []struct {
	style emulator.Style
	name  string
}{
	{emulator.Inverse, "inverse"}, {emulator.Underline, "underline"}, {emulator.Blink, "blink"},
	{emulator.Dim, "dim"}, {emulator.Bold, "bold"}, {emulator.Hidden, "hidden"},
}

// look is what scripts see of a cell but its text.
func look(cell emulator.Cell) emulator.Cell {
	const named = emulator.Inverse | emulator.Underline | emulator.Blink | emulator.Dim | emulator.Bold | emulator.Hidden
	return emulator.Cell{Style: cell.Style & named, Color: cell.Color}
}

func appendStyles(styles []styleJSON, row int, cells []emulator.Cell) []styleJSON {
	for from, to := 0, 0; from < len(cells); from = to {
		run := look(cells[from])
		for to < len(cells) && look(cells[to]) == run {
			to++
		}
		var names []string
		for _, known := range styleNames {
			if run.Style&known.style != 0 {
				names = append(names, known.name)
			}
		}
		if run.Color != emulator.DefaultColor {
			names = append(names, run.Color.String())
		}
		if names != nil {
			styles = append(styles, styleJSON{positionJSON{row, from + 1}, to - from, names})
		}
	}
	return styles
}
