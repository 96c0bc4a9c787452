package app

import (
	"bytes"
	"cmp"
	"os"
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// LogContent says what [Session.StartLog] writes.
type LogContent string

// What a log can hold.
const (
	LogOutput LogContent = "output"
	LogInput  LogContent = "input"
	LogBoth   LogContent = "both"
)

// StartLog adds the dialogue of a terminal in [emulator.LineMode] to the end of
// a UTF-8 text file. Hidden input and [Secret] text are left out. An earlier log ends.
func (s *Session) StartLog(path string, content LogContent) error {
	if content != LogOutput && content != LogInput && content != LogBoth {
		return phrase.Errorf("a log holds output, input or both, not %q", string(content))
	}
	return s.call(func() error {
		e, t := s.engine, &s.engine.transcript
		if e.terminal.Focus().Mode != emulator.LineMode {
			return notLineMode(e.model.Name)
		}
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
		if err != nil {
			return phrase.Errorf("cannot write the log: %w; choose another file", err)
		}
		if err := t.stop(); err != nil {
			e.warn(err)
		}
		t.path, t.file, t.content, t.charset = path, file, content, e.config.Charset
		return nil
	})
}

// StopLog ends the log, if there is one.
func (s *Session) StopLog() error { return s.call(s.engine.transcript.stop) }

// longestLogLine is how much of a line that never ends is held back.
const longestLogLine = 64 << 10

// transcript is the log. It is written by whole lines, so that a secret or an
// escape sequence is recognised however the network cut it.
type transcript struct {
	path    string
	file    *os.File // nil when there is no log
	content LogContent
	charset *charset.Set
	pending []byte
	secrets []string
}

func (t *transcript) output(data []byte) {
	if t.file != nil && t.content != LogInput {
		t.add(data)
	}
}

func (t *transcript) input(m term.Message) {
	if t.file != nil && t.content != LogOutput && len(m.Secrets) == 0 {
		t.add(m.Data)
	}
}

func (t *transcript) add(data []byte) {
	const nextLine = 0x85 // EBCDIC's line end
	for _, b := range data {
		r := t.charset.Decode(b)
		if r == nextLine {
			r = '\n'
		}
		t.pending = utf8.AppendRune(t.pending, r)
	}
}

// withhold keeps a secret out of the log, even if the terminal shows it or the host echoes it.
func (t *transcript) withhold(secret string) {
	if !slices.Contains(t.secrets, secret) {
		t.secrets = append(t.secrets[max(0, len(t.secrets)+1-maxSecrets):], secret)
	}
}

// flush writes the finished lines. After an error the log has ended.
func (t *transcript) flush() error {
	end := bytes.LastIndexByte(t.pending, '\n') + 1
	if len(t.pending)-end > longestLogLine {
		end = len(t.pending)
	}
	if err := t.write(end); err != nil {
		return t.close(err)
	}
	return nil
}

var escapeSequence = regexp.MustCompile(`\x1B(\[[ -?]*[@-~]|\][^\x00-\x1F]*|[ -/]*[0-~])`)

func (t *transcript) write(n int) error {
	if n == 0 {
		return nil
	}
	text := bytes.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' && r != '\f' {
			return -1
		}
		return r
	}, escapeSequence.ReplaceAll(t.pending[:n], nil))
	for _, secret := range t.secrets {
		text = bytes.ReplaceAll(text, []byte(secret), nil)
	}
	t.pending = slices.Delete(t.pending, 0, n)
	_, err := t.file.Write(text)
	return err
}

func (t *transcript) stop() error {
	if t.file == nil {
		return nil
	}
	return t.close(t.write(len(t.pending)))
}

func (t *transcript) close(failure error) error {
	err := cmp.Or(failure, t.file.Close())
	*t = transcript{secrets: t.secrets}
	if err != nil {
		return phrase.Errorf("the log has stopped: %w; free some space and start it again", err)
	}
	return nil
}
