package main

import (
	"fmt"
	"net"
	"strconv"
	"strings"
	"sync/atomic"

	"vipterm/tnvip"
)

const (
	form       = "\x1b[l\x1b`Order \x1bsU\x1bsD          \x1bsR\x1bsP\x1b[h"
	printEvery = 20
)

// host keeps the books, by transaction number.
type host struct {
	server
	transmissions     []atomic.Int32
	acknowledged      []atomic.Bool
	received, garbled atomic.Int64
}

func startHost(numbers int) (*host, error) {
	h := &host{transmissions: make([]atomic.Int32, numbers), acknowledged: make([]atomic.Bool, numbers)}
	return h, h.start(func(socket net.Conn, _ uint64) { _ = h.serve(socket) }) // every connection ends in a cut
}

func (h *host) serve(socket net.Conn) error {
	conn, err := tnvip.Accept(socket)
	printing := 0 // the page that awaits its response
	for reply := true; err == nil; {
		if reply {
			if err := conn.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.Data, Data: []byte(form)}); err != nil {
				return err
			}
		}
		var event tnvip.Event
		if event, err = conn.Next(); err != nil {
			break
		}
		reply = event.Address == tnvip.Screen
		if !reply {
			h.acknowledged[printing].Store(event.Command == tnvip.Ack)
			printing = 0
		} else if number := h.enter(event.Data); number%printEvery == 1 && printing == 0 {
			printing = number
			page := fmt.Appendf(nil, "\x1b[4pINVOICE %d END\r\n\f\x1b[<p", number)
			err = conn.Send(tnvip.Message{Address: tnvip.Printer, Command: tnvip.DataRequest, Data: page})
		}
	}
	return err
}

func (h *host) enter(text []byte) (number int) {
	number, err := strconv.Atoi(strings.TrimSuffix(string(text), "\t"))
	if err != nil || number < 1 || number >= len(h.transmissions) {
		h.garbled.Add(1)
		return 0
	}
	h.transmissions[number].Add(1)
	h.received.Add(1)
	return number
}

type tally struct{ acknowledged, missing, reprinted, doubled int }

func (h *host) tally(printed map[int]int) (t tally) {
	for number := range h.transmissions {
		if h.transmissions[number].Load() > 1 {
			t.doubled++
		}
		if printed[number] > 1 {
			t.reprinted++
		}
		if h.acknowledged[number].Load() {
			t.acknowledged++
			if printed[number] == 0 {
				t.missing++
			}
		}
	}
	return t
}
