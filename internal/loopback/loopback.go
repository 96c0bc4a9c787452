// Package loopback checks the addresses of the servers that only this machine may reach: the demo host and the relay.
package loopback

import (
	"net"
	"net/netip"
)

// Address returns HOST:PORT ready to listen on, and false unless HOST is localhost or a loopback address.
func Address(address string) (string, bool) {
	name, port, err := net.SplitHostPort(address)
	if name == "localhost" {
		name = "127.0.0.1"
	}
	ip, badIP := netip.ParseAddr(name)
	return net.JoinHostPort(name, port), err == nil && badIP == nil && ip.IsLoopback()
}
