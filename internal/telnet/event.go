package telnet

import "fmt"

// Kind says what an [Event] is.
type Kind uint8

// The kinds of event.
const (
	None           Kind = iota // the input ran out first
	Data                       // Data, outside record mode
	Record                     // Data, up to an EOR
	Oversize                   // a record past MaxRecord has ended; Data is its first bytes
	Signal                     // Command
	Negotiation                // Command and Option
	Subnegotiation             // Option and Data
	Dropped                    // a subnegotiation of Option was too long, or broken off
)

// Event is one unit of a Telnet stream.
type Event struct {
	Kind    Kind
	Command Command
	Option  Option
	Data    []byte // with IAC undoubled
}

// AppendTo appends the event as it travels. Oversize and Dropped events have no bytes.
func (e Event) AppendTo(wire []byte) []byte {
	switch e.Kind {
	case Data:
		return AppendData(wire, e.Data)
	case Record:
		return AppendRecord(wire, e.Data)
	case Signal:
		return append(wire, IAC, byte(e.Command))
	case Negotiation:
		return append(wire, IAC, byte(e.Command), byte(e.Option))
	case Subnegotiation:
		wire = append(wire, IAC, byte(SB), byte(e.Option))
		return append(AppendData(wire, e.Data), IAC, byte(SE))
	default:
		return wire
	}
}

// String describes the event without showing its data, but for a terminal type.
func (e Event) String() string {
	switch {
	case e.Kind == Signal:
		return e.Command.String()
	case e.Kind == Negotiation:
		return e.Command.String() + " " + e.Option.String()
	case e.Kind == Subnegotiation && len(e.Data) > 0 && e.Option == TerminalType && e.Data[0] == Is:
		return fmt.Sprintf("%v IS %q", e.Option, e.Data[1:])
	case e.Kind == Subnegotiation && len(e.Data) > 0 && e.Option != WindowSize && e.Data[0] == Send:
		return e.Option.String() + " SEND"
	case e.Kind == Subnegotiation, e.Kind == Dropped:
		return "subnegotiation of " + e.Option.String()
	case e.Kind == Data:
		return fmt.Sprintf("%d bytes of data", len(e.Data))
	default:
		return fmt.Sprintf("record of %d bytes", len(e.Data))
	}
}
