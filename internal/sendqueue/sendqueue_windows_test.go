package sendqueue

import (
	"context"
	"errors"
	"io"
	"net"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAwaitResetTellsAResetFromAHalfClose(t *testing.T) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	conn, err := net.DialTCP("tcp", nil, listener.Addr().(*net.TCPAddr))
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	peer, err := listener.AcceptTCP()
	if err != nil {
		t.Fatal(err)
	}
	if err := peer.CloseWrite(); err != nil {
		t.Fatal(err)
	}
	if _, err := io.ReadAll(conn); err != nil {
		t.Fatal(err)
	}
	ended, end := context.WithCancel(t.Context())
	end()
	if err := AwaitReset(ended, conn); !errors.Is(err, context.Canceled) {
		t.Errorf("a half close gave %v", err)
	}

	if windows.NewLazySystemDLL("ntdll.dll").NewProc("wine_get_version").Find() != nil {
		t.Skip("Windows itself may remember the peer after a reset, and its writes notice one")
	}
	if err := errors.Join(peer.SetLinger(0), peer.Close()); err != nil {
		t.Fatal(err)
	}
	if err := AwaitReset(t.Context(), conn); !errors.Is(err, windows.WSAECONNRESET) {
		t.Errorf("a reset gave %v", err)
	}
}
