package app

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"

	"vipterm/emulator"
	"vipterm/internal/term"
)

// recorder writes what the operator does as a script. A nil one ignores every call.
type recorder struct {
	script    strings.Builder
	text      []rune // typed, and not yet written
	prompting bool   // a prompt stands for the secret being typed
	newScreen bool
}

// StartRecording begins to record the operator's input as a macro.
func (s *Session) StartRecording() {
	s.post(func() {
		s.engine.recorder = &recorder{newScreen: true}
		s.engine.recorder.write("wait unlock")
	})
}

// StopRecording ends the recording and returns it as a script for vipctl run,
// with waits put in, and a prompt in the place of each hidden entry.
func (s *Session) StopRecording() (script string) {
	<-s.post(func() {
		if r := s.engine.recorder; r != nil {
			r.endText()
			script, s.engine.recorder = r.script.String(), nil
		}
	})
	return script
}

func (r *recorder) hostSpoke() {
	if r != nil && len(r.text) == 0 && !r.prompting { // in the middle of typing it is an echo
		r.newScreen = true
	}
}

// before waits for the words in front of the cursor, since an unlocked keyboard may not mean a finished screen.
func (r *recorder) before(terminal term.Terminal) {
	if r == nil || !r.newScreen {
		return
	}
	r.newScreen = false
	// Digits suggest data, which will differ on the next run.
	if words := label(terminal.Snapshot()); words != "" && !strings.ContainsFunc(words, unicode.IsDigit) {
		r.write("wait text " + quote(words))
	}
}

func (r *recorder) typed(character rune, secret bool, terminal term.Terminal) {
	switch {
	case r == nil:
		return
	case !secret:
		r.text, r.prompting = append(r.text, character), false
	case !r.prompting:
		r.prompt(terminal)
	}
	r.waitIf(terminal.Lock())
}

func (r *recorder) pasted(text string, secret bool, terminal term.Terminal) {
	switch {
	case r == nil:
	case secret:
		r.prompt(terminal)
	default:
		r.write("paste " + quote(text))
	}
}

func (r *recorder) prompt(terminal term.Terminal) {
	words := label(terminal.Snapshot())
	if words == "" {
		words = "Password"
	}
	r.write("prompt " + quote(words) + " hidden")
	r.prompting = true
}

func (r *recorder) key(in Input, lock emulator.Lock) {
	switch {
	case r == nil:
		return
	case r.prompting && in.action == emulator.Backspace: // the prompt's answer needs no correcting
	case in.kind == inputMove:
		r.write(fmt.Sprintf("move %d %d", in.position.Row, in.position.Col))
	case in.kind == inputCodes:
		r.write("codes " + quote(string([]byte{in.fc1, in.fc2})))
	default:
		r.write("key " + string(in.action))
	}
	r.waitIf(lock)
}

func (r *recorder) waitIf(lock emulator.Lock) {
	if lock == emulator.LockWaiting || lock == emulator.LockByHost {
		r.write("wait unlock")
	}
}

func (r *recorder) write(action string) {
	r.endText()
	r.prompting = false
	r.script.WriteString(action + "\n")
}

func (r *recorder) endText() {
	if len(r.text) > 0 {
		r.script.WriteString("type " + quote(string(r.text)) + "\n")
		r.text = nil
	}
}

// label returns the last words that the host wrote before the cursor, on its row.
func label(screen *emulator.Snapshot) string {
	if screen.Cursor.Row < 1 || screen.Cursor.Row > screen.Rows {
		return ""
	}
	var text []rune
	for _, cell := range screen.Row(screen.Cursor.Row)[:min(screen.Cols, screen.Cursor.Col-1)] {
		if cell.Style&(emulator.Input|emulator.Private) != 0 || !unicode.In(cell.Rune, unicode.L, unicode.N, unicode.P, unicode.Sm) {
			cell.Rune = ' '
		}
		text = append(text, cell.Rune)
	}
	isEdge := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	phrases := strings.Split(strings.TrimRightFunc(string(text), isEdge), "  ")
	return strings.TrimLeftFunc(phrases[len(phrases)-1], isEdge)
}

func quote(text string) string {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return strings.TrimSpace(quoted.String())
}
