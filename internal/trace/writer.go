package trace

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

const (
	lineWidth  = 100
	maxRun     = 64 // characters in one quoted token of wire data
	minRun     = 3  // fewer printable bytes are likelier codes than text
	maskToken  = "**"
	continuing = "+"
)

// Writer writes a trace. Errors come from Flush.
type Writer struct{ out *bufio.Writer }

// NewWriter starts a trace with its version line.
func NewWriter(out io.Writer) *Writer { return NewWriterOfVersion(out, Version) }

// NewWriterOfVersion starts a copy of another trace, which must keep that trace's version.
func NewWriterOfVersion(out io.Writer, version int) *Writer {
	w := &Writer{bufio.NewWriter(out)}
	_, _ = fmt.Fprintln(w.out, signature, version) // bufio keeps the error for Flush
	return w
}

// Write adds an entry.
func (w *Writer) Write(e Entry) { _, _ = w.out.WriteString(e.String() + "\n") }

// Flush writes what is buffered and returns the first error so far.
func (w *Writer) Flush() error { return w.out.Flush() }

// String returns the entry as it stands in a file.
func (e Entry) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%8.3f %-4s", e.Time.Seconds(), e.Kind)
	lineStart := 0
	for _, token := range slices.Concat(e.Words, e.Data.tokens(shapes[e.Kind].wire)) {
		if shapes[e.Kind].wire && text.Len()-lineStart+len(token) >= lineWidth {
			lineStart = text.Len() + 1
			fmt.Fprintf(&text, "\n%13s", continuing)
		}
		text.WriteString(" " + token)
	}
	return text.String()
}

// String returns wire data in the file's notation.
func (b Bytes) String() string { return strings.Join(b.tokens(true), " ") }

func (b Bytes) tokens(wire bool) []string {
	var tokens []string
	for len(b) > 0 {
		run := b.quotable(wire)
		switch {
		case run > 0:
			tokens = append(tokens, strconv.Quote(b[:run].Text()))
		case b[0] == Masked:
			tokens = append(tokens, maskToken)
		default:
			tokens = append(tokens, fmt.Sprintf("%02x", b[0]))
		}
		b = b[max(run, 1):]
	}
	return tokens
}

// quotable returns how many leading values make one quoted token.
func (b Bytes) quotable(wire bool) int {
	n := 0
	for n < len(b) && b[n] != Masked && (!wire || n < maxRun && b[n] >= ' ' && b[n] <= '~') {
		n++
	}
	if wire && n < minRun {
		return 0
	}
	return n
}
