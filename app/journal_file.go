package app

import (
	"cmp"
	"os"
	"slices"

	"vipterm/internal/phrase"
	"vipterm/internal/trace"
	"vipterm/profiles"
)

// StartTrace records the session to a file, which it replaces. The trace of an
// interactive session begins at the connection, unless much has passed since.
func (s *Session) StartTrace(path string) error {
	return s.call(func() error { return s.engine.startTrace(path) })
}

// StopTrace ends the trace, if there is one.
func (s *Session) StopTrace() error {
	j := &s.engine.journal
	return s.call(func() error { return cmp.Or(j.flush(), j.stop()) })
}

// tracedKeys are what a replay needs beside the site settings. The host's name stays out.
var tracedKeys = []string{"charset", "terminal_type", "printer.screen_copy"}

func (e *engine) startTrace(path string) error {
	j := &e.journal
	if err := j.stop(); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return phrase.Errorf("cannot write the trace: %w; choose another file", err)
	}
	j.path, j.file, j.writer = path, file, trace.NewWriter(file)
	for _, entry := range slices.Concat(e.settingEntries(), j.backlog) {
		j.writer.Write(entry)
	}
	if e.link != nil && (j.cut || !j.keepsBacklog) {
		j.writer.Write(trace.Entry{Kind: trace.Resume})
	}
	if j.writer.Flush() != nil {
		return j.stop()
	}
	return nil
}

func (e *engine) settingEntries() []trace.Entry {
	set := func(key, value string) trace.Entry {
		return trace.Entry{Kind: trace.Set, Words: []string{key}, Data: trace.Plain(value)}
	}
	entries := []trace.Entry{set("model", e.model.Name)}
	defaults := profiles.New()
	for _, key := range profiles.Keys() {
		value := e.profile.Get(key.Name)
		needed := key.Page == profiles.SitePage || slices.Contains(tracedKeys, key.Name) || key.Name == "printer.destination" && value == "none"
		if needed && value != defaults.Get(key.Name) {
			entries = append(entries, set(key.Name, value))
		}
	}
	return entries
}

func (j *journal) stop() error {
	if j.writer == nil {
		return nil
	}
	err := cmp.Or(j.writer.Flush(), j.file.Close())
	j.path, j.file, j.writer = "", nil, nil
	if err != nil {
		return phrase.Errorf("the trace has stopped: %w; free some space and start it again", err)
	}
	return nil
}
