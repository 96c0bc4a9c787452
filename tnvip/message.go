// Package tnvip implements RFC 1921, the Telnet profile of Bull's VIP terminals. Section numbers
// in this package are those of the RFC.
//
// Each Telnet record is one [Message], which belongs to one of three flows: the screen, the
// printer or screen copies. Its [Command] makes it a request, which must be answered, a response,
// or an indication, which is not answered.
//
// [Flows] holds the rules of that exchange and does no I/O, for a program that does its own
// Telnet. [Conn] adds Telnet and speaks over a network connection. [Connect] makes one for a
// terminal, and [Accept] for a server.
package tnvip

import "fmt"

// Address names one of the three flows (section 5.1).
type Address byte

// The flows.
const (
	Screen     Address = 0x60
	Printer    Address = 0x68
	ScreenCopy Address = 0x69
)

// String returns the RFC's name for the address.
func (a Address) String() string {
	switch a {
	case Screen:
		return "SCREEN"
	case Printer:
		return "PRINTER"
	case ScreenCopy:
		return "SCPM"
	default:
		return fmt.Sprintf("address %02X", byte(a))
	}
}

// Command is a message's command and type.
type Command byte

// The commands, from the table of section 5.2. Sections 7.2 and 12.1 misprint
// ABORTED, PURGED and NOT-AVAILABLE.
const (
	Data              Command = 0x00
	DataRequest       Command = 0x01
	Password          Command = 0x04
	PasswordRequest   Command = 0x05
	Ack               Command = 0x0A
	Error             Command = 0x0E
	Busy              Command = 0x12
	Aborted           Command = 0x16
	Purged            Command = 0x1A
	NotAvailable      Command = 0x1E
	ProtocolViolation Command = 0x22
	UnknownCommand    Command = 0x26
	Purge             Command = 0x28
	LocalState        Command = 0x2D
	OnlineState       Command = 0x30
	StateRequest      Command = 0x35
	Ready             Command = 0x3A
	Standby           Command = 0x3E
	CopyRequest       Command = 0x41
	LocalCopy         Command = 0x47
)

var commandNames = map[Command]string{
	Data: "DATA", DataRequest: "DATA request", Password: "PASSW", PasswordRequest: "PASSW request",
	Ack: "ACK", Error: "ERROR", Busy: "BUSY", Aborted: "ABORTED", Purged: "PURGED", NotAvailable: "NOT-AVAILABLE",
	ProtocolViolation: "PROTOCOL-VIOLATION", UnknownCommand: "UNKNOWN-COMMAND", Purge: "PURGE",
	LocalState: "LOCAL-STATE", OnlineState: "ONLINE-STATE", StateRequest: "STATE-REQ", Ready: "READY",
	Standby: "STANDBY", CopyRequest: "COPY-REQ", LocalCopy: "LOCAL-COPY",
}

// String returns the RFC's name for the command.
func (c Command) String() string {
	if name, ok := commandNames[c]; ok {
		return name
	}
	return fmt.Sprintf("command %02X", byte(c))
}

// IsRequest reports whether the receiver must respond.
func (c Command) IsRequest() bool { return c&1 != 0 }

// IsResponse reports whether the command answers a request. [LocalCopy] is both.
func (c Command) IsResponse() bool { return c&2 != 0 }

// CarriesData reports whether the parameter is FC1, FC2, STX and data.
func (c Command) CarriesData() bool {
	return c == Data || c == DataRequest || c == Password || c == PasswordRequest
}

const stx = 0x02

// Message is one TNVIP message.
type Message struct {
	Address Address
	Command Command
	// FC1 and FC2 are the function codes of a command that carries data, from
	// 0x20 to 0x7F. When sending, 0 stands for a space.
	FC1, FC2 byte
	// Data is what follows STX, or the whole parameter of any other command.
	Data []byte
}

// Parse reads a message from a Telnet record, and shares its memory. With an
// error, it still returns as much of the header as there was.
func Parse(record []byte) (Message, error) {
	if len(record) < 2 {
		return Message{}, fmt.Errorf("a record of %d bytes has no TNVIP header", len(record))
	}
	m := Message{Address: Address(record[0]), Command: Command(record[1])}
	parameter := record[2:]
	switch {
	case !m.Command.CarriesData():
		m.Data = parameter
	case len(parameter) < 3 || parameter[2] != stx:
		return m, fmt.Errorf("%v lacks FC1, FC2 and STX", m)
	default:
		m.FC1 = parameter[0]
		m.FC2 = parameter[1]
		m.Data = parameter[3:]
	}
	return m, nil
}

// AppendTo appends the message as a record, before Telnet's doubling and EOR.
func (m Message) AppendTo(record []byte) []byte {
	record = append(record, byte(m.Address), byte(m.Command))
	if m.Command.CarriesData() {
		record = append(record, max(m.FC1, ' '), max(m.FC2, ' '), stx)
	}
	return append(record, m.Data...)
}

// String returns the address and the command, never the data.
func (m Message) String() string { return m.Address.String() + " " + m.Command.String() }
