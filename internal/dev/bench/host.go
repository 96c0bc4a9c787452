//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"net"
	"strings"
	"time"

	"vipterm/tnvip"
)

// host is a listener on loopback.
type host struct{ *net.TCPListener }

func listen() host { return host{must(net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)}))} }

func (h host) address() string { return h.Addr().String() }

func (h host) accept() net.Conn {
	check(h.SetDeadline(time.Now().Add(patience)))
	conn := must(h.Accept())
	check(conn.SetDeadline(time.Now().Add(5 * patience)))
	return conn
}

// terminal is a connection that has agreed TNVIP.
type terminal struct {
	*tnvip.Conn
	socket net.Conn
}

func (h host) acceptTerminal() terminal {
	socket := h.accept()
	return terminal{must(tnvip.Accept(socket)), socket}
}

func (t terminal) show(data string) {
	check(t.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.Data, Data: []byte(data)}))
}

// confirm returns once the terminal has processed all that was sent.
func (t terminal) confirm() {
	check(t.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.DataRequest}))
	must(t.Next())
}

func randomText(random *rand.Rand, length int) string {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz 0123456789 "
	text := make([]byte, length)
	for i := range text {
		text[i] = letters[random.IntN(len(letters))]
	}
	return string(text)
}

// The benchmark's form has 24 full rows, each a label and an input field.
const formRows, labelWidth, fieldWidth = 24, 58, 20

func form7800(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 1921))
	var form strings.Builder
	form.WriteString("\x1b[l\x1b`")
	for row := 1; row <= formRows; row++ {
		fmt.Fprintf(&form, "\x1b[%03d001f\x1bsP%s \x1bs_\x1bsU%*s\x1bsR\x1bsP", row, randomText(random, labelWidth), fieldWidth, "")
	}
	return form.String() + "\x1b[h"
}
