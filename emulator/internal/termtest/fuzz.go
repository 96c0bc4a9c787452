package termtest

import (
	"bytes"
	"reflect"
	"slices"
	"unicode"

	"vipterm/emulator"
	"vipterm/internal/term"
)

// Turn parts the host's bytes from the operator's in the input of [Rig.Play].
const Turn = "\xFE"

// maxPlay keeps a fuzzer, which takes a snapshot at each step, quick.
const maxPlay = 600

// Play gives the host and the operator turns, as a session would, and checks the
// terminal's contract at each step. The host's bytes pass through frame.
func (r *Rig) Play(input []byte, frame func([]byte) []byte) {
	r.tb.Helper()
	for i, turn := range bytes.Split(input[:min(len(input), maxPlay)], []byte(Turn)) {
		if i%2 == 0 {
			r.Receive(frame(turn))
			r.checkSnapshot()
			continue
		}
		for _, b := range turn {
			before, sent := r.checkSnapshot(), len(r.Sent)
			if r.operate(b) == nil {
				continue
			}
			after := *r.Snapshot()
			after.Cursor = before.Cursor // A refusal may point at the field to correct.
			if len(r.Sent) != sent || !reflect.DeepEqual(before, &after) {
				r.tb.Fatalf("input %02X was refused, yet changed something", b)
			}
		}
	}
	r.checkSnapshot()
	r.Take() // panics at a secret outside its message
}

func (r *Rig) operate(b byte) error {
	actions := emulator.Actions()
	action := actions[int(b&0x7F)%len(actions)]
	switch free := r.Lock() == emulator.Unlocked; {
	case b < 0x0A:
		r.Notify(term.Signal(b))
	case b == 0x0A:
		r.Show([]byte("plain\r\ntext"))
	case b >= 0x80 && b < 0xD0 && (free || term.ActsWhileLocked(action)):
		return r.Do(action)
	case !free:
	case b >= 0xD0:
		return r.Move(emulator.Position{Row: int(b&0x30>>4)*2 - 1, Col: int(b & 0x0F)})
	case b < 0x10:
		r.checkUndo()
	default:
		return r.Type(rune(b), term.Keyed)
	}
	return nil
}

func (r *Rig) checkUndo() {
	before := r.Snapshot()
	sent := len(r.Sent)
	restore := r.Checkpoint()
	_ = r.Type('1', term.Pasted) // refused or not, the screen must come back
	restore()
	if len(r.Sent) != sent || !reflect.DeepEqual(before, r.Snapshot()) {
		r.tb.Fatalf("a pasted character was sent, or could not be undone")
	}
}

func (r *Rig) checkSnapshot() *emulator.Snapshot {
	s := r.Snapshot()
	if c := s.Cursor; len(s.Cells) != s.Rows*s.Cols || c.Row < 1 || c.Row > s.Rows || c.Col < 1 || c.Col > s.Cols {
		r.tb.Fatalf("%d cells and the cursor at %v on a screen of %d by %d", len(s.Cells), c, s.Rows, s.Cols)
	}
	if focus := r.Focus(); focus.Cursor != s.Cursor || focus.Room < 0 || focus.Mode != r.Mode() {
		r.tb.Fatalf("the focus is %+v in %s mode with the cursor at %v", focus, r.Mode(), s.Cursor)
	}
	if i := slices.IndexFunc(s.Cells, func(c emulator.Cell) bool {
		return unicode.IsControl(c.Rune) || c.Style&emulator.Hidden != 0 && c.Rune != ' '
	}); i >= 0 {
		r.tb.Fatalf("cell %d shows %+v", i, s.Cells[i])
	}
	return s
}
