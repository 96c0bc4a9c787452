package interp

// asaControl follows the lines of data in which the first character of each
// says how the paper moves before it is printed, as POSIX describes for asa.
type asaControl struct {
	inLine bool // the line's first character has been read
	begun  bool // a line has been printed
}

// carriageControl reports whether b was carriage control or a line end, which it then obeys.
func (p *Interpreter) carriageControl(b byte) bool {
	r := p.Runes[b]
	switch {
	case r == '\n' || r == '\r' && p.CRIsNewline:
		if !p.asa.inLine { // An empty line has lost its leading space.
			p.advance(1)
		}
		p.asa.inLine, p.found.Feeds = false, true
		return true
	case r == '\f':
		p.obey('\f')
		p.asa = asaControl{}
		return true
	case p.asa.inLine || isControl(r) && r != '\t':
		return false
	}
	p.asa.inLine = true
	switch r {
	case ' ':
		p.advance(1)
	case '0':
		p.advance(2)
	case '-':
		p.advance(3)
	case '+':
		p.advance(0)
	case '1':
		p.obey('\f')
		p.asa.begun = true
	default:
		p.advance(1)
		p.notes.Add(CarriageControl, []byte{b})
		isChannel := r >= '2' && r <= '9' || r >= 'A' && r <= 'C'
		return isChannel // Anything else is more likely text, which must not be lost.
	}
	return true
}

// advance goes to the start of a later line. Before the first, the paper stands above line 1.
func (p *Interpreter) advance(lines int) {
	if !p.asa.begun {
		lines, p.asa.begun = lines-1, true
	}
	p.obey('\r')
	for range lines {
		p.obey('\n')
	}
}
