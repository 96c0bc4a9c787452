//go:build linux

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

const trips = 5000

func (b *bench) roundTrips() []row {
	vipScreen := []byte("\x60\x00  \x02" + form7800(1) + "\xff\xef")
	firstLabel := randomText(rand.New(rand.NewPCG(1, 1921)), labelWidth)
	script := b.write("trips.vip", fmt.Sprintf("wait text %q\n", firstLabel)+strings.Repeat("wait unlock\ntype \"ORDER 12345\"\nkey transmit\n", trips+1))
	rates := medians(b.runs,
		func() float64 {
			return tripRate(vipScreen, func(h host) (net.Conn, func()) {
				p := b.start(b.path("vipctl"), "run", "--script", script, h.address())
				return h.acceptTerminal().socket, p.stop
			})
		},
		func() float64 { return tripRate(form3270(), b.startS3270) },
		func() float64 { return tripRate(vipScreen, startEcho) })
	ours, s3270, echo := rates[0], rates[1], rates[2]
	return []row{{
		"Scripted round trips",
		fmt.Sprintf("%.0f a second: %.1f times s3270 (%.0f), %.2f of a bare socket (%.0f)", ours, ours/s3270, s3270, ours/echo, echo),
		"3 times s3270", ours >= 3*s3270,
	}}
}

// tripRate times at the host, from the client's first answer to its last.
func tripRate(screen []byte, connect func(host) (conn net.Conn, stop func())) float64 {
	h := listen()
	defer h.Close()
	conn, stop := connect(h)
	defer stop()
	defer conn.Close()
	answers := bufio.NewReader(conn)
	trip := func() {
		must(conn.Write(screen))
		check(skipRecord(answers))
	}
	trip()
	return trips / timed(func() {
		for range trips {
			trip()
		}
	}).Seconds()
}

func skipRecord(in *bufio.Reader) error {
	for {
		if data, err := in.ReadSlice(0xEF); err != nil || bytes.HasSuffix(data, []byte{0xFF, 0xEF}) {
			return err
		}
	}
}

// startEcho is a client that does nothing but answer.
func startEcho(h host) (net.Conn, func()) {
	client := must(net.Dial("tcp", h.address()))
	go func() {
		for screens := bufio.NewReader(client); skipRecord(screens) == nil; {
			_, _ = io.WriteString(client, "\x60\x00  \x02ORDER 12345\xff\xef") // the next read fails too
		}
	}()
	return h.accept(), func() { _ = client.Close() }
}

func (b *bench) startS3270(h host) (net.Conn, func()) {
	// The unlock delay is a deliberate pause for slow hosts, and would flatter us.
	p := b.start("s3270", "-model", "2", "-xrm", "s3270.unlockDelay: false", "N:"+h.address())
	go func() {
		_, _ = io.WriteString(p.stdin, "Wait(InputField)\n"+strings.Repeat("String(\"ORDER 12345\")\nEnter()\n", trips+1)) // it is stopped at the end
	}()
	conn := h.accept()
	answers := bufio.NewReader(conn)
	must(io.WriteString(conn, "\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0"))
	must(answers.ReadSlice(0xF0))
	must(io.WriteString(conn, "\xff\xfd\x19\xff\xfb\x19\xff\xfd\x00\xff\xfb\x00"))
	must(answers.Discard(12))
	return conn, p.stop
}

// form3270 is the benchmark's form as an Erase/Write that unlocks the keyboard.
func form3270() []byte {
	const startField, protected, unprotected, insertCursor = "\x1d", "\x60", "\x40", "\x13"
	random := rand.New(rand.NewPCG(1, 1921))
	ebcdic := func(text string) string { return must(charmap.CodePage037.NewEncoder().String(text)) }
	form := "\xf5\xc3"
	for row := range formRows {
		form += startField + protected + ebcdic(randomText(random, labelWidth)) + startField + unprotected
		if row == 0 {
			form += insertCursor
		}
		form += ebcdic(strings.Repeat(" ", fieldWidth))
	}
	return []byte(form + "\xff\xef")
}
