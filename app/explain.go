package app

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"

	"vipterm/app/internal/socket"
	"vipterm/internal/telnet"
	"vipterm/internal/term"
	"vipterm/internal/trace"
	"vipterm/tnvip"
)

// ExplainTrace writes a trace with a line for each command in it. The wording
// is for people, and may change between releases.
func ExplainTrace(out io.Writer, in io.Reader) error {
	x := &explainer{out: bufio.NewWriter(out)}
	x.explain = x.line
	err := x.run(in, func(entry, outcome trace.Entry) error {
		x.entry, x.lines = entry, 0
		if entry.Kind == trace.Term {
			x.sent(entry.Data)
			return nil
		}
		if entry.Kind != trace.Host {
			x.println(entry.String())
			x.entry.Kind = trace.Host // A key may release a host message that a page overflow was holding back.
		}
		if entry.Kind == trace.Screen {
			return nil
		}
		err := x.play(entry, outcome)
		x.e.out = socket.Outbox{}
		if entry.Kind == trace.Host && x.lines == 0 {
			x.println(entry.String())
		}
		return err
	})
	return cmp.Or(err, x.out.Flush())
}

type explainer struct {
	replay
	out   *bufio.Writer
	entry trace.Entry // being explained
	lines int         // written for it
}

func (x *explainer) println(text string) { _, _ = x.out.WriteString(text + "\n") } // Flush reports the error

func (x *explainer) line(raw []byte, meaning string) {
	head := strings.Repeat(" ", 15)
	if x.lines == 0 {
		head = fmt.Sprintf("%8.3f %-4s", x.entry.Time.Seconds(), x.entry.Kind)
	}
	x.lines++
	x.println(strings.TrimRight(fmt.Sprintf("%-46s %v", head+" "+meaning, trace.Plain(raw)), " "))
}

// sent explains one entry of the terminal's, which is always one Telnet unit.
func (x *explainer) sent(data trace.Bytes) {
	protocol, set := x.e.model.Protocol, x.e.config.Charset
	asterisk, _ := set.Encode('*')
	wire := data.Fill(asterisk)
	parser := telnet.Parser{Records: protocol == term.TNVIP || protocol == term.TN5250}
	event, rest := parser.Next(wire)
	switch {
	case protocol == term.RawTCP, event.Kind == telnet.None, len(rest) > 0:
		x.line(wire, "data")
	case event.Kind == telnet.Record && protocol == term.TNVIP:
		x.line(explainMessage(event.Data))
		if m, err := tnvip.Parse(event.Data); err == nil && m.Command.CarriesData() && len(m.Data) > 0 {
			x.line(nil, fmt.Sprintf("text %q", set.DecodeString(m.Data)))
		}
	default:
		x.line(wire, event.String())
	}
}

// explainMessage returns a TNVIP message's header, or all of one without data, and its meaning.
func explainMessage(record []byte) (raw []byte, meaning string) {
	m, err := tnvip.Parse(record)
	switch {
	case err != nil:
		return record, err.Error()
	case m.Command.CarriesData():
		return record[:dataOffset], m.String()
	default:
		return record, m.String()
	}
}
