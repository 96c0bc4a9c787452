package tnvip

import (
	"errors"
	"fmt"
	"testing"
)

// end is one side's rules, with what it wrote in hexadecimal.
type end struct {
	*Flows
	t       *testing.T
	written string
}

func newEnd(t *testing.T, role Role) *end {
	e := &end{t: t}
	e.Flows = NewFlows(role, func(m Message) { e.written += fmt.Sprintf("[% x]", m.AppendTo(nil)) })
	return e
}

func (e *end) takes(record string) {
	e.t.Helper()
	if _, err := e.Receive([]byte(record)); err != nil {
		e.t.Fatalf("% x: %v", record, err)
	}
}

func (e *end) deletes(record string) {
	e.t.Helper()
	if _, err := e.Receive([]byte(record)); err == nil {
		e.t.Fatalf("% x was taken", record)
	}
}

func (e *end) sends(address Address, command Command) {
	e.t.Helper()
	if err := e.Send(Message{Address: address, Command: command}); err != nil {
		e.t.Fatal(err)
	}
}

func (e *end) wrote(want string) {
	e.t.Helper()
	if e.written != want {
		e.t.Fatalf("wrote %s, want %s", e.written, want)
	}
	e.written = ""
}

func bothRoles(t *testing.T, test func(*end)) {
	t.Run("client", func(t *testing.T) { test(newEnd(t, Client)) })
	t.Run("server", func(t *testing.T) { test(newEnd(t, Server)) })
}

func TestCommandCodesAreThoseOfTheTable(t *testing.T) {
	got := []Command{
		Data, DataRequest, Password, PasswordRequest, Ack, Error, Busy, Aborted, Purged, NotAvailable, ProtocolViolation,
		UnknownCommand, Purge, LocalState, OnlineState, StateRequest, Ready, Standby, CopyRequest, LocalCopy,
	}
	if want := "\x00\x01\x04\x05\x0a\x0e\x12\x16\x1a\x1e\x22\x26\x28\x2d\x30\x35\x3a\x3e\x41\x47"; string(got) != want {
		t.Errorf("got % x", []byte(string(got)))
	}
}

func TestSecondRequestGetsProtocolViolationAfterTheFirstResponse(t *testing.T) {
	bothRoles(t, func(e *end) {
		e.takes("\x60\x01  \x02one")
		e.deletes("\x60\x01  \x02two")
		e.deletes("\x60\x01  \x02three")
		e.takes("\x60\x00  \x02an indication is no request")
		e.wrote("")
		e.sends(Screen, Ack)
		e.wrote("[60 0a][60 22][60 22]")
		e.takes("\x60\x01  \x02four")
	})
}

func TestOwnSecondRequestWaitsForTheResponse(t *testing.T) {
	bothRoles(t, func(e *end) {
		e.sends(Screen, DataRequest)
		if err := e.Send(Message{Address: Screen, Command: DataRequest}); !errors.Is(err, ErrPending) {
			t.Fatalf("got %v", err)
		}
		e.takes("\x60\x0e")
		e.sends(Screen, DataRequest)
		e.wrote("[60 01 20 20 02][60 01 20 20 02]")
	})
}

func TestFlowsAreIndependent(t *testing.T) {
	e := newEnd(t, Client)
	e.takes("\x68\x01  \x02print")
	e.takes("\x60\x01  \x02screen")
	e.sends(Screen, Ack)
	e.sends(Printer, Ack)
	e.wrote("[60 0a][68 0a]")
}

func TestUnknownAddressGetsNotAvailable(t *testing.T) {
	bothRoles(t, func(e *end) {
		e.deletes("\x61\x01  \x02request")
		e.deletes("\x61\x00  \x02indication")
		e.deletes("\x61\x0a")
		e.wrote("[61 1e]")
	})
}

func TestUnknownRequestGetsUnknownCommand(t *testing.T) {
	bothRoles(t, func(e *end) {
		e.deletes("\x60\x7d")
		e.deletes("\x68\x41")
		e.deletes("\x69\x81")
		e.deletes("\x60\x7c") // an indication
		e.wrote("[60 26][68 26][69 26]")
	})
}

func TestCommandsOfOneDirectionAreUnknownInTheOther(t *testing.T) {
	client, server := newEnd(t, Client), newEnd(t, Server)
	client.deletes("\x60\x2d")
	client.deletes("\x69\x41")
	client.deletes("\x68\x00  \x02printer data is never an indication")
	client.wrote("[60 26][69 26]")
	server.deletes("\x60\x05  \x02")
	server.deletes("\x68\x01  \x02")
	server.deletes("\x69\x47")
	server.wrote("[60 26][68 26][69 26]")
}

func TestDataWithoutFunctionCodesGetsError(t *testing.T) {
	bothRoles(t, func(e *end) {
		e.deletes("\x60\x01text")
		e.deletes("\x60\x01")
		e.deletes("\x60\x00")
		e.deletes("\x60")
		e.wrote("[60 0e][60 0e]")
	})
}

