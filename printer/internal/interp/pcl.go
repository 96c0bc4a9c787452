package interp

import (
	"math"
	"strconv"

	"vipterm/printer/internal/page"
)

// pcl is PCL 5.
type pcl struct {
	*machine
	laserSettings
	inMacro bool // this printer only reads a definition to its end
}

// laserSettings are what ESC E restores.
type laserSettings struct {
	fonts         [2]font // primary and secondary
	shifted       int     // index in fonts
	paper         page.Size
	landscape     bool
	unit          page.Length
	ending        int // bit 0: CR also feeds; bit 1: LF and FF also return
	top, textRoom page.Length
	noSkip        bool
	rule          page.Rule
	shade         uint8
	stack         [][2]page.Length
}

// command is one part of a parameterized escape sequence, as in ESC & l 6 D.
type command struct {
	name     string // "&lD"
	value    float64
	relative bool
}

func (c command) number() int { return int(c.value) }

// length returns the value in the given unit.
func (c command) length(unit page.Length) page.Length {
	return times(int(math.Round(min(max(c.value, -1e5), 1e5)*float64(unit))), 1)
}

// newPCL takes over the page that plain text may have begun.
func newPCL(m *machine) *pcl {
	l := &pcl{machine: m}
	l.defaults()
	l.loadSheet()
	l.Shift(l.origin(), l.top)
	return l
}

func (l *pcl) defaults() {
	l.reset()
	standard := font{runes: l.runes, advance: page.Pica, height: 12 * page.Point}
	l.laserSettings = laserSettings{fonts: [2]font{standard, standard}, paper: l.Paper, landscape: l.turned, unit: page.Inch / 300}
}

func (l *pcl) control(b byte) bool {
	switch b {
	case so:
		l.shift(1)
	case si:
		l.shift(0)
	case '\r':
		l.plainControl(b)
		if l.ending&1 != 0 {
			l.Feed(l.Pitch)
		}
	case '\n':
		l.lineFeed(l.ending&2 != 0)
	case '\f':
		l.plainControl(b)
		l.home()
	default:
		return false
	}
	return true
}

func (l *pcl) escape() {
	switch b := l.in.byte(); {
	case l.in.cutShort:
	case b >= '!' && b <= '/':
		l.sequence(b)
	case b == 'E':
		l.defaults()
		l.newSheet()
	case b == '9':
		l.SetMargins(l.origin(), page.MaxWidth)
	case b == '=':
		l.Feed(l.Pitch / 2)
	case b == '[':
		l.unknown(readSequence(l.in).raw...)
	case b < '0' || b >= del:
		l.in.unread()
		l.unknown(esc)
	default:
		l.unknown(esc, b)
	}
}

// sequence reads commands that share their first characters; a capital ends the last.
func (l *pcl) sequence(first byte) {
	prefix := []byte{first}
	if group := l.in.byte(); group >= '`' && group <= '~' {
		prefix = append(prefix, group)
	} else {
		l.in.unread()
	}
	for {
		digits, final := l.value()
		if final < '@' || final > '~' || final == '_' {
			l.in.unread()
			l.unknown(append(append([]byte{esc}, prefix...), digits...)...)
			return
		}
		value, _ := strconv.ParseFloat(string(digits), 64) // nothing, or a lone sign, is 0
		c := command{name: string(append(prefix, final&^0x20)), value: min(max(value, -math.MaxInt32), math.MaxInt32)}
		c.relative = len(digits) > 0 && (digits[0] == '+' || digits[0] == '-')
		if !l.position(c) && !l.selectFont(c) && !l.pageFormat(c) && !l.drawing(c) && !l.data(c) && !harmless[c.name] {
			l.unknown(append(append(append([]byte{esc}, prefix...), digits...), final)...)
		}
		if final < '`' {
			return
		}
	}
}

// value reads a number and the byte after it.
func (l *pcl) value() (digits []byte, final byte) {
	for {
		switch b := l.in.byte(); {
		case b == ' ':
		case b >= '0' && b <= '9' || b == '.' || b == '+' || b == '-':
			if len(digits) < 24 {
				digits = append(digits, b)
			}
		default:
			return digits, b
		}
	}
}

// harmless are the commands that do not change how text looks on the page:
// bins, duplex, registration, and the settings of graphics and downloads.
var harmless = map[string]bool{
	"&lG": true, "&lS": true, "&lT": true, "&lM": true, "&lU": true, "&lZ": true, "&sC": true,
	"&fY": true, "(sT": true, ")sT": true, "(sQ": true, ")sQ": true, "%A": true,
	"*tR": true, "*rA": true, "*rB": true, "*rC": true, "*rF": true, "*rS": true, "*rT": true, "*rU": true,
	"*bM": true, "*bY": true, "*cD": true, "*cE": true, "*cF": true, "*vN": true, "*vO": true, "*oM": true,
}

// data skips what carries bytes, or another language, after it.
func (l *pcl) data(c command) bool {
	size, raw := max(c.number(), 0), append([]byte{esc}, c.name...)
	switch {
	case c.name == "&pX":
		l.printLiteral(size)
	case c.name == "*bW" || c.name == "*bV":
		l.in.skip(size)
		l.notes.Add(Graphics, raw)
	case c.name[len(c.name)-1] == 'W' && c.name != "&kW":
		l.in.skip(size)
		l.notes.Add(Download, raw)
	case c.name == "%B": // HP-GL/2
		l.in.skipTo("\x1b%0A", "\x1b%1A", "\x1b%A", "\x1bE", "\x1b"+exitLanguage)
		l.notes.Add(Graphics, raw)
	default:
		return false
	}
	return true
}

// skipMacro reads a macro's definition with a printer that has no paper, so
// that data within it is skipped by its length.
func (l *pcl) skipMacro() {
	dummy := newMachine(l.Options, l.in, func(*page.Page) {}, new(Notes))
	reader := newPCL(&dummy)
	reader.inMacro = true
	for reader.inMacro && len(l.in.peek(1)) > 0 && !l.in.at("\x1bE") && !l.in.at("\x1b"+exitLanguage) {
		if l.in.byte() == esc {
			reader.escape()
		}
	}
}

func (l *pcl) macro(c command) {
	const define, endDefinition, enableOverlay = 0, 1, 4
	switch n := c.number(); {
	case n == define && !l.inMacro:
		l.skipMacro()
	case n == endDefinition:
		l.inMacro = false
	case n > endDefinition && n <= enableOverlay:
		l.notes.Add(Download, []byte("\x1b&f"+strconv.Itoa(n)+"X"))
	}
}
