package tnvip

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
)

// peer plays literal bytes one at a time, and keeps what it is sent.
type peer struct {
	io.Reader
	bytes.Buffer
}

func (p *peer) Read(b []byte) (int, error) { return p.Reader.Read(b) }

func newPeer(wire string) *peer { return &peer{Reader: iotest.OneByteReader(strings.NewReader(wire))} }

func readAll(t *testing.T, conn *Conn) (events []Event) {
	for {
		event, err := conn.Next()
		if errors.Is(err, io.EOF) {
			return events
		} else if err != nil {
			t.Fatal(err)
		}
		events = append(events, event)
	}
}

const (
	clientAgrees = "\xff\xfb\x18\xff\xfa\x18\x00vip7804@desk12\xff\xf0\xff\xfb\x19\xff\xfd\x19"
	serverAsks   = "\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0\xff\xfd\x19\xff\xfb\x19"
)

func TestServerNegotiatesAndReadsMessagesAndKeys(t *testing.T) {
	client := newPeer(clientAgrees + "\x60\x00q \x02a\xff\xff\xff\xef" + "\x60\x7d\xff\xef" + "\xff\xf5\xff\xf1\xff\xf3\xff\xf4")
	conn, err := Accept(client)
	if err != nil {
		t.Fatal(err)
	}
	if model, mailbox := conn.Terminal(); model != "VIP7804" || mailbox != "DESK12" {
		t.Errorf("got %s and %s", model, mailbox)
	}
	want := []Event{{Message: Message{Screen, Data, 'q', ' ', []byte("a\xff")}}, {Signal: Attention}, {Signal: Break}, {Signal: Logout}}
	if diff := cmp.Diff(want, readAll(t, conn)); diff != "" {
		t.Error(diff)
	}
	if err := errors.Join(conn.Send(Message{Address: Screen, Data: []byte{0xFF}}), conn.Signal(GoAhead)); err != nil {
		t.Fatal(err)
	}
	if got, want := client.String(), serverAsks+"\x60\x26\xff\xef"+"\xff\xfb\x00\x60\x00  \x02\xff\xff\xff\xef\xff\xf9"; got != want {
		t.Errorf("sent % x, want % x", got, want)
	}
}

func TestServerSendsNoSuppressedGoAhead(t *testing.T) {
	client := newPeer("\xff\xfd\x03" + clientAgrees)
	conn, err := Accept(client)
	if err != nil {
		t.Fatal(err)
	}
	if err := conn.Signal(GoAhead); err != nil || !strings.Contains(client.String(), "\xff\xfb\x03") || strings.Contains(client.String(), "\xff\xf9") {
		t.Errorf("sent % x, %v", client.String(), err)
	}
}

func TestServerRefusesWhatIsNoTNVIPTerminal(t *testing.T) {
	for wire, want := range map[string]string{
		"\xff\xfc\x18": "refused",
		strings.Replace(clientAgrees, "\xfd\x19", "\xfe\x19", 1):    "refused",
		strings.Replace(clientAgrees, "desk12", "thirteenchars", 1): "longer than 12",
		"hello": "EOF",
	} {
		if _, err := Accept(newPeer(wire)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("% x: got %v, want %s", wire, err, want)
		}
	}
}

func TestClientNegotiatesAndReadsTheTurn(t *testing.T) {
	server := newPeer("banner\r\n" + serverAsks + "\x60\x04  \x02Password:\xff\xef\xff\xf9")
	conn, err := Connect(server, "vip7804@desk12")
	if err != nil {
		t.Fatal(err)
	}
	want := []Event{{Message: Message{Screen, Password, ' ', ' ', []byte("Password:")}}, {Signal: GoAhead}}
	if diff := cmp.Diff(want, readAll(t, conn)); diff != "" || server.String() != clientAgrees {
		t.Errorf("sent % x\n%s", server.String(), diff)
	}
}
