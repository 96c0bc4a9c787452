package app

import (
	"cmp"
	"slices"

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
	return s.call(func() error {
		e := s.engine
		e.maskUnsentTyping()
		return cmp.Or(e.tracer.Flush(), e.tracer.Stop())
	})
}

func (e *engine) startTrace(path string) error {
	return e.tracer.Start(path, e.settingEntries(), e.link != nil)
}

// tracedKeys are what a replay needs beside the site settings. The host's name stays out.
var tracedKeys = []string{"charset", "terminal_type", "printer.screen_copy", "host_transform", "message_queue"}

// settingEntries lists the profile keys that a replay needs, where they differ from the defaults.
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
