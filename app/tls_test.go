package app

import (
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"vipterm/internal/dev/mockhost"
)

// newCertificate makes a self-signed certificate, and a PEM file with it and its key.
func newCertificate(t *testing.T, ip net.IP, lifetime time.Duration) (tls.Certificate, string) {
	t.Helper()
	return issue(t, x509.Certificate{IPAddresses: []net.IP{ip}, NotAfter: time.Now().Add(lifetime)}, nil, nil)
}

var loopback = net.IPv4(127, 0, 0, 1)

func secureHost(t *testing.T, certificate tls.Certificate) *mockhost.Host {
	host := mockhost.Listen(t)
	host.TLS = &tls.Config{Certificates: []tls.Certificate{certificate}}
	return host
}

// refusedHandshake returns the session's problem after a handshake that must fail.
func (d *fixture) refusedHandshake() error {
	d.t.Helper()
	if n, err := d.host.Accept().Read(make([]byte, 1)); err == nil {
		d.t.Fatalf("the host read %d bytes", n)
	}
	return d.awaitEnd().Problem
}

func TestCAFileAndClientCertificateGiveAnEncryptedLine(t *testing.T) {
	server, caFile := newCertificate(t, loopback, time.Hour)
	client, clientFile := newCertificate(t, loopback, time.Hour)
	host := secureHost(t, server)
	host.TLS.ClientAuth, host.TLS.ClientCAs = tls.RequireAndVerifyClientCert, x509.NewCertPool()
	host.TLS.ClientCAs.AddCert(client.Leaf)

	mentions(t, openFixture(t, host, "tls=true", "ca_file="+caFile).refusedHandshake(), "client certificate")

	d := openFixture(t, host, "tls=true", "ca_file="+caFile, "client_cert="+clientFile)
	d.line = host.Accept().Negotiate("VIP7804")
	if !d.now().Encrypted {
		t.Error("the line is not shown as encrypted")
	}
}

func TestUntrustedCertificateCanBePinnedAndAChangedOneIsRefused(t *testing.T) {
	certificate, _ := newCertificate(t, loopback, time.Hour)
	d := openFixture(t, secureHost(t, certificate), "tls=true", "reconnect=true")
	var untrusted *CertificateError
	if problem := d.refusedHandshake(); !errors.As(problem, &untrusted) || untrusted.PinChanged || !d.now().RetryAt.IsZero() {
		t.Fatalf("got %v", problem)
	}
	if want := fmt.Sprintf("%X", sha256.Sum256(certificate.Certificate[0])); strings.ReplaceAll(untrusted.Fingerprint, ":", "") != want {
		t.Errorf("the fingerprint is %s, want %s", untrusted.Fingerprint, want)
	}
	mentions(t, untrusted, "not signed by a trusted authority; its SHA-256 fingerprint is "+untrusted.Fingerprint)

	d.Trust(untrusted.Fingerprint)
	d.line = d.host.Accept().Negotiate("VIP7804")

	other, _ := newCertificate(t, loopback, time.Hour)
	d.host.TLS = &tls.Config{Certificates: []tls.Certificate{other}}
	d.Reconnect()
	if problem := d.refusedHandshake(); !errors.As(problem, &untrusted) || !untrusted.PinChanged {
		t.Errorf("got %v", problem)
	}
}

func TestEachOfSeveralPinsIsTrustedAndNoOtherCertificate(t *testing.T) {
	first, _ := newCertificate(t, loopback, time.Hour)
	second, _ := newCertificate(t, loopback, time.Hour)
	pins := fmt.Sprintf("pin=%x, SHA256:%X", sha256.Sum256(first.Certificate[0]), sha256.Sum256(second.Certificate[0]))
	for _, certificate := range []tls.Certificate{first, second} {
		openFixture(t, secureHost(t, certificate), "tls=true", pins).host.Accept().Negotiate("VIP7804")
	}
	other, _ := newCertificate(t, loopback, time.Hour)
	mentions(t, openFixture(t, secureHost(t, other), "tls=true", pins).refusedHandshake(), "not the one pinned")
}

func TestBadCertificatesAreExplained(t *testing.T) {
	expired, expiredFile := newCertificate(t, loopback, -time.Hour)
	mentions(t, openFixture(t, secureHost(t, expired), "tls=true", "ca_file="+expiredFile).refusedHandshake(), "has expired")

	foreign, foreignFile := newCertificate(t, net.IPv4(127, 0, 0, 2), time.Hour)
	mentions(t, openFixture(t, secureHost(t, foreign), "tls=true", "ca_file="+foreignFile).refusedHandshake(), "another name (127.0.0.2)")
}

func TestOldTLSIsRefused(t *testing.T) {
	certificate, caFile := newCertificate(t, loopback, time.Hour)
	host := secureHost(t, certificate)
	host.TLS.MinVersion, host.TLS.MaxVersion = tls.VersionTLS10, tls.VersionTLS11
	mentions(t, openFixture(t, host, "tls=true", "ca_file="+caFile).refusedHandshake(), "TLS 1.2")
}

func TestTLSKeysWithoutTLSAreRefused(t *testing.T) {
	for _, setting := range []string{"ca_file=ca.pem", "client_cert=me.pem", "pin=" + strings.Repeat("ab", 32)} {
		mentions(t, Probe(t.Context(), newProfile(t, mockhost.Listen(t), setting)), "turn TLS on")
	}
}

func TestThereIsNoFallBackToPlainText(t *testing.T) {
	d := openFixture(t, mockhost.Listen(t), "tls=true")
	d.host.Accept().Send("\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0")
	mentions(t, d.awaitEnd().Problem, "does not speak TLS")
}
