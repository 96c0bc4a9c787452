package ibm5250

// maxReplies keeps a short record from demanding megabytes of screen images.
const maxReplies = 8

// replyAtOnce answers a command that does not wait for the operator.
func (t *terminal) replyAtOnce(c command, s *stream) fault {
	s.replies++
	if s.replies > maxReplies {
		return badCommand
	}
	t.send(t.immediateReply(c))
	return noFault
}

func (t *terminal) immediateReply(c command) *reply {
	switch c {
	case saveScreen, savePartialScreen:
		if !t.version1 {
			t.message = nil // The host is about to draw over the screen (ACS).
		}
		return t.screenImage()
	case readScreen, readScreenToPrint:
		return t.screenReply()
	case readScreenExtended, readScreenToPrintExtended:
		return t.rowsReply()
	case writeStructuredField:
		return t.queryReply()
	default:
		return t.fieldsReply(c, keyPress{noAID, t.cursor})
	}
}

// screenReply has every cell, under the opcode of the request (ACS).
func (t *terminal) screenReply() *reply {
	op := opReadScreen
	if t.version1 {
		op = opNone
	}
	r := newReply(0, op)
	r.addCells(t.shownText())
	return r
}

// rowsReply has each row without its trailing nulls, and an end mark after it (ACS).
func (t *terminal) rowsReply() *reply {
	const endOfRow = 0xFF
	r := newReply(0, opReadScreen)
	text, hidden := t.shownText()
	for from := 0; from < len(text); from += t.Cols {
		r.addCells(trimNulls(text[from:from+t.Cols]), hidden[from:])
		r.add(endOfRow)
	}
	return r
}

// queryReply follows RFC 1205, 5.3, whose byte numbers the indexes are.
func (t *terminal) queryReply() *reply {
	q := [61]byte{
		2: byte(aidQuery), 4: 0x3A, 5: 0xD9, 6: 0x70, 7: 0x80,
		8:  0x06, // any other 5250 emulator
		10: 0x01, // code level 1.0.0
		29: 0x01, // a display
		37: 0x02, // standard keyboard
		44: maxFields >> 8,
		49: 0x63, // row 1 column 1, both alternate reads, Move Cursor
		50: 0x10, // 24 by 80
	}
	for i, r := range t.device.TypeAndModel {
		q[30+i], _ = t.Charset.Encode(r)
	}
	if t.device.Wide {
		q[50] |= 0x20
	}
	if t.device.Color {
		q[50] |= 0x01
	}
	r := newReply(0, opNone)
	r.add(q[:]...)
	return r
}
