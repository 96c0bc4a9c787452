package app

import (
	"context"
	"testing"
	"time"

	"vipterm/internal/dev/mockhost"
)

func TestFallbackAddressesAreTriedInTurn(t *testing.T) {
	refusing, closing, full, good := mockhost.Listen(t), mockhost.Listen(t), mockhost.Listen(t), mockhost.Listen(t)
	refusing.Close()
	d := openFixture(t, refusing, "mailbox=a,b", "fallback="+closing.Address()+","+full.Address()+","+good.Address())
	_ = closing.Accept().Close()
	_ = closing.Accept().Close()
	_ = full.Accept().Negotiate("VIP7804@A").Close()
	_ = full.Accept().Negotiate("VIP7804@B").Close()
	d.line = good.Accept().Negotiate("VIP7804@A")
	if view := d.now(); view.State != Connected || view.Address != good.Address() {
		t.Errorf("%s to %s", view.State, view.Address)
	}
	mentions(t, d.notice(Warning).Err, "is in use, because "+refusing.Address()+" refused")
}

func TestFallbackFollowsAHostThatNeverAnswers(t *testing.T) {
	t.Parallel()
	good := mockhost.Listen(t)
	d := openFixture(t, mockhost.Listen(t), "connect_timeout=2s", "fallback="+good.Address())
	d.line = good.Accept().Negotiate("VIP7804")
}

func TestEveryAddressHasItsFailureTold(t *testing.T) {
	first, second := mockhost.Listen(t), mockhost.Listen(t)
	first.Close()
	second.Close()
	err := Probe(t.Context(), newProfile(t, first, "fallback="+second.Address()))
	mentions(t, err, first.Address()+" refused")
	mentions(t, err, "Fallback: "+second.Address()+" refused")
}

func TestConnectionInUseDoesNotMoveToAFallbackAndStartsAgainAtTheHost(t *testing.T) {
	d := connectedFixture(t, "fallback="+mockhost.Listen(t).Address())
	d.line.Show("")
	d.do(transmit)
	d.line.Expect("\x60\x00  \x02\xff\xef")
	_ = d.line.Close()
	mentions(t, d.awaitEnd().Problem, d.host.Address()+" closed the connection")
	d.Reconnect()
	d.line = d.host.Accept().Negotiate("VIP7804")
}

func TestProbeFailsWhenEveryMailboxIsRefusedAfterAgreeing(t *testing.T) {
	host, outcome := mockhost.Listen(t), make(chan error)
	profile := newProfile(t, host, "mailbox=a,b")
	go func() { outcome <- Probe(t.Context(), profile) }()
	_ = host.Accept().Negotiate("VIP7804@A").Close()
	line := host.Accept().Negotiate("VIP7804@B")
	line.Show("MAILBOX IN USE")
	_ = line.Close()
	mentions(t, <-outcome, "may have refused the mailbox B")
}

func TestProbeKeepsToItsCallersDeadline(t *testing.T) {
	t.Parallel()
	host, outcome := mockhost.Listen(t), make(chan error)
	profile := newProfile(t, host)
	ctx, cancel := context.WithTimeout(t.Context(), refusalWindow-500*time.Millisecond)
	defer cancel()
	go func() { outcome <- Probe(ctx, profile) }()
	host.Accept().Negotiate("VIP7804")
	if err := <-outcome; err != nil {
		t.Error(err)
	}
}
