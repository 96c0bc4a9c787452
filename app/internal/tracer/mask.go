package tracer

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"vipterm/internal/telnet"
	"vipterm/internal/term"
	"vipterm/internal/trace"
)

const (
	maxSecrets     = 32
	shortestSecret = 3 // masking shorter ones wherever they occur would gut the trace
	longestSecret  = 256
)

// Typed appends a character to a typing entry, masked if it is secret.
func (e *Entry) Typed(r rune, secret bool) {
	switch {
	case e == nil:
	case secret:
		e.Data = append(e.Data, trace.Masked)
	default:
		e.Data = trace.AppendPlain(e.Data, string(r))
	}
}

func (e *Entry) span(span term.Span) trace.Bytes {
	to := min(max(span.To, 0), len(e.Data))
	return e.Data[min(max(span.From, 0), to):to]
}

func maskAll(data trace.Bytes) {
	for i := range data {
		data[i] = trace.Masked
	}
}

// Conceal masks part of the host data being received. It leaves blanks as they
// are, because a replay must find an empty hidden field empty.
func (t *Tracer) Conceal(span term.Span) {
	if t.lastHost == nil {
		return
	}
	hidden := t.lastHost.span(term.Span{From: span.From + t.HeaderLength, To: span.To + t.HeaderLength})
	for i, value := range hidden {
		if value != 0 && t.charset.Decode(byte(value)) != ' ' {
			hidden[i] = trace.Masked
		}
	}
}

// remember has a secret masked wherever it comes again, as when a host quotes a command back.
func (t *Tracer) remember(secret trace.Bytes) {
	space, _ := t.charset.Encode(' ')
	for len(secret) > 0 && secret[len(secret)-1] == uint16(space) {
		secret = secret[:len(secret)-1]
	}
	known := slices.ContainsFunc(t.secrets, func(s trace.Bytes) bool { return slices.Equal(s, secret) })
	if !known && len(secret) >= shortestSecret {
		t.secrets = append(t.secrets[max(0, len(t.secrets)+1-maxSecrets):], slices.Clone(secret[:min(len(secret), longestSecret)]))
	}
}

// maskTyping masks the words of a secret that were typed before the terminal could know, as
// ahead of a prompt or on a $*$ line that was corrected afterwards.
func (t *Tracer) maskTyping(secret trace.Bytes) {
	var typed []byte
	var places []*uint16
	for _, entry := range t.pending {
		if entry.Kind == trace.Type || entry.Kind == trace.Paste {
			typed = append(typed, entry.Data.Fill(0)...)
			for i := range entry.Data {
				places = append(places, &entry.Data[i])
			}
		}
	}
	for word := range strings.FieldsSeq(t.charset.DecodeString(secret.Fill())) {
		if at := bytes.LastIndex(typed, []byte(word)); at >= 0 && len(word) >= shortestSecret {
			for _, place := range places[at : at+len(word)] {
				*place = trace.Masked
			}
		}
	}
}

// RememberText is remember for a secret that may be typed where the terminal does not hide it.
func (t *Tracer) RememberText(text string) {
	if !t.Active() {
		return
	}
	var secret trace.Bytes
	for _, r := range text {
		b, _ := t.charset.Encode(r)
		secret = append(secret, uint16(b))
	}
	t.remember(secret)
}

// seal masks the remembered secrets and puts the data in its wire form.
func (t *Tracer) seal(pending *Entry) trace.Entry {
	entry := pending.Entry
	if entry.Kind == trace.Host || entry.Kind == trace.Term {
		for _, secret := range t.secrets {
			t.maskOccurrences(entry.Data, secret)
		}
	}
	if pending.framing == Unframed {
		return entry
	}
	entry.Data = make(trace.Bytes, 0, len(pending.Data)+2)
	for _, value := range pending.Data {
		if entry.Data = append(entry.Data, value); value == telnet.IAC {
			entry.Data = append(entry.Data, value)
		}
	}
	if pending.framing == AsRecord {
		entry.Data = append(entry.Data, telnet.IAC, uint16(telnet.EOR))
	}
	return entry
}

// maskOccurrences masks each copy of secret in data. It skips a copy that is followed
// by a letter or digit, which is more likely part of a command such as a cursor address.
func (t *Tracer) maskOccurrences(data, secret trace.Bytes) {
	for i := 0; i+len(secret) <= len(data); i++ {
		end := i + len(secret)
		if data[i] == secret[0] && slices.Equal(data[i:end], secret) && (end == len(data) || !t.isWord(data[end])) {
			maskAll(data[i:end])
		}
	}
}

func (t *Tracer) isWord(value uint16) bool {
	r := t.charset.Decode(byte(value))
	return value != trace.Masked && (unicode.IsLetter(r) || unicode.IsDigit(r))
}
