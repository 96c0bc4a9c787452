//go:build linux

package interop_test

import (
	"errors"
	"testing"

	"vipterm/internal/dev/mockhost"

	"golang.org/x/sys/unix"
)

func (d *fixture) onSocket(use func(fd int) error) {
	d.t.Helper()
	raw, err := d.socket().SyscallConn()
	if err != nil {
		d.t.Fatal(err)
	}
	var failure error
	if err := raw.Control(func(fd uintptr) { failure = use(int(fd)) }); err != nil || failure != nil {
		d.t.Fatal(err, failure)
	}
}

// hearUrgent takes a byte that the system has kept out of the stream.
func (d *fixture) hearUrgent(want byte) {
	d.t.Helper()
	got := make([]byte, 1)
	d.onSocket(func(fd int) error {
		poll := []unix.PollFd{{Fd: int32(fd), Events: unix.POLLPRI}}
		for interrupted := true; interrupted; {
			_, err := unix.Poll(poll, int(mockhost.Patience.Milliseconds()))
			interrupted = errors.Is(err, unix.EINTR)
		}
		_, _, err := unix.Recvfrom(fd, got, unix.MSG_OOB)
		return err
	})
	if got[0] != want {
		d.t.Errorf("the urgent byte is %02X, want %02X", got[0], want)
	}
}

func TestNETCRTBreaksTravelAsUrgentData(t *testing.T) {
	d := fixtureWithHost(t, "NETCRT")
	d.host.Expect("\xB1\x50\x18\x00\x00")
	d.host.Send("\x9D\x00\x01A\x91")
	d.run("wait unlock")
	d.onSocket(func(fd int) error {
		return unix.Sendto(fd, []byte("\x9D\x00\x01B\x91\x9D\x00\x01C\x80"), unix.MSG_OOB, nil)
	})
	d.run(`wait text "ABC"`)
	d.host.Send("\x91\x9C\x00\x00\x9E\x00\x04")
	d.run("wait unlock\ntype \"D\"\nkey break")
	d.hearUrgent(0x80)
	d.host.Expect("\xA1\x00\x04\x00\x04ABCD")
	d.wantReplayWithout()
}

func TestNVTAttentionIsBreakThenSynch(t *testing.T) {
	d := fixtureWithHost(t, "NVT")
	d.run("key attention")
	d.hearUrgent(0xF2)
	d.host.Expect("\xFF\xF3\xFF")
}
