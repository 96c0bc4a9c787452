package ibm5250

const escape = 0x04

type command byte

const (
	saveScreen           command = 0x02
	writeToDisplay       command = 0x11
	restoreScreen        command = 0x12
	clearUnitAlternate   command = 0x20
	writeErrorCode       command = 0x21
	roll                 command = 0x23
	clearUnit            command = 0x40
	readInputFields      command = 0x42
	clearFormatTable     command = 0x50
	readMDT              command = 0x52
	readScreen           command = 0x62
	readImmediate        command = 0x72
	readMDTAlternate     command = 0x82
	readMDTImmediate     command = 0x83
	writeStructuredField command = 0xF3
)

// commands gives each command's name and the length of its fixed parameters.
var commands = map[command]struct {
	name       string
	parameters int
}{
	saveScreen:           {"Save Screen", 0},
	writeToDisplay:       {"Write to Display", 2},
	restoreScreen:        {"Restore Screen", 0},
	clearUnitAlternate:   {"Clear Unit Alternate", 1},
	writeErrorCode:       {"Write Error Code", 0},
	roll:                 {"Roll", 3},
	clearUnit:            {"Clear Unit", 0},
	readInputFields:      {"Read Input Fields", 2},
	clearFormatTable:     {"Clear Format Table", 0},
	readMDT:              {"Read MDT Fields", 2},
	readScreen:           {"Read Screen", 0},
	readImmediate:        {"Read Immediate", 0},
	readMDTAlternate:     {"Read MDT Fields Alternate", 2},
	readMDTImmediate:     {"Read MDT Fields Immediate Alternate", 0},
	writeStructuredField: {"Write Structured Field", 4},
}

// maxReplies keeps a short record from demanding megabytes of screen images.
const maxReplies = 8

// Bits of the second control character of a write or a read.
const (
	leaveCursor = 0x40
	unlock      = 0x08
	alarm       = 0x04
	lightOff    = 0x02
	lightOn     = 0x01
)

func (t *terminal) command(s *stream) fault {
	s.mark = s.at
	if first, _ := s.take(1); first[0] != escape {
		return noEscape
	}
	code, ok := s.take(1)
	if !ok {
		return endsEarly
	}
	c := command(code[0])
	known, ok := commands[c]
	if !ok {
		return badCommand
	}
	parameters, ok := s.take(known.parameters)
	if !ok {
		return endsEarly
	}
	if t.Explain != nil {
		t.Explain(s.raw(), known.name)
	}
	return t.execute(c, parameters, s)
}

func (t *terminal) execute(c command, parameters []byte, s *stream) fault {
	switch c {
	case clearUnit:
		t.clearUnit(normalSize)
	case clearUnitAlternate:
		return t.clearUnitAlternate(parameters[0])
	case clearFormatTable:
		t.clearFormatTable()
		t.read = 0
	case writeToDisplay:
		return t.writeToDisplay(parameters[0], parameters[1], s)
	case writeErrorCode:
		return t.writeErrorCode(s)
	case roll:
		return t.roll(parameters[0], int(parameters[1]), int(parameters[2]))
	case restoreScreen:
		// The image that follows is made of ordinary commands: see screenImage.
	case readInputFields, readMDT, readMDTAlternate:
		t.prepare(parameters[0])
		t.signal(parameters[1])
		t.invite(c)
	case writeStructuredField:
		return t.structuredField(parameters, s)
	case saveScreen, readScreen, readImmediate, readMDTImmediate:
		return t.replyAtOnce(c, s)
	}
	return noFault
}

func (t *terminal) clearUnitAlternate(parameter byte) fault {
	switch {
	case parameter == 0x80:
		t.clearUnit(t.Size)
	case parameter == 0 && t.device.Wide:
		t.clearUnit(wideSize)
	case parameter == 0:
		return badCommand
	default:
		return badAlternate
	}
	return noFault
}

