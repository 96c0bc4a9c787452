package app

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

func (e *journalEntry) typed(r rune, secret bool) {
	switch {
	case e == nil:
	case secret:
		e.Data = append(e.Data, trace.Masked)
	default:
		e.Data = trace.AppendPlain(e.Data, string(r))
	}
}

func (e *journalEntry) span(span term.Span) trace.Bytes {
	to := min(max(span.To, 0), len(e.Data))
	return e.Data[min(max(span.From, 0), to):to]
}

func maskAll(data trace.Bytes) {
	for i := range data {
		data[i] = trace.Masked
	}
}

// conceal leaves blanks as they are: a replay must find an empty hidden field empty.
func (j *journal) conceal(span term.Span) {
	if j.lastHost == nil {
		return
	}
	hidden := j.lastHost.span(term.Span{From: span.From + j.headerLength, To: span.To + j.headerLength})
	for i, value := range hidden {
		if value != 0 && j.charset.Decode(byte(value)) != ' ' {
			hidden[i] = trace.Masked
		}
	}
}

// remember has a secret masked wherever it comes again, as when a host quotes a command back.
func (j *journal) remember(secret trace.Bytes) {
	space, _ := j.charset.Encode(' ')
	for len(secret) > 0 && secret[len(secret)-1] == uint16(space) {
		secret = secret[:len(secret)-1]
	}
	known := slices.ContainsFunc(j.secrets, func(s trace.Bytes) bool { return slices.Equal(s, secret) })
	if !known && len(secret) >= shortestSecret {
		j.secrets = append(j.secrets[max(0, len(j.secrets)+1-maxSecrets):], slices.Clone(secret[:min(len(secret), longestSecret)]))
	}
}

// maskTyping masks the words of a secret that were typed before the terminal could know, as
// ahead of a prompt or on a $*$ line that was corrected afterwards.
func (j *journal) maskTyping(secret trace.Bytes) {
	var typed []byte
	var places []*uint16
	for _, entry := range j.pending {
		if entry.Kind == trace.Type || entry.Kind == trace.Paste {
			typed = append(typed, entry.Data.Fill(0)...)
			for i := range entry.Data {
				places = append(places, &entry.Data[i])
			}
		}
	}
	for word := range strings.FieldsSeq(decode(j.charset, secret.Fill())) {
		if at := bytes.LastIndex(typed, []byte(word)); at >= 0 && len(word) >= shortestSecret {
			for _, place := range places[at : at+len(word)] {
				*place = trace.Masked
			}
		}
	}
}

// rememberText is remember for a secret that may be typed where the terminal does not hide it.
func (j *journal) rememberText(text string) {
	if !j.active() {
		return
	}
	var secret trace.Bytes
	for _, r := range text {
		b, _ := j.charset.Encode(r)
		secret = append(secret, uint16(b))
	}
	j.remember(secret)
}

// seal masks the remembered secrets and puts the data in its wire form.
func (j *journal) seal(pending *journalEntry) trace.Entry {
	entry := pending.Entry
	if entry.Kind == trace.Host || entry.Kind == trace.Term {
		for _, secret := range j.secrets {
			j.maskOccurrences(entry.Data, secret)
		}
	}
	if pending.framing == unframed {
		return entry
	}
	entry.Data = make(trace.Bytes, 0, len(pending.Data)+2)
	for _, value := range pending.Data {
		if entry.Data = append(entry.Data, value); value == telnet.IAC {
			entry.Data = append(entry.Data, value)
		}
	}
	if pending.framing == asRecord {
		entry.Data = append(entry.Data, telnet.IAC, uint16(telnet.EOR))
	}
	return entry
}

// maskOccurrences spares a match that a letter or digit goes on from, such as part of a cursor address.
func (j *journal) maskOccurrences(data, secret trace.Bytes) {
	for i := 0; i+len(secret) <= len(data); i++ {
		end := i + len(secret)
		if data[i] == secret[0] && slices.Equal(data[i:end], secret) && (end == len(data) || !j.isWord(data[end])) {
			maskAll(data[i:end])
		}
	}
}

func (j *journal) isWord(value uint16) bool {
	r := j.charset.Decode(byte(value))
	return value != trace.Masked && (unicode.IsLetter(r) || unicode.IsDigit(r))
}
