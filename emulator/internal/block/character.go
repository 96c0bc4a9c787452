package block

import (
	"unicode"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// sendCharacter is Type in character mode.
func (t *Terminal) sendCharacter(r rune, how term.Origin) error {
	if how == term.Pasted {
		return phrase.Errorf("pasting is not possible in character mode, where each key is sent at once")
	}
	if r == '\r' {
		t.sendReturn(term.Message{})
		return nil
	}
	var message term.Message
	message.Data, _ = t.config.Charset.Append(nil, r) // Type has checked that the set has r
	secrecy := t.secrecyOf(how)
	if secrecy != 0 {
		message.Secrets = []term.Span{{To: len(message.Data)}}
	}
	switch {
	case r == '\n':
		t.endKeyedLine()
	case r == '\b' || r == del:
		t.keyed.erase()
	case !unicode.IsControl(r):
		t.keyed.add(t.keyedByte(r), secrecy, t.echoplex)
		if !t.echoplex {
			_ = t.typeInText(r, secrecy) // a full screen must not keep the key from the host
		}
	}
	t.send(message)
	return nil
}

// sendReturn is Transmit in character mode.
func (t *Terminal) sendReturn(message term.Message) {
	t.endKeyedLine()
	if !t.echoplex {
		t.screen.place(t.screen.y, 0)
	}
	message.Data = append(message.Data, '\r')
	t.send(message)
}

func (t *Terminal) endKeyedLine() { t.keyed.ended, t.password = true, false }

// sendKey sends an editing key as the command of the same name. Without
// echoplex the terminal also obeys it.
func (t *Terminal) sendKey(action emulator.Action) error {
	code, local := t.presentation.Keys[action], action
	switch action {
	case emulator.Newline:
		t.sendReturn(term.Message{})
		return nil
	case emulator.Backspace:
		t.keyed.erase()
		code, local = "\b", emulator.Left
	case emulator.Insert:
		code = t.presentation.InsertOn
		if t.insert {
			code = t.presentation.InsertOff
		}
	default:
	}
	if code == "" {
		return phrase.Errorf("the %s key has no use in character mode", action)
	}
	if !t.echoplex {
		_ = t.act(local) // as in sendCharacter
	}
	t.send(term.Message{Data: []byte(code)})
	return nil
}
