package tnvip

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"vipterm/internal/telnet"
)

// maxMailbox is the length of the longest mailbox name (section 3.1.4).
const maxMailbox = 12

// Connect negotiates as a terminal of the given type, MODEL or MODEL@MAILBOX.
// Text that comes before the agreement is discarded.
func Connect(stream io.ReadWriter, terminalType string) (*Conn, error) {
	c := newConn(stream, Client)
	client := telnet.NewClient(telnet.Identity{TerminalType: terminalType}, c.queue, telnet.EndOfRecord)
	c.terminalType = terminalType
	c.options = client.Options
	c.negotiate = client.Handle
	return c.agree(client.RecordsAgreed)
}

// Accept negotiates as a server: the terminal type, then END-OF-RECORD. It
// takes any model; see [Conn.Terminal].
func Accept(stream io.ReadWriter) (*Conn, error) {
	c := newConn(stream, Server)
	either := []telnet.Option{telnet.Binary, telnet.SuppressGoAhead, telnet.EndOfRecord}
	c.options = telnet.NewOptions(either, either, c.queue)
	c.negotiate = c.negotiateAsServer
	if err := c.exchange(func() { c.options.Remote.Ask(telnet.TerminalType) }); err != nil {
		return nil, err
	}
	agreed := func() bool {
		return c.terminalType != "" && c.options.Local.On(telnet.EndOfRecord) && c.options.Remote.On(telnet.EndOfRecord)
	}
	if _, err := c.agree(agreed); err != nil {
		return nil, err
	}
	if _, mailbox := c.Terminal(); len(mailbox) > maxMailbox {
		return nil, fmt.Errorf("the mailbox %q is longer than %d characters", mailbox, maxMailbox)
	}
	return c, nil
}

// Terminal returns the client's model and mailbox, in upper case. The mailbox may be empty.
func (c *Conn) Terminal() (model, mailbox string) {
	model, mailbox, _ = strings.Cut(strings.ToUpper(c.terminalType), "@")
	return model, mailbox
}

func (c *Conn) negotiateAsServer(unit telnet.Event) {
	if unit.Kind == telnet.Negotiation {
		asked := c.options.Remote.On(telnet.TerminalType)
		c.options.Receive(unit)
		if !asked && c.options.Remote.On(telnet.TerminalType) {
			c.queue(telnet.Event{Kind: telnet.Subnegotiation, Option: telnet.TerminalType, Data: []byte{telnet.Send}})
		}
		return
	}
	if c.terminalType == "" && unit.Option == telnet.TerminalType && len(unit.Data) > 1 && unit.Data[0] == telnet.Is {
		c.terminalType = string(unit.Data[1:])
		c.options.Remote.Ask(telnet.EndOfRecord)
		c.options.Local.Ask(telnet.EndOfRecord)
	}
}

// agree answers the peer until agreed reports true, and then starts reading records.
func (c *Conn) agree(agreed func() bool) (*Conn, error) {
	for !agreed() {
		unit, err := c.read()
		if err == nil {
			err = c.exchange(func() { c.interpret(unit) })
		}
		if err != nil {
			return nil, fmt.Errorf("negotiating TNVIP: %w", err)
		}
		local, remote := &c.options.Local, &c.options.Remote
		if remote.Refused(telnet.TerminalType) || remote.Refused(telnet.EndOfRecord) || local.Refused(telnet.EndOfRecord) {
			return nil, errors.New("the peer refused TERMINAL-TYPE or END-OF-RECORD, which TNVIP needs")
		}
	}
	c.parser.Records = true
	return c, nil
}
