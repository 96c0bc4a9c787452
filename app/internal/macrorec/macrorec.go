// Package macrorec writes what the operator does as a script in the language
// of internal/script. It adds the waits that a playback needs, and puts a prompt
// in the place of each secret.
package macrorec

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode"

	"vipterm/emulator"
	"vipterm/internal/term"
)

// Recorder writes what the operator does as a script. A nil one ignores every call.
type Recorder struct {
	script    strings.Builder
	text      []rune // typed, and not yet written
	prompting bool   // a prompt stands for the secret being typed
	newScreen bool
}

// New starts a recording.
func New() *Recorder {
	r := &Recorder{newScreen: true}
	r.write("wait unlock")
	return r
}

// Script ends the recording and returns it.
func (r *Recorder) Script() string {
	if r == nil {
		return ""
	}
	r.endText()
	return r.script.String()
}

// HostWrote notes that the next input is meant for a new screen.
func (r *Recorder) HostWrote() {
	if r != nil && len(r.text) == 0 && !r.prompting { // in the middle of typing it is an echo
		r.newScreen = true
	}
}

// BeforeInput records a wait for the words in front of the cursor, because an
// unlocked keyboard does not prove that the host has finished the screen.
func (r *Recorder) BeforeInput(terminal term.Terminal) {
	if r == nil || !r.newScreen {
		return
	}
	r.newScreen = false
	// Digits suggest data, which will differ on the next run.
	if words := label(terminal.Snapshot()); words != "" && !strings.ContainsFunc(words, unicode.IsDigit) {
		r.write("wait text " + quote(words))
	}
}

// Typed records a character that the terminal has accepted.
func (r *Recorder) Typed(character rune, secret bool, terminal term.Terminal) {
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

// Pasted records a paste that the terminal has accepted.
func (r *Recorder) Pasted(text string, secret bool, terminal term.Terminal) {
	switch {
	case r == nil:
	case secret:
		r.prompt(terminal)
	default:
		r.write("paste " + quote(text))
	}
}

func (r *Recorder) prompt(terminal term.Terminal) {
	words := label(terminal.Snapshot())
	if words == "" {
		words = "Password"
	}
	r.write("prompt " + quote(words) + " hidden")
	r.prompting = true
}

// Pressed records a key. The lock is the keyboard's state after it.
func (r *Recorder) Pressed(action emulator.Action, lock emulator.Lock) {
	if r != nil && r.prompting && action == emulator.Backspace {
		r.waitIf(lock) // The answer to a prompt needs no correcting.
		return
	}
	r.act("key "+string(action), lock)
}

// Moved records a move of the cursor.
func (r *Recorder) Moved(to emulator.Position, lock emulator.Lock) {
	if r != nil {
		r.act(fmt.Sprintf("move %d %d", to.Row, to.Col), lock)
	}
}

// SentCodes records a Transmit with explicit function codes.
func (r *Recorder) SentCodes(fc1, fc2 byte, lock emulator.Lock) {
	if r != nil {
		r.act("codes "+quote(string([]byte{fc1, fc2})), lock)
	}
}

func (r *Recorder) act(action string, lock emulator.Lock) {
	if r != nil {
		r.write(action)
		r.waitIf(lock)
	}
}

func (r *Recorder) waitIf(lock emulator.Lock) {
	if lock == emulator.LockWaiting || lock == emulator.LockByHost {
		r.write("wait unlock")
	}
}

func (r *Recorder) write(action string) {
	r.endText()
	r.prompting = false
	r.script.WriteString(action + "\n")
}

func (r *Recorder) endText() {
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
