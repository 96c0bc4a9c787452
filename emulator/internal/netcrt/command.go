package netcrt

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"vipterm/emulator"
	"vipterm/internal/term"
)

// maxQueued is how many bytes may wait in Local state before the session stops
// reading. It has room for the longest segment.
const maxQueued = 128 << 10

// Full implements [term.Queuer].
func (t *terminal) Full() bool { return t.lock == emulator.Unlocked && t.queue.size() >= maxQueued }

func (t *terminal) Receive(data []byte) {
	t.queue.add(data, t.arrived)
	if t.lock != emulator.Unlocked || t.queue.syncs > 0 {
		t.takeControl()
	}
}

// arrived notes a segment as soon as it is complete, which may be long before it is executed.
func (t *terminal) arrived(s segment) {
	if s.op() == opSync {
		t.interrupted = false
	}
	name, known := names[s.op()]
	if !known {
		return
	}
	head := min(len(s), headSize)
	t.Classify(s[:head], term.Command)
	t.Classify(s[head:], term.Text)
	if t.Explain != nil {
		t.Explain(s, t.describe(name, s))
	}
}

func (t *terminal) describe(name string, s segment) string {
	switch {
	case len(s) < headSize:
		return name
	case len(s) == headSize:
		return fmt.Sprintf("%s %d", name, s.n())
	}
	text := make([]rune, s.n())
	for i, b := range s.text() {
		text[i] = t.Charset.Decode(b)
	}
	return fmt.Sprintf("%s %q", name, string(text))
}

func (t *terminal) Notify(signal term.Signal) {
	if signal == term.Urgent {
		t.interrupted = true
		t.takeControl()
	}
}

// takeControl enters Control state and executes commands until one leaves it.
func (t *terminal) takeControl() {
	t.lock = emulator.LockWaiting
	for t.lock != emulator.Unlocked {
		s := t.queue.pop()
		if s == nil {
			return
		}
		if !t.execute(s) {
			t.line.Unknown(s[:min(len(s), headSize)])
		}
	}
}

// execute reports whether the command was valid.
func (t *terminal) execute(s segment) bool {
	switch s.op() {
	case opSync:
	case opLocal:
		// A reverse break overrides every LOCAL before its SYNC (RFC 205, F).
		if !t.interrupted && t.queue.syncs == 0 {
			t.lock = emulator.Unlocked
		}
	case opErase:
		t.erase()
	case opBlank, opUnblank:
		t.blanked = s.op() == opBlank
	case opSave:
		t.saved = t.cursor
	case opRestore:
		t.cursor = t.saved
	case opCursor:
		if s.n() > len(t.text) {
			return false
		}
		t.cursor = s.n()
	case opFind:
		if s.n() != 1 {
			return false
		}
		t.cursor = max(bytes.LastIndexByte(t.text[:t.shownCursor()+1], s.text()[0]), 0)
	case opWrite:
		return t.write(s.text(), 0)
	case opAWrite:
		return t.write(s.text(), t.saved)
	case opRead:
		t.respond(t.read(s.n(), len(t.text)))
	case opSRead:
		response := t.read(len(t.text), t.saved)
		t.cursor = t.saved
		t.respond(response)
	default:
		return false
	}
	return true
}

// write stores text from the cursor on, and reports whether it all fitted. Cells before
// firstWritable keep their contents, although the cursor passes over them.
func (t *terminal) write(text []byte, firstWritable int) bool {
	for _, b := range text {
		if t.cursor == len(t.text) {
			return false
		}
		if t.cursor >= firstWritable {
			t.store(b, 0)
		}
		t.step(b)
	}
	return true
}

// responseHead is the length of a response segment without text.
const responseHead = 5

// read returns a response with up to n characters from the cursor to an address.
func (t *terminal) read(n, to int) term.Message {
	m := term.Message{Data: make([]byte, responseHead, responseHead+max(min(n, to-t.cursor), 0))}
	for ; n > 0 && t.cursor < to; n-- {
		b := t.text[t.cursor]
		m.Append(b, t.marks[t.cursor]&(emulator.Hidden|emulator.Private) != 0)
		t.step(b)
	}
	return m
}

func (t *terminal) respond(m term.Message) {
	m.Data[0] = responseSegment
	binary.BigEndian.PutUint16(m.Data[1:], uint16(t.cursor))
	binary.BigEndian.PutUint16(m.Data[3:], uint16(len(m.Data)-responseHead))
	t.line.Send(m)
}
