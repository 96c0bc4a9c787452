package nvt

import "slices"

const maxPrompts = 64

// echo follows the Telnet ECHO option. A server takes the echo over both to
// hide a password and to echo ordinary lines itself, and does not say which. So
// a line is shown while it is edited only at a prompt where the server has
// already echoed one.
type echo struct {
	remote  bool
	prompts []string // at which a line came back, oldest first
	prompt  string   // of the last line
	awaited []byte   // what has yet to come back of that line
}

func (e *echo) echoesAt(prompt string) bool { return slices.Contains(e.prompts, prompt) }

func (e *echo) sent(prompt string, text []byte) {
	e.prompt, e.awaited = prompt, nil
	if e.remote && prompt != "" {
		e.awaited = slices.Clone(text)
	}
}

func (e *echo) received(data []byte) {
	n := min(len(data), len(e.awaited))
	if n == 0 {
		return
	}
	matches := slices.Equal(data[:n], e.awaited[:n])
	e.awaited = e.awaited[n:]
	if matches && len(e.awaited) > 0 {
		return
	}
	e.awaited = nil
	e.prompts = slices.DeleteFunc(e.prompts, func(p string) bool { return p == e.prompt })
	if matches {
		e.prompts = append(e.prompts[max(len(e.prompts)+1-maxPrompts, 0):], e.prompt)
	}
}