// prepare obeys the first control character, of which three bits count.
func (t *terminal) prepare(control byte) {
	control &= 0xE0
	if control == 0 {
		return
	}
	t.lockKeyboard()
	t.endFieldEdit()
	emptyAll := control == 0xA0 || control == 0xE0
	emptyModified := control == 0x80 || control == 0xC0
	resetAll := control == 0x60 || control == 0xE0
	resetInput := control == 0x40 || control == 0xA0 || control == 0xC0
	for i := range t.fields {
		f := &t.fields[i]
		input := !f.is(bypass)
		if input && (emptyAll || emptyModified && f.is(modified)) {
			clear(t.text[f.start:f.end()])
		}
		if resetAll || input && resetInput {
			f.format &^= modified
		}
	}
}

// signal obeys the alarm and light bits of the second control character.
func (t *terminal) signal(control byte) {
	if control&alarm != 0 {
		t.line.Bell()
	}
	if control&(lightOn|lightOff) != 0 {
		t.light = control&lightOn != 0
	}
}

// invite starts a read. It also frees the keyboard, or the read could never end.
func (t *terminal) invite(read command) {
	t.read, t.invited = read, true
	if t.heldAID != 0 {
		t.answer(t.heldAID)
		return
	}
	t.unlockKeyboard(t.homeDue)
}

func (t *terminal) replyAtOnce(c command, s *stream) fault {
	if s.replies++; s.replies > maxReplies {
		return badCommand
	}
	t.send(t.immediateReply(c))
	return noFault
}

// structuredField knows only Query (RFC 1205, 5.3).
func (t *terminal) structuredField(head []byte, s *stream) fault {
	length := word(head)
	if length <= len(head) {
		return badStructureSize
	}
	if head[2] != 0xD9 || head[3] != 0x70 {
		return badStructureType
	}
	s.mark = s.at
	if _, ok := s.take(length - len(head)); !ok {
		return endsEarly
	}
	if t.Explain != nil {
		t.Explain(s.raw(), "Query")
	}
	return t.replyAtOnce(writeStructuredField, s)
}

// roll leaves the rows that it uncovers as they were, for the host to rewrite.
func (t *terminal) roll(how byte, top, bottom int) fault {
	rows := int(how & 0x1F)
	if top < 1 || bottom > t.Rows || top >= bottom || rows > bottom-top+1 {
		return badRoll
	}
	for _, plane := range [...][]byte{t.text, t.primary, t.colors} {
		area := plane[(top-1)*t.Cols : bottom*t.Cols]
		if down := how&0x80 != 0; down {
			copy(area[rows*t.Cols:], area)
		} else {
			copy(area, area[rows*t.Cols:])
		}
	}
	return noFault
}

func (t *terminal) writeErrorCode(s *stream) fault {
	message := make([]byte, 0, t.Cols)
	cursor := t.cursor
	for s.more() && s.data[s.at] != escape {
		s.mark = s.at
		if order(s.data[s.at]) == insertCursor {
			s.at++
			var problem fault
			if cursor, problem = t.takeAddress(s); problem != noFault {
				return problem
			}
			t.explainAt(s, "Insert Cursor", cursor)
			t.homeDue = false
			continue
		}
		for s.more() && s.data[s.at] != escape && order(s.data[s.at]) != insertCursor {
			s.at++
		}
		t.noteText(s, s.mark, newPen())
		message = append(message, s.raw()[:min(len(s.raw()), t.Cols-len(message))]...)
	}
	t.errorLine, t.cursor, t.insert = message[:t.Cols], cursor, false
	t.endFieldEdit()
	return noFault
}

// errorRow returns the address of the row for messages. IBM i names row 25,
// which no model here has: the last row stands in.
func (t *terminal) errorRow() int {
	row := int(t.header[headerErrorRow])
	if row < 1 || row > t.Rows {
		row = t.Rows
	}
	return (row - 1) * t.Cols
}
