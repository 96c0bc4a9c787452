package anonymise

import (
	"slices"

	"vipterm/internal/capture/follow"
	"vipterm/internal/capture/wire"
	"vipterm/internal/offline"
	"vipterm/internal/telnet"
	"vipterm/internal/term"
	"vipterm/internal/trace"
	"vipterm/profiles"
)

// terminalUnit replaces the text in a unit from the terminal.
func (a *anonymiser) terminalUnit(unit wire.Unit) {
	protocol := a.screen.Model.Protocol
	switch {
	case unit.Kind == telnet.Subnegotiation:
		a.subnegotiation(unit)
	case unit.Raw:
		a.segment(unit.Data)
	case unit.Kind == telnet.Data:
		a.letters.wire(unit.Data)
	case unit.Kind != telnet.Record:
	case protocol == term.TN5250:
		a.ibmReply(unit)
	case !unit.HasVIPText():
		a.vipWithoutText(unit)
	case a.screen.TakeIdentity(unit): // The answer names the model, and nobody else.
	default:
		a.vipText(unit.Data[wire.VIPHeader:])
	}
}

// vipText replaces what a Bull terminal sent. It keeps the sequences of keys and of reports.
func (a *anonymiser) vipText(text trace.Bytes) {
	graphics := false
	for len(text) > 0 {
		n := sequenceLength(text)
		if n == 2 && (text[1] == 'G' || text[1] == 'F') {
			graphics = text[1] == 'G'
		}
		if n == 0 {
			n, _ = follow.CharacterAt(text)
			switch {
			case text[0] == videotexSS2:
				replaceG2(text[1:n])
			case graphics:
				a.lineGraphics(text[:n])
			default:
				a.letters.wire(text[:n])
			}
		}
		text = text[n:]
	}
}

// sequenceLength returns the length of the escape sequence that text starts with, or 0. An SS2 letter is none.
func sequenceLength(text trace.Bytes) int {
	const address, printerStatus, longestParameters = 4, 4, 6
	switch {
	case len(text) < 2 || text[0] != esc || text[1] == 'E':
		return 0
	case text[1] == 'f':
		return min(address, len(text))
	case text[1] != '[':
		return 2
	}
	n := 2
	for n < min(len(text)-1, 2+longestParameters) && text[n] >= '0' && text[n] <= '?' {
		n++
	}
	if n == 3 && text[n] == 'p' {
		n += printerStatus
	}
	return min(n+1, len(text))
}

func (a *anonymiser) ibmReply(unit wire.Unit) {
	if !unit.HasIBMHeader() {
		a.unclassified(unit.Data)
		return
	}
	switch data := unit.Data; follow.KindOfIBM(unit) {
	case follow.IBMNoText:
	case follow.IBMFieldData:
		const orderLength = 3
		for rest := data[follow.IBMFields:]; len(rest) > 0; {
			if rest[0] == follow.SetBufferAddress {
				rest = rest[min(orderLength, len(rest)):]
				continue
			}
			n := slices.Index(rest, follow.SetBufferAddress)
			if n < 0 {
				n = len(rest)
			}
			a.ibmValue(rest[:n])
			rest = rest[n:]
		}
	case follow.IBMSavedImage:
		// The host gives the image back as commands, so a second terminal can tell which of its bytes are text.
		image := wire.Unit{Kind: telnet.Record, Data: slices.Clone(data)}
		const opcode, restoreScreen = wire.IBMHeader - 1, 0x05
		image.Data[opcode] = restoreScreen
		a.classified(data, a.paper.Host(image).Classes)
	default:
		a.letters.wire(data[wire.IBMHeader:])
	}
}

// ibmValue replaces a field's text. A negative number stays one: its last digit carries the sign, and reads as a letter.
func (a *anonymiser) ibmValue(value trace.Bytes) {
	const blank, negativeZero, zero = 0x40, 0xD0, 0xF0
	last := len(value) - 1
	isNegative := last > 0 && value[last] >= negativeZero && value[last] <= negativeZero+9 &&
		!slices.ContainsFunc(value[:last], func(b uint16) bool { return b != blank && (b < zero || b > zero+9) })
	a.letters.wire(value)
	if isNegative {
		value[last] = negativeZero
	}
}

// twins replay vipterm's own trace and its anonymised copy side by side. Where the
// first sends what was recorded, the second shows what the copy must hold. That covers the
// bytes that a terminal derives from text, such as the sign that a 5250 folds into a number's last digit.
type twins struct {
	sessions [2]offline.Session
	unsent   [2][]byte // It is what each has sent and the trace has yet to show.
}

func newTwins(original, copied profiles.Profile) (t *twins, err error) {
	t = &twins{}
	for i, profile := range []profiles.Profile{original, copied} {
		if t.sessions[i], err = offline.Start(profile, nil); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *twins) play(original, copied trace.Entry) {
	if kind := original.Kind; kind == trace.Term || kind == trace.Screen || kind == trace.Note || kind == trace.Printer {
		return
	}
	for i, entry := range []trace.Entry{original, copied} {
		_ = t.sessions[i].Play(entry) // A trace that does not replay is still anonymised.
		t.unsent[i] = t.sessions[i].TakeSent()
	}
}

// prefer returns what the second twin sent, if the first sent what was recorded, and otherwise the replaced bytes.
func (t *twins) prefer(recorded, replaced trace.Bytes) trace.Bytes {
	n := len(recorded)
	if len(t.unsent[0]) < n || len(t.unsent[0]) != len(t.unsent[1]) || len(replaced) != n {
		t.unsent = [2][]byte{}
		return replaced
	}
	first, second := trace.Plain(t.unsent[0][:n]), trace.Plain(t.unsent[1][:n])
	t.unsent = [2][]byte{t.unsent[0][n:], t.unsent[1][n:]}
	if !follow.Same(first, recorded) {
		return replaced
	}
	for i, value := range recorded {
		if value == trace.Masked {
			second[i] = trace.Masked
		}
	}
	return second
}
