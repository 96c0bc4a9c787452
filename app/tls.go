package app

import (
	"cmp"
	"context"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"encoding/hex"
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
	// Go would send no certificate whose issuer the server has not named, but a
	// server that names only a root may well accept one from an intermediate.
	askedForCertificate := false
	config.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) {
		askedForCertificate = true
		if len(config.Certificates) == 0 {
			return &tls.Certificate{}, nil
		}
		return &config.Certificates[0], nil
	}
	secured := tls.Client(conn, config)
	if err := secured.HandshakeContext(ctx); err != nil {
		return nil, explainTLS(profile, err, askedForCertificate)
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
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(pem) {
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
	if profile.RSAKeyExchange {
		config.CipherSuites = suitesWithRSAKeyExchange()
	}
	if profile.Pin != "" {
		config.InsecureSkipVerify = true // the pin stands in for the chain and the name
		config.VerifyConnection = func(state tls.ConnectionState) error { return checkPin(profile, state.PeerCertificates[0]) }
	}
	return config, nil
}

// suitesWithRSAKeyExchange adds the AES suites with RSA key exchange to the secure ones, which are still preferred.
func suitesWithRSAKeyExchange() []uint16 {
	var suites []uint16
	for _, suite := range tls.CipherSuites() {
		suites = append(suites, suite.ID)
	}
	return append(suites,
		tls.TLS_RSA_WITH_AES_128_GCM_SHA256, tls.TLS_RSA_WITH_AES_256_GCM_SHA384,
		tls.TLS_RSA_WITH_AES_128_CBC_SHA, tls.TLS_RSA_WITH_AES_256_CBC_SHA, tls.TLS_RSA_WITH_AES_128_CBC_SHA256)
}

func checkPin(profile *profiles.Profile, certificate *x509.Certificate) error {
	sum := sha256.Sum256(certificate.Raw)
	if slices.Contains(strings.Split(strings.ToLower(profile.Pin), ","), hex.EncodeToString(sum[:])) {
		return nil
	}
	changed := newCertificateError(certificate, phrase.Errorf("the certificate of %s is not the one pinned in the profile", profile.Host))
	changed.PinChanged = true
	return changed
}
