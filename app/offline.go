package app

import (
	"vipterm/app/internal/socket"
	"vipterm/internal/offline"
	"vipterm/internal/term"
	"vipterm/internal/trace"
	"vipterm/profiles"
)

func init() { offline.Start, offline.RestoreVersion1Defaults = startOffline, restoreVersion1Defaults }

// offlineSession is a replay that another package drives entry by entry.
type offlineSession struct{ replay }

func startOffline(profile profiles.Profile, tap offline.Tap) (offline.Session, error) {
	s := &offlineSession{}
	if err := s.start(profile); err != nil {
		return nil, err
	}
	if newTerminal := s.e.model.New; tap != nil {
		s.e.model.New = func(config term.Config, line term.Line) term.Terminal { return newTerminal(tap(config, line)) }
	}
	return s, nil
}

func (s *offlineSession) Play(entry trace.Entry) error { return s.play(entry, trace.Entry{}) }

func (s *offlineSession) Terminal() term.Terminal { return s.e.terminal }

func (s *offlineSession) TakeSent() []byte {
	sent := s.e.out.Data
	s.e.out = socket.Outbox{}
	return sent
}
