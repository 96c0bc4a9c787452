package ibm5250

// startOfField reads an SF order for a field whose first position is start.
// Without a format word it defines no field and only writes an attribute.
func (t *terminal) startOfField(s *stream, start int) fault {
	f := field{start: start}
	input := s.more() && s.data[s.at]&0xC0 == 0x40
	if input && !t.takeFieldWords(s, &f) {
		return endsEarly
	}
	b, ok := s.take(3)
	if !ok {
		return endsEarly
	}
	attribute := b[0]
	f.length = word(b[1:])
	switch {
	case !isAttribute(attribute), input && start == 0 && nondisplay(attribute):
		return badAttribute
	case f.end() > len(t.text):
		return fieldPastEnd
	case input:
		if problem := t.addField(f); problem != noFault {
			return problem
		}
	}
	if start > 0 {
		t.text[start-1] = attribute
	}
	t.address = start
	t.explainAt(s, "Start of Field", start)
	return noFault
}

// takeFieldWords reads the format word and the control words after it.
func (t *terminal) takeFieldWords(s *stream, f *field) bool {
	b, ok := s.take(2)
	if !ok {
		return false
	}
	f.format = formatWord(word(b))
	for s.more() && s.data[s.at]&0x80 != 0 {
		if b, ok = s.take(2); !ok {
			return false
		}
		switch control := uint16(word(b)); {
		case control&0xFF00 == resequenceWord:
			f.next = b[1]
		case control&0xFF00 == transparentWord:
			f.transparent = true
		case control == modulus10Word, control == modulus11Word:
			f.selfCheck = control
		default:
			t.line.Unknown(b)
		}
	}
	return true
}

func (t *terminal) addField(f field) fault {
	if old := t.fieldAt(f.start); old != nil && old.start == f.start {
		f.length = old.length // a field defined again gets only new rules
	}
	switch {
	case f.dataEnd() <= f.start:
		return badFieldLength
	case f.selfCheck != 0 && f.length > maxSelfCheck:
		return selfCheckTooLong
	}
	if problem := t.define(f); problem != noFault {
		return problem
	}
	if f.end() < len(t.text) {
		t.text[f.end()] = normalAttribute
	}
	t.endFieldEdit()
	t.lockKeyboard()
	return noFault
}