func TestOversizeRequestGetsError(t *testing.T) {
	bothRoles(t, func(e *end) {
		e.Refuse([]byte("\x60\x00  \x02"))
		e.Refuse([]byte("\x60\x01  \x02"))
		e.wrote("[60 0e]")
	})
}

func TestStrayResponseIsDeleted(t *testing.T) {
	bothRoles(t, func(e *end) {
		e.deletes("\x60\x0a")
		e.wrote("")
	})
}

func TestPurgeAnswersOnlyAnOpenRequest(t *testing.T) {
	for _, c := range []struct {
		role                 Role
		request, purge, want string
	}{
		{Client, "\x60\x01  \x02", "\x60\x28", "[60 1a]"},
		{Client, "\x68\x01  \x02", "\x68\x28", "[68 1a]"},
		{Client, "\x68\x35", "\x68\x28", "[68 1a]"},
		{Client, "\x69\x47", "\x69\x28", "[69 1a]"},
		{Server, "\x60\x01  \x02", "\x60\x28", "[60 1a]"},
		{Server, "\x69\x41", "\x69\x28", "[69 1a]"},
	} {
		e := newEnd(t, c.role)
		e.takes(c.request)
		e.takes(c.purge)
		e.deletes(c.purge)
		e.wrote(c.want)
	}
}

func TestLocalCopyIsResponseAndRequest(t *testing.T) {
	client, server := newEnd(t, Client), newEnd(t, Server)
	client.sends(ScreenCopy, CopyRequest)
	client.takes("\x69\x47")
	client.sends(ScreenCopy, Ack)
	client.sends(ScreenCopy, CopyRequest)
	client.wrote("[69 41][69 0a][69 41]")

	server.takes("\x69\x41")
	server.sends(ScreenCopy, LocalCopy)
	server.takes("\x69\x0a")
	server.wrote("[69 47]")
}

func TestServerAcknowledgesScreenCopyData(t *testing.T) {
	e := newEnd(t, Server)
	e.takes("\x69\x00  \x02copy")
	e.takes("\x69\x01  \x02copy")
	e.sends(ScreenCopy, Ack)
	e.wrote("[69 0a]")
}

func TestServerSuspendsScreenAndPrinterInTheLocalState(t *testing.T) {
	e := newEnd(t, Server)
	e.takes("\x60\x2d")
	e.sends(Screen, Data)
	e.sends(Printer, DataRequest)
	e.takes("\x69\x41")
	e.sends(ScreenCopy, LocalCopy)
	e.wrote("[60 0a][69 47]")
	e.takes("\x60\x30")
	e.wrote("[60 00 20 20 02][68 01 20 20 02]")
}

func TestPurgedLocalStateRequestLeavesTheClientOnline(t *testing.T) {
	e := newEnd(t, Client)
	e.sends(Screen, LocalState)
	e.takes("\x60\x1a")
	e.takes("\x60\x00  \x02shown")
	e.wrote("[60 2d]")
}

func TestSendRefusesWhatTheRFCForbids(t *testing.T) {
	e := newEnd(t, Client)
	for _, m := range []Message{
		{Address: Screen, Command: Ack}, {Address: Printer, Command: DataRequest}, {Address: Screen, Command: Password},
		{Address: 0x61}, {Address: Screen, FC1: 0x1F}, {Address: Screen, FC2: 0x80},
	} {
		if e.Send(m) == nil {
			t.Errorf("%+v was sent", m)
		}
	}
	e.wrote("")
}

// FuzzFlows checks that each request gets exactly one response, whatever comes between.
func FuzzFlows(f *testing.F) {
	f.Add([]byte("\x60\x01\x00\x60\x01\x00\x60\x28\x00\x69\x47\x01\x60\x2d\x02\x61\x01\x00"), true)
	f.Add([]byte("\x60\x2d\x00\x68\x01\x02\x60\x30\x00\x69\x41\x01"), false)
	f.Fuzz(func(t *testing.T, steps []byte, asClient bool) {
		role, unanswered := Server, 0
		if asClient {
			role = Client
		}
		flows := NewFlows(role, func(m Message) {
			if m.Command.IsResponse() {
				unanswered--
			}
		})
		for ; len(steps) >= 3; steps = steps[3:] {
			m := Message{Address: Address(steps[0]), Command: Command(steps[1])}
			if steps[2]&2 != 0 {
				_ = flows.Send(m) // most are refused
				continue
			}
			if m.Command.IsRequest() {
				unanswered++
			}
			_, _ = flows.Receive(m.AppendTo(nil))
		}
		for _, address := range []Address{Screen, Printer, ScreenCopy} {
			_ = flows.Send(Message{Address: address, Command: Ack}) // refused where none is owed
		}
		if unanswered != 0 {
			t.Fatalf("%d requests have no response", unanswered)
		}
	})
}
