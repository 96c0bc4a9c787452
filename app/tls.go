package app

import (
	"cmp"
	"context"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"encoding/hex"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"strings"

	"vipterm/internal/phrase"
	"vipterm/profiles"
)

// CertificateError is the [View.Problem] of a host whose certificate is not trusted.
type CertificateError struct {
	Certificate *x509.Certificate
	Fingerprint string // SHA-256, as pairs of hexadecimal digits with colons
	PinChanged  bool   // the profile pins another certificate, so this one must not be offered for trust
	Reason      error  // why, without the fingerprint and the remedy
}

// Error gives the reason, the fingerprint and the remedy.
func (e *CertificateError) Error() string { return e.Unwrap().Error() }

// Unwrap returns the whole message in a form that can be translated.
func (e *CertificateError) Unwrap() error {
	if e.PinChanged {
		return phrase.Errorf("%w; its SHA-256 fingerprint is now %s. Someone may be intercepting the line: ask your administrator before you change the profile's pin", e.Reason, e.Fingerprint)
	}
	return phrase.Errorf("%w; its SHA-256 fingerprint is %s. Check the profile's host, then set its CA file or, once your administrator confirms the fingerprint, its pin", e.Reason, e.Fingerprint)
}

func newCertificateError(certificate *x509.Certificate, reason error) *CertificateError {
	sum := sha256.Sum256(certificate.Raw)
	return &CertificateError{
		Certificate: certificate, Reason: reason,
		Fingerprint: strings.ReplaceAll(fmt.Sprintf("% X", sum[:]), " ", ":"),
	}
}

func secure(ctx context.Context, conn net.Conn, profile *profiles.Profile) (net.Conn, error) {
	config, err := tlsConfig(profile)
	if err != nil {
		return nil, err
	}
	secured := tls.Client(conn, config)
	if err := secured.HandshakeContext(ctx); err != nil {
		return nil, explainTLS(profile, err)
	}
	return secured, nil
}

func tlsConfig(profile *profiles.Profile) (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12, ServerName: profile.Host}
	if profile.CAFile != "" {
		pem, err := os.ReadFile(profile.CAFile)
		if err != nil {
			return nil, phrase.Errorf("cannot read the CA file: %w; correct it in the profile", err)
		}
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(pem) {
			return nil, phrase.Errorf("the CA file %s holds no PEM certificate; export it again as PEM (Base64)", profile.CAFile)
		}
	}
	if profile.ClientCert != "" {
		pair, err := tls.LoadX509KeyPair(profile.ClientCert, cmp.Or(profile.ClientKey, profile.ClientCert))
		if err != nil {
			return nil, phrase.Errorf("cannot use the client certificate: %w; it and its key must be PEM files without a passphrase", err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if profile.Pin != "" {
		config.InsecureSkipVerify = true // the pin stands in for the chain and the name
		config.VerifyConnection = func(state tls.ConnectionState) error { return checkPin(profile, state.PeerCertificates[0]) }
	}
	return config, nil
}

func checkPin(profile *profiles.Profile, certificate *x509.Certificate) error {
	if sum := sha256.Sum256(certificate.Raw); strings.EqualFold(hex.EncodeToString(sum[:]), profile.Pin) {
		return nil
	}
	changed := newCertificateError(certificate, phrase.Errorf("the certificate of %s is not the one pinned in the profile", profile.Host))
	changed.PinChanged = true
	return changed
}

func isTLSAlert(err error) bool {
	var op *net.OpError
	return errors.As(err, &op) && op.Op == "remote error"
}

func explainTLS(profile *profiles.Profile, err error) error {
	var changed *CertificateError
	var unverified *tls.CertificateVerificationError
	switch {
	case errors.As(err, &changed):
		return changed
	case errors.As(err, &unverified):
		return newCertificateError(unverified.UnverifiedCertificates[0], distrust(profile.Host, unverified.Err))
	case errors.As(err, &tls.RecordHeaderError{}):
		return phrase.Errorf("%s does not speak TLS; check the port, or turn TLS off in the profile", profile.Address())
	case errors.Is(err, context.DeadlineExceeded):
		return phrase.Errorf("%s did not answer the TLS greeting within %v; check that this is its TLS port", profile.Address(), profile.ConnectTimeout)
	default:
		return phrase.Errorf("TLS with %s failed: %w; the server must offer TLS 1.2 or later, and may want a client certificate", profile.Address(), rootCause(err))
	}
}

func distrust(host string, err error) error {
	var misnamed x509.HostnameError
	var invalid x509.CertificateInvalidError
	switch {
	case errors.As(err, &x509.UnknownAuthorityError{}):
		return phrase.Errorf("the certificate of %s is not signed by a trusted authority", host)
	case errors.As(err, &misnamed):
		return phrase.Errorf("the certificate of %s was issued for another name (%s)", host, strings.Join(namesIn(misnamed.Certificate), ", "))
	case errors.As(err, &invalid) && invalid.Reason == x509.Expired:
		return phrase.Errorf("the certificate of %s has expired or is not yet valid", host)
	default:
		return phrase.Errorf("the certificate of %s is not trusted: %w", host, err)
	}
}

func namesIn(certificate *x509.Certificate) []string {
	names := slices.Clone(certificate.DNSNames)
	for _, ip := range certificate.IPAddresses {
		names = append(names, ip.String())
	}
	return names
}
