package block

import (
	"bytes"
	"slices"

	"vipterm/internal/term"
)

// Route says what the bytes after a print command are.
type Route uint8

// The routes.
const (
	// NoRoute is screen data in the screen flow, and formatted print in the printer flow.
	NoRoute Route = iota
	FormattedRoute
	// TransparentRoute lasts until a command that ends print data.
	TransparentRoute
	// OpenRoute is transparent data for which the presentation has no terminator.
	OpenRoute
)

// PrintEffect is what a print command does.
type PrintEffect uint8

// The effects.
const (
	SelectRoute PrintEffect = iota
	ReportStatus
	ReportStatusWhenDone
	CopyScreen
)

// PrintCommand is a command that is recognised amid print data. Transparent
// data may hold any bytes, so there only a terminator is recognised wherever it
// stands, and other commands only at the start of a message.
type PrintCommand struct {
	Bytes      string // ESC, then up to 7 other bytes
	Name       string
	Effect     PrintEffect
	Route      Route
	Terminator bool
}

// printRouter splits one flow into print data and print commands, and can stop at any byte.
type printRouter struct {
	route   Route
	leading bool // nothing but commands has come before in the message
	partial [8]byte
	length  int // of partial, which may yet turn out to be a command

	statusOwed int // deferred enquiries not yet answered
}

func (r *printRouter) beginMessage() {
	if r.length == 0 {
		r.leading = true
	}
}

// match returns the command that data starts with, or reports that data ends in the middle of one.
func (r *printRouter) match(commands []PrintCommand, data []byte) (found *PrintCommand, partial bool) {
	for i := range commands {
		c := &commands[i]
		if !r.leading && (r.route == OpenRoute || r.route == TransparentRoute && !c.Terminator) {
			continue
		}
		if n := min(len(data), len(c.Bytes)); string(data[:n]) == c.Bytes[:n] {
			if n == len(c.Bytes) {
				return c, false
			}
			partial = true
		}
	}
	return nil, partial
}

// routePrint takes one run of print data or one command, and returns how many bytes that was.
func (t *Terminal) routePrint(r *printRouter, data []byte) int {
	commands := t.presentation.PrintCommands
	candidate := r.partial[:r.length+copy(r.partial[r.length:], data)]
	before := r.length
	command, partial := r.match(commands, candidate)
	switch {
	case command != nil:
		r.length = 0
		t.config.Classify(candidate[:len(command.Bytes)], term.Command)
		t.explain(candidate[:len(command.Bytes)], command.Name)
		t.obeyPrintCommand(r, command)
		return len(command.Bytes) - before
	case partial:
		r.length = len(candidate)
		return len(data)
	}
	r.length, r.leading = 0, false
	n := r.runLength(commands, data, before == 0)
	run := data[:n]
	if before > 0 {
		run = slices.Concat(candidate[:before], run)
	}
	stream := term.Formatted
	class := term.FormattedPrint
	meaning := "formatted print data"
	switch {
	case r.route == TransparentRoute || r.route == OpenRoute:
		stream = term.Transparent
		class = term.TransparentPrint
		meaning = "transparent print data"
	case r.route == NoRoute && t.presentation.BlinkBlank:
		stream, meaning = term.Plain, "plain print data"
	}
	t.config.Classify(run, class)
	t.explain(run, meaning)
	t.line.Print(stream, run)
	return n
}

// runLength returns how much of data comes before anything that may be a command.
func (r *printRouter) runLength(commands []PrintCommand, data []byte, firstIsData bool) int {
	n := 0
	if firstIsData {
		n = 1
	}
	for ; ; n++ {
		i := bytes.IndexByte(data[n:], esc)
		if i < 0 {
			return len(data)
		}
		n += i
		if command, partial := r.match(commands, data[n:]); command != nil || partial {
			return n
		}
	}
}

func (t *Terminal) obeyPrintCommand(r *printRouter, command *PrintCommand) {
	switch command.Effect {
	case SelectRoute:
		r.route, r.leading = command.Route, false
	case ReportStatus:
		t.Reply(t.presentation.PrinterStatus(false, t.line.PrinterBusy(false)))
	case ReportStatusWhenDone:
		r.statusOwed++
	case CopyScreen:
		t.line.PrintScreen()
	}
}

// answerDeferredStatus answers the screen flow's enquiries once their print data has ended.
func (t *Terminal) answerDeferredStatus() {
	r := &t.printing
	if r.statusOwed == 0 || r.route != NoRoute || t.lexer.state != ground {
		return
	}
	status := t.presentation.PrinterStatus(true, t.line.PrinterBusy(true))
	for ; r.statusOwed > 0; r.statusOwed-- {
		t.Reply(status)
	}
}

// ReceivePrint implements [term.Station].
func (t *Terminal) ReceivePrint(data []byte) (status []byte) {
	r := &t.printFlow
	r.beginMessage()
	for len(data) > 0 {
		data = data[t.routePrint(r, data):]
	}
	if r.statusOwed == 0 {
		return nil
	}
	r.statusOwed = 0
	return t.presentation.PrinterStatus(true, t.line.PrinterBusy(true))
}
