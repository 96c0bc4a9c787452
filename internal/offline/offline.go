// Package offline lets this module's tools run a session without a network, as
// a replay does. Package app owns the session and fills in the variables here when
// it is linked; they are kept apart so that app's public names need not grow.
package offline

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"vipterm/internal/term"
	"vipterm/internal/trace"
	"vipterm/profiles"
)

// Session is a terminal with its protocol. It prints nothing.
type Session interface {
	// Play gives the session an entry of a trace. It ignores those that only record an effect.
	Play(trace.Entry) error
	// TakeSent returns the bytes that the session has sent since the last call.
	TakeSent() []byte
	// Terminal returns the present connection's terminal.
	Terminal() term.Terminal
}

// Tap is called whenever a terminal is about to be made, and returns the configuration and the line to make it with.
type Tap func(term.Config, term.Line) (term.Config, term.Line)

var (
	// Start returns a session that is not connected yet. The tap may be nil.
	Start func(profiles.Profile, Tap) (Session, error)
	// RestoreVersion1Defaults gives a profile the defaults that a trace of version 1 was recorded with.
	RestoreVersion1Defaults func(*profiles.Profile)
)

// Trace is a trace whose settings have been read.
type Trace struct {
	Version  int
	Settings []trace.Entry
	// Profile is today's defaults with the settings applied.
	Profile profiles.Profile
	// Entries yields the rest of the trace, once. An error comes last.
	Entries iter.Seq2[trace.Entry, error]
}

// ReadTrace reads a trace as far as its settings go.
func ReadTrace(in io.Reader) (*Trace, error) {
	reader, err := trace.NewReader(in)
	if err != nil {
		return nil, err
	}
	t := &Trace{Version: reader.Version(), Profile: profiles.New()}
	entry, err := reader.Next()
	for ; err == nil && entry.Kind == trace.Set; entry, err = reader.Next() {
		if err := t.Profile.Set(entry.Words[0], entry.Data.Text()); err != nil {
			return nil, fmt.Errorf("line %d: %w", entry.Line, err)
		}
		t.Settings = append(t.Settings, entry)
	}
	t.Entries = func(yield func(trace.Entry, error) bool) {
		for !errors.Is(err, io.EOF) && yield(entry, err) && err == nil {
			entry, err = reader.Next()
		}
	}
	return t, nil
}

// RecordedProfile returns the settings that the trace was recorded with, under the defaults of its version.
func (t *Trace) RecordedProfile() profiles.Profile {
	profile := t.Profile
	if t.Version == 1 {
		RestoreVersion1Defaults(&profile)
	}
	return profile
}
