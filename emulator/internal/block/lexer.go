package block

const (
	esc = 0x1B
	del = 0x7F

	maxSequence = 256
)

// Syntax gives the lengths of a presentation's commands. Whatever it does not
// list is one control byte, ESC and one byte, or ESC [ up to a final byte.
type Syntax struct {
	// ControlOperands and EscapeOperands count the bytes that follow a control
	// byte, and ESC with its second byte.
	ControlOperands [' ']uint8
	EscapeOperands  [del]uint8
	// Strings makes ESC P start a string that ESC \ ends.
	Strings bool
	// RawParameter lets a control byte be the first parameter after ESC [.
	RawParameter bool
}

// escapeLength returns the length of the escape sequence that starts data, if it is
// whole and regular, as nearly all are. Otherwise it returns 0, and the lexer must
// collect the command byte by byte.
func (s *Syntax) escapeLength(data []byte) int {
	if len(data) < 2 || data[0] != esc {
		return 0
	}
	switch second := data[1]; {
	case second < ' ' || second >= del || second == 'P' && s.Strings:
		return 0
	case second == '[':
		return parametersEnd(data[:min(len(data), maxSequence)])
	default:
		if length := 2 + int(s.EscapeOperands[second]); length <= len(data) {
			return length
		}
		return 0
	}
}

// parametersEnd returns the offset after the final byte of a sequence that starts
// with ESC [, or 0 if anything but parameters comes before that byte.
func parametersEnd(data []byte) int {
	end := 2
	for end < len(data) && isParameter(data[end]) {
		end++
	}
	if end < len(data) && isFinal(data[end]) {
		return end + 1
	}
	return 0
}

func isParameter(b byte) bool { return b >= ' ' && b < '@' }
func isFinal(b byte) bool     { return b >= '@' && b < del }

type lexerState uint8

const (
	ground lexerState = iota
	afterEscape
	inOperands
	inParameters
	inString
	afterStringEscape
)

// verdict is what a byte does to the sequence being collected.
type verdict uint8

const (
	incomplete verdict = iota
	complete
	// broken means that the byte cannot be part of the sequence, which is given
	// up; the byte must be read again.
	broken
)

// lexer collects one command, and can stop at any byte.
type lexer struct {
	state    lexerState
	operands uint8
	tooLong  bool
	reopen   bool // the broken sequence ran into the ESC of another
	length   int
	buffer   [maxSequence]byte
}

func (l *lexer) sequence() []byte { return l.buffer[:l.length] }

// reset readies the lexer for the command after a complete or broken one.
func (l *lexer) reset() {
	l.state = ground
	l.length, l.tooLong = 0, false
	if l.reopen {
		l.reopen = false
		l.take(esc, afterEscape)
	}
}

func (l *lexer) step(syntax *Syntax, b byte) verdict {
	switch l.state {
	case ground:
		return l.begin(syntax, b)
	case afterEscape:
		return l.escape(syntax, b)
	case inOperands:
		return l.expect(b, l.operands-1)
	case inParameters:
		return l.parameter(syntax, b)
	default:
		return l.stringByte(b)
	}
}

func (l *lexer) begin(syntax *Syntax, b byte) verdict {
	switch {
	case b == esc:
		return l.take(b, afterEscape)
	case b < ' ':
		return l.expect(b, syntax.ControlOperands[b])
	default:
		return l.take(b, ground)
	}
}

func (l *lexer) escape(syntax *Syntax, b byte) verdict {
	switch {
	case b == 0: // time fill
		return incomplete
	case b < ' ' || b >= del:
		return broken
	case b == '[':
		return l.take(b, inParameters)
	case b == 'P' && syntax.Strings:
		return l.take(b, inString)
	default:
		return l.expect(b, syntax.EscapeOperands[b])
	}
}

func (l *lexer) parameter(syntax *Syntax, b byte) verdict {
	switch {
	case b == 0:
		return incomplete
	case isFinal(b):
		return l.take(b, ground)
	case isParameter(b), b < ' ' && b != esc && l.length == 2 && syntax.RawParameter:
		return l.take(b, inParameters)
	default:
		return broken
	}
}

// stringByte lets any other command end a string, so that a stray ESC P cannot swallow a session.
func (l *lexer) stringByte(b byte) verdict {
	switch {
	case l.state == afterStringEscape && b == '\\':
		l.take(esc, inString)
		return l.take(b, ground)
	case l.state == afterStringEscape:
		l.reopen = true
		return broken
	case b == esc:
		l.state = afterStringEscape
		return incomplete
	case b < ' ' && b != 0:
		return broken
	default:
		return l.take(b, inString)
	}
}

func (l *lexer) expect(b byte, operands uint8) verdict {
	l.operands = operands
	if operands > 0 {
		return l.take(b, inOperands)
	}
	return l.take(b, ground)
}

func (l *lexer) take(b byte, next lexerState) verdict {
	if l.length < maxSequence {
		l.buffer[l.length] = b
		l.length++
	} else {
		l.tooLong = true
	}
	l.state = next
	if next == ground {
		return complete
	}
	return incomplete
}

// Number reads a decimal parameter, which is 0 if empty. Large values are cut
// down to one that is still beyond any screen.
func Number(digits []byte) (n int, ok bool) {
	for _, b := range digits {
		if b < '0' || b > '9' {
			return 0, false
		}
		n = min(n*10+int(b-'0'), 9999)
	}
	return n, true
}
