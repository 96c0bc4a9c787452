package demo

import (
	"net"

	"vipterm/internal/term"
)

// application returns what serves one connection of a protocol until it ends, or nil.
func application(protocol term.Protocol) func(net.Conn) error {
	switch protocol {
	case term.TNVIP:
		return serveVIP
	default:
		return nil
	}
}
