package telnet

import "slices"

// Options negotiates by the Q method of RFC 1143. It never asks to turn an
// option off, so the method's WANTNO state and queue do not arise.
type Options struct {
	Local  Side // what we do: we say WILL, the peer says DO
	Remote Side // what the peer does: it says WILL, we say DO
}

// NewOptions returns a negotiator that agrees to the listed options, refuses
// all others, and speaks through send.
func NewOptions(local, remote []Option, send func(Event)) *Options {
	return &Options{
		Local:  Side{accepted: local, yes: WILL, no: WONT, send: send},
		Remote: Side{accepted: remote, yes: DO, no: DONT, send: send},
	}
}

// Receive takes a Negotiation event and answers it where RFC 1143 calls for an answer.
func (o *Options) Receive(event Event) {
	side := &o.Remote
	if event.Command == DO || event.Command == DONT {
		side = &o.Local
	}
	if event.Command == DO || event.Command == WILL {
		side.enable(event.Option)
	} else {
		side.disable(event.Option)
	}
}

type optionState uint8

const (
	off     optionState = iota
	refused             // off, and we will not ask again
	asked
	on
)

// Side is the state of every option in one direction.
type Side struct {
	accepted []Option
	states   [256]optionState
	yes, no  Command
	send     func(Event)
}

// On reports whether both parties have agreed to the option.
func (s *Side) On(option Option) bool { return s.states[option] == on }

// Refused reports whether the peer declined the option or turned it off.
func (s *Side) Refused(option Option) bool { return s.states[option] == refused }

// Ask proposes an option, unless it is on, proposed or refused already.
func (s *Side) Ask(option Option) {
	if s.states[option] == off {
		s.states[option] = asked
		s.say(s.yes, option)
	}
}

func (s *Side) enable(option Option) {
	switch {
	case s.states[option] >= asked:
		s.states[option] = on
	case slices.Contains(s.accepted, option):
		s.states[option] = on
		s.say(s.yes, option)
	default:
		s.say(s.no, option)
	}
}

func (s *Side) disable(option Option) {
	was := s.states[option]
	if was >= asked {
		s.states[option] = refused
	}
	if was == on {
		s.say(s.no, option)
	}
}

func (s *Side) say(verb Command, option Option) {
	s.send(Event{Kind: Negotiation, Command: verb, Option: option})
}
