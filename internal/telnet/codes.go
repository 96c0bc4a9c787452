// Package telnet is the Telnet protocol (RFC 854) without the socket.
//
// A [Parser] cuts the incoming bytes into [Event] values, and can stop at any byte.
// [Event.AppendTo] turns an event back into bytes. [Options] negotiates options for either end. A
// [Client] adds what a terminal tells a server: its type, its size and its environment. Both send
// by calling a function that their owner supplies.
package telnet

import (
	"bytes"
	"fmt"
)

// IAC introduces every command.
const IAC = 0xFF

// Command is the byte after [IAC].
type Command byte

// The commands of RFC 854 and RFC 885.
const (
	EOR  Command = 239
	SE   Command = 240
	NOP  Command = 241
	DM   Command = 242
	BRK  Command = 243
	IP   Command = 244
	AO   Command = 245
	AYT  Command = 246
	EC   Command = 247
	EL   Command = 248
	GA   Command = 249
	SB   Command = 250
	WILL Command = 251
	WONT Command = 252
	DO   Command = 253
	DONT Command = 254
)

func (c Command) String() string {
	names := [...]string{"EOR", "SE", "NOP", "DM", "BRK", "IP", "AO", "AYT", "EC", "EL", "GA", "SB", "WILL", "WONT", "DO", "DONT"}
	if c < EOR || c > DONT {
		return fmt.Sprintf("command %02X", byte(c))
	}
	return names[c-EOR]
}

// Option is a negotiable feature.
type Option byte

// The options in use.
const (
	Binary          Option = 0  // RFC 856
	Echo            Option = 1  // RFC 857
	SuppressGoAhead Option = 3  // RFC 858
	TerminalType    Option = 24 // RFC 1091
	EndOfRecord     Option = 25 // RFC 885
	WindowSize      Option = 31 // RFC 1073
	NewEnviron      Option = 39 // RFC 1572
)

var optionNames = map[Option]string{
	Binary: "BINARY", Echo: "ECHO", SuppressGoAhead: "SUPPRESS-GO-AHEAD", TerminalType: "TERMINAL-TYPE",
	EndOfRecord: "END-OF-RECORD", WindowSize: "NAWS", NewEnviron: "NEW-ENVIRON",
}

func (o Option) String() string {
	if name, ok := optionNames[o]; ok {
		return name
	}
	return fmt.Sprintf("option %d", byte(o))
}

// The first byte of a TERMINAL-TYPE or NEW-ENVIRON subnegotiation.
const (
	Is   = 0
	Send = 1
)

// AppendData appends data with each IAC doubled.
func AppendData(wire, data []byte) []byte {
	for {
		i := bytes.IndexByte(data, IAC)
		if i < 0 {
			return append(wire, data...)
		}
		wire = append(append(wire, data[:i+1]...), IAC)
		data = data[i+1:]
	}
}

// AppendRecord appends data as one record.
func AppendRecord(wire, data []byte) []byte {
	return append(AppendData(wire, data), IAC, byte(EOR))
}
