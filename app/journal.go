package app

import (
	"os"
	"slices"
	"time"

	"vipterm/internal/charset"
	"vipterm/internal/telnet"
	"vipterm/internal/term"
	"vipterm/internal/trace"
)

const (
	// maxBacklog bounds the bytes kept so that a trace begun from the menu starts
	// at the connection, and also those held back behind typed text.
	maxBacklog = 256 << 10
	maxNotes   = 100 // per flush: a flood of unknown commands must not multiply the trace
)

// framing says how data travels, and so how it is written.
type framing uint8

const (
	unframed framing = iota
	asStream         // IAC doubled
	asRecord         // IAC doubled, then IAC EOR
)

// journalEntry is an entry that can still be masked. A nil one ignores every call.
type journalEntry struct {
	trace.Entry
	framing framing
}

// journal gathers trace entries, masks them, and passes them to the file or the backlog.
type journal struct {
	charset   *charset.Set
	began     time.Time
	replaying bool

	path   string
	file   *os.File
	writer *trace.Writer

	keepsBacklog bool
	backlog      []trace.Entry // since the last connect; only that entry once cut
	backlogSize  int
	cut          bool

	pending     []*journalEntry
	pendingSize int
	notes       int
	typing      bool // pending holds typed text that has not been sent

	lastHost     *journalEntry // the host data that the terminal is working on
	headerLength int           // of the protocol, which the terminal does not see
	secrets      []trace.Bytes
}

func (j *journal) active() bool {
	return j.writer != nil || j.keepsBacklog && !j.cut && j.pendingSize <= maxBacklog
}

func (j *journal) add(kind trace.Kind, data trace.Bytes, words ...string) *journalEntry {
	if !j.active() {
		return nil
	}
	entry := &journalEntry{Entry: trace.Entry{Time: time.Since(j.began), Kind: kind, Words: slices.Clone(words), Data: data}}
	j.pendingSize += size(entry.Entry)
	j.pending, j.typing = append(j.pending, entry), j.typing || kind == trace.Type || kind == trace.Paste
	return entry
}

func (j *journal) isLast(entry *journalEntry) bool { return j.pending[len(j.pending)-1] == entry }

func (j *journal) mayNote() bool { return j.active() && j.notes < maxNotes }

func (j *journal) note(text string) {
	if j.mayNote() {
		j.notes++
		j.add(trace.Note, trace.Plain(text))
	}
}

func (j *journal) refused(reason error) { j.note("refused: " + reason.Error()) }

func (j *journal) connect(mailbox string) {
	j.cut = false
	j.add(trace.Connect, trace.Plain(mailbox))
}

func (j *journal) hostEvent(event telnet.Event) {
	switch {
	case !j.active(), event.Kind == telnet.Dropped:
	case event.Kind == telnet.Data:
		j.hostData(event.Data, asStream)
	case event.Kind == telnet.Record:
		j.hostData(event.Data, asRecord)
	case event.Kind == telnet.Oversize:
		j.add(trace.Oversize, trace.Plain(event.Data[:2]))
	default:
		j.add(trace.Host, trace.Plain(event.AppendTo(nil)))
	}
}

func (j *journal) hostData(data []byte, how framing) {
	if !j.active() {
		return
	}
	j.lastHost = j.add(trace.Host, trace.Plain(data))
	j.lastHost.framing = how
}

func (j *journal) termData(data []byte, secrets []term.Span, how framing) {
	if !j.active() {
		return
	}
	entry := j.add(trace.Term, trace.Plain(data))
	entry.framing, j.typing = how, false
	for _, span := range secrets {
		j.remember(entry.span(span))
		j.maskTyping(entry.span(span))
		maskAll(entry.span(span))
	}
}

// awaitsTransmit is true while typed text may yet turn out to be a password.
func (j *journal) awaitsTransmit() bool { return j.typing && j.pendingSize < maxBacklog }

// flush passes on the pending entries. After an error the file is closed.
func (j *journal) flush() error {
	for _, pending := range j.pending {
		entry := j.seal(pending)
		if len(entry.Data) == 0 && entry.Kind == trace.Type {
			continue
		}
		if j.writer != nil {
			j.writer.Write(entry)
		}
		j.keep(entry)
	}
	wrote := len(j.pending) > 0
	j.pending, j.pendingSize, j.notes, j.lastHost, j.typing = nil, 0, 0, nil, false
	if j.writer == nil || !wrote || j.writer.Flush() == nil {
		return nil
	}
	return j.stop()
}

func size(entry trace.Entry) int {
	const overhead = 48 // an entry's own size, in the units of its data
	return len(entry.Data) + overhead
}

func (j *journal) keep(entry trace.Entry) {
	if entry.Kind == trace.Connect {
		j.backlog, j.backlogSize = nil, 0
	} else if !j.keepsBacklog || j.cut {
		return
	}
	j.backlog, j.backlogSize = append(j.backlog, entry), j.backlogSize+size(entry)
	if j.backlogSize > maxBacklog {
		j.backlog, j.cut = []trace.Entry{j.backlog[0]}, true
	}
}
