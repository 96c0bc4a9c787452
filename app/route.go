package app

import (
	"errors"
	"slices"

	"vipterm/app/internal/tunnel"
	"vipterm/internal/phrase"
	"vipterm/profiles"
)

// route is one pass over a profile's addresses: its host, and then each fallback.
type route struct {
	addresses []string // the present one, and those after it
	failures  []error  // why each earlier address was given up
	announced bool     // the operator has been told that the present address is a fallback
}

// address returns the HOST:PORT that is being tried or is in use.
func (r *route) address() string {
	if len(r.addresses) == 0 {
		return "" // the session has not begun to connect
	}
	return r.addresses[0]
}

// profile returns p as it would be with the present address for its host.
func (r *route) profile(p profiles.Profile) *profiles.Profile {
	_ = p.Set("host", r.address()) // the address comes from a profile
	return &p
}

// advance gives up the present address, and reports false if there is no other that could do better.
func (r *route) advance(failure error) bool {
	_, atSSHServer := errors.AsType[*tunnel.ServerError](failure)
	if atSSHServer || len(r.addresses) == 1 {
		return false
	}
	*r = route{addresses: r.addresses[1:], failures: append(r.failures, failure)}
	return true
}

func (r *route) forgetFailures() { r.failures = nil }

// explain joins the failures of the earlier addresses to that of the last.
func (r *route) explain(last error) error {
	all := last
	for _, earlier := range slices.Backward(r.failures) {
		all = phrase.Errorf("%w. Fallback: %w", earlier, all)
	}
	return all
}

// worthRetrying reports whether any address failed in a way that time may mend.
func (r *route) worthRetrying(last error) bool {
	mayMend := func(failure error) bool {
		_, untrusted := errors.AsType[*CertificateError](failure)
		refusal, atSSHServer := errors.AsType[*tunnel.ServerError](failure)
		return !untrusted && (!atSSHServer || !refusal.Lasting)
	}
	return mayMend(last) || slices.ContainsFunc(r.failures, mayMend)
}
