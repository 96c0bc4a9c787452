package netcrt

import (
	"vipterm/emulator"
	"vipterm/emulator/internal/bytescreen"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

const tabWidth = 8

func (t *terminal) Type(r rune, how term.Origin) error {
	b, err := bytescreen.Key(t.Charset, r)
	if err != nil {
		return err
	}
	return t.enter(b, how)
}

func (t *terminal) enter(b byte, how term.Origin) error {
	if t.cursor == len(t.text) {
		return phrase.Errorf("the screen is full; press Transmit, or move the cursor")
	}
	switch {
	case t.blanked:
		t.store(b, emulator.Hidden)
	case how == term.Password:
		t.store(b, emulator.Private)
	default:
		t.store(b, 0)
	}
	t.marks[t.cursor] |= t.typedAge
	t.step(b)
	return nil
}

func (t *terminal) Move(p emulator.Position) error {
	at, err := t.Address(p)
	if err == nil {
		t.cursor = at
	}
	return err
}

func (t *terminal) Do(a emulator.Action) error {
	switch a {
	case emulator.Break:
		t.line.Send(term.Message{Data: []byte{byte(opSync)}, Urgent: true})
		t.takeControl()
	case emulator.Transmit:
		t.takeControl()
	case emulator.Reset:
		t.lock = emulator.Unlocked
	case emulator.Clear:
		t.erase()
	case emulator.Newline:
		return t.enter(t.newline, term.Keyed)
	case emulator.Backspace:
		if t.cursor > 0 {
			t.cursor--
			t.store(t.blank, 0)
		}
	case emulator.Home:
		t.cursor = 0
	case emulator.Tab:
		at := t.shownCursor()
		col := at % t.Cols
		t.cursor = (at + min(tabWidth-col%tabWidth, t.Cols-col)) % len(t.text)
	default:
		at, ok := t.Step(t.shownCursor(), a)
		if !ok {
			return bytescreen.NoKey(a)
		}
		t.cursor = at
	}
	return nil
}
