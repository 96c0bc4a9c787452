package main

import (
	"testing"

	"vipterm/internal/dev/mockhost"
)

func TestRunFailsIfTheHostRefusedTheDevice(t *testing.T) {
	t.Parallel()
	// The startup response of RFC 4777, 10, as far as its code 8902.
	const inUse = "\x00\x14\x12\xA0\x90\x00\x05\x60\x06\x00\x20\xC0\x00\x3D\x00\x00\xF8\xF9\xF0\xF2\xFF\xEF"
	host := mockhost.Listen(t)
	p := start(t, homeWith(t, "s", "wait disconnect"), "run", host.Address(), "--model", "IBM-3179-2", "--script", "s")
	line := host.Accept()
	line.Negotiate("IBM-3179-2").Send(inUse)
	_ = line.Close()
	p.logs("8902")
	p.exits(1)
}
