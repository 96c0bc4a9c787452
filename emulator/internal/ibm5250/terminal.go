// Package ibm5250 emulates the IBM 5250 displays over Telnet. The records are
// those of RFC 1205; docs/ibm5250.md gives the source of the rest.
package ibm5250

import (
	"slices"

	"vipterm/emulator"
	"vipterm/emulator/internal/bytescreen"
	"vipterm/internal/term"
)

// Device is what sets one model apart.
type Device struct {
	TypeAndModel string // the seven characters of the Query Reply
	Color        bool
	Wide         bool // can also show 27 rows of 132 columns
}

var (
	normalSize = bytescreen.Size{Rows: 24, Cols: 80}
	wideSize   = bytescreen.Size{Rows: 27, Cols: 132}
)

// nowhere stands for an address that is not set.
const nowhere = -1

type terminal struct {
	term.Config
	device Device
	line   term.Line
	glyphs *[256]rune

	screen
	address int  // where the host writes next
	written bool // the screen has something for history to keep

	lock      emulator.Lock // by the host or an AID key; the error line locks on top of it
	homeDue   bool          // no order has placed the cursor since the format table was cleared
	read      command       // the read that the next AID key answers; 0 for none
	invited   bool
	heldAID   aid // pressed before the host asked to read; 0 for none
	insert    bool
	light     bool
	errorLine []byte // covers the error row until Reset; nil for none
	refused   *operatorError
	request   *requestLine
}

// screen is all that the operator's editing changes.
type screen struct {
	bytescreen.Size
	text            []byte // characters and screen attributes
	primary, colors []byte // extended attributes; 0 continues the one before
	formatTable
	cursor  int
	editing bool // the field under the cursor was changed since the cursor entered it
	exitDue bool // its last position was typed, and the cursor stayed there
}

// New returns a display of this model, waiting for the host's first screen.
func (d Device) New(config term.Config, line term.Line) term.Terminal {
	t := &terminal{Config: config, device: d, line: line, glyphs: bytescreen.Glyphs(config.Charset)}
	t.glyphs[dupCharacter] = '*'
	t.clearUnit(normalSize)
	t.lock = emulator.LockConnecting
	return t
}

func (t *terminal) Show(text []byte) {
	t.cursor = t.Size.Show(t.text, t.cursor, t.Charset, text)
	t.endFieldEdit()
	t.written = true
}

// Notify has nothing to do: all that concerns a 5250 travels in records.
func (*terminal) Notify(term.Signal) {}

func (t *terminal) Lock() emulator.Lock {
	switch {
	case t.request != nil:
		return emulator.Unlocked
	case t.errorLine != nil:
		return emulator.LockError
	default:
		return t.lock
	}
}

func (t *terminal) Focus() term.Focus {
	if t.request != nil {
		return t.requestFocus()
	}
	focus := term.Focus{Mode: emulator.FormMode, Cursor: t.Position(t.cursor), Secret: t.penAt(t.cursor).hidden()}
	if f := t.inputField(); f != nil {
		focus.Field = t.Position(f.start)
		if !t.exitDue {
			focus.Room = f.dataEnd() - t.cursor
		}
	}
	return focus
}

func (t *terminal) Checkpoint() func() {
	if request := t.request; request != nil {
		text := slices.Clone(request.text)
		return func() { request.text = slices.Clone(text) }
	}
	saved := t.clone()
	return func() { t.screen = saved.clone() }
}

// clone shares the extended attributes, which only the host changes.
func (s screen) clone() screen {
	s.text, s.fields = slices.Clone(s.text), slices.Clone(s.fields)
	return s
}

// endFieldEdit ends the editing of a field.
func (t *terminal) endFieldEdit() { t.editing, t.exitDue = false, false }

func (t *terminal) clearUnit(size bytescreen.Size) {
	if t.written {
		t.line.Leaving()
	}
	if size != t.Size {
		n := size.Cells()
		t.screen = screen{Size: size, text: make([]byte, n), primary: make([]byte, n), colors: make([]byte, n)}
	}
	clear(t.text)
	clear(t.primary)
	clear(t.colors)
	t.address, t.cursor, t.written, t.errorLine, t.read = 0, 0, false, nil, 0
	t.clearFormatTable()
}

func (t *terminal) clearFormatTable() {
	t.formatTable = formatTable{fields: t.fields[:0], insertAt: nowhere}
	t.homeDue = true
	t.endFieldEdit()
	t.lockKeyboard()
}

func (t *terminal) lockKeyboard() {
	t.lock, t.heldAID, t.insert = emulator.LockWaiting, 0, false
}

// unlockKeyboard frees a locked keyboard and, with goHome, moves the cursor.
func (t *terminal) unlockKeyboard(goHome bool) {
	if t.lock != emulator.Unlocked && goHome {
		t.cursor = t.home()
		t.endFieldEdit()
	}
	t.lock, t.heldAID, t.homeDue = emulator.Unlocked, 0, false
}
