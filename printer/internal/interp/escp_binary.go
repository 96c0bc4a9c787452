package interp

// binary skips the commands that carry dots or other data.
func (e *escp) binary(command byte) bool {
	topic := Graphics
	switch {
	case command == 'K' || command == 'L' || command == 'Y' || command == 'Z':
		e.skipImage(e.imageModes[command])
	case command == '*':
		e.skipImage(e.in.byte())
	case command == '^':
		e.in.skip(1)
		e.in.skip(2 * e.in.word())
	case command == '.':
		e.skipRaster()
	case command == 'i' && e.rasterMode:
		e.in.skip(1)
		compression := e.in.byte()
		e.in.skip(1)
		e.skipDots(compression, e.in.word()*e.in.word())
	case command == '&':
		topic = Download
		e.skipCharacters()
	case command == '[':
		topic = UnknownCommand
		e.skipBracket()
	case command == '?':
		e.reassignImage(e.in.byte(), e.in.byte())
		return true
	case command == 0x01: // Epson's job language
		for e.in.accept("@EJL") {
			e.in.line()
		}
		return true
	default:
		return false
	}
	e.notes.Add(topic, []byte{esc, command})
	return true
}

func (e *escp) reassignImage(command, mode byte) {
	if e.imageModes == nil {
		e.imageModes = map[byte]byte{}
	}
	e.imageModes[command] = mode
}

// skipImage skips columns of 8, 24 or 48 dots.
func (e *escp) skipImage(mode byte) {
	perColumn := 1
	switch {
	case mode >= 64:
		perColumn, e.pins24 = 6, true
	case mode >= 32:
		perColumn, e.pins24 = 3, true
	}
	e.in.skip(perColumn * e.in.word())
}

func (e *escp) skipRaster() {
	e.pins24 = true
	compression := e.in.byte()
	e.in.skip(2)
	rows, width := int(e.in.byte()), e.in.word()
	if compression >= 2 {
		e.skipTIFFMode()
	} else {
		e.skipDots(compression, rows*((width+7)/8))
	}
}

// skipDots skips data, run-length coded or not, that stands for size bytes.
func (e *escp) skipDots(compression byte, size int) {
	if compression == 0 {
		e.in.skip(size)
		return
	}
	for size > 0 && !e.in.cutShort {
		if counter := int(e.in.byte()); counter < 128 {
			e.in.skip(counter + 1)
			size -= counter + 1
		} else {
			e.in.skip(1)
			size -= 257 - counter
		}
	}
}

// skipTIFFMode skips the one-byte commands of ESC . 2, up to their EXIT.
func (e *escp) skipTIFFMode() {
	const transfer, moveY, exit = 1, 3, 0xE3
	for b := e.in.byte(); b != exit && !e.in.cutShort; b = e.in.byte() {
		kind, count := b>>5, int(b&0x0F)
		switch long := kind >= transfer && kind <= moveY && b&0x10 != 0; {
		case long && count == 1:
			count = int(e.in.byte())
		case long:
			count = e.in.word()
		}
		if kind == transfer {
			e.in.skip(count)
		}
	}
}

// skipCharacters skips the user-defined characters of ESC &.
func (e *escp) skipCharacters() {
	e.in.skip(1)
	first, last := int(e.in.byte()), int(e.in.byte())
	// A 9-pin character starts with its last column, at least 5; a 24-pin one with a narrow space.
	if next := e.in.peek(1); len(next) == 1 && next[0] < 5 {
		e.pins24 = true
	}
	for ; first <= last; first++ {
		if e.pins24 {
			e.in.skip(1)
			e.in.skip(1 + 3*int(e.in.byte()))
		} else {
			e.in.skip(12)
		}
	}
}

// skipBracket skips ESC [, which begins a counted command on an IBM Proprinter
// and a control sequence in ECMA-48.
func (e *escp) skipBracket() {
	if head := e.in.peek(3); len(head) == 3 && head[0] >= '@' && head[2] == 0 {
		e.in.skip(3 + int(head[1]))
	} else {
		readSequence(e.in)
	}
}

// skipRemoteMode skips the counted two-letter commands that follow ESC ( R.
func (e *escp) skipRemoteMode() {
	for !e.in.accept("\x1b\x00\x00\x00") && !e.in.cutShort {
		e.in.skip(2)
		e.in.skip(e.in.word())
	}
}
