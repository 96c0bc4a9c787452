package ui

import (
	"crypto/sha256"
	"crypto/tls"
	"encoding/hex"
	"io"
	"net/http/httptest"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"vipterm/internal/dev/mockhost"
)

// tlsHost returns a host that no authority vouches for, and its fingerprint.
func tlsHost(t *testing.T) (host *mockhost.Host, fingerprint string) {
	source := httptest.NewTLSServer(nil)
	source.Close()
	host = mockhost.Listen(t)
	host.TLS = &tls.Config{Certificates: source.TLS.Certificates}
	sum := sha256.Sum256(source.Certificate().Raw)
	return host, hex.EncodeToString(sum[:])
}

// expectFailedHandshake accepts a terminal, which must refuse the host's certificate.
func expectFailedHandshake(t *testing.T, host *mockhost.Host) {
	t.Helper()
	if _, err := io.WriteString(host.Accept(), negotiation); err == nil {
		t.Fatal("the terminal accepted the certificate")
	}
}

func TestUntrustedCertificateIsPinnedOnlyOnRequest(t *testing.T) {
	host, fingerprint := tlsHost(t)
	d := newFixture(t)
	d.must(d.store.Add(*d.profile("Bank", "host="+host.Address(), "tls=true")))
	d.begin(Options{}).key(fyne.KeyReturn)
	expectFailedHandshake(t, host)
	d.awaitText(d.dialogText, "This host is not trusted")
	d.expect(strings.ToLower(strings.NewReplacer(":", "", "\n", "").Replace(d.dialogText())), fingerprint)
	d.typeText("clerk\tsecret\n")
	if saved, _ := d.store.Load("Bank"); saved.Pin != "" {
		t.Fatal("a sign-on typed ahead trusted the certificate")
	}

	d.tap(d.noticeBar, "Certificate…")
	d.typeText("\t ")
	d.pressButton("Trust this certificate")
	host.Accept().Send(negotiation)
	d.awaitText(d.status, "Connected|Encrypted")
	if saved, _ := d.store.Load("Bank"); !strings.EqualFold(saved.Pin, fingerprint) {
		t.Errorf("pin %q, want %q", saved.Pin, fingerprint)
	}
}

func TestChangedCertificateCannotBeTrusted(t *testing.T) {
	host, _ := tlsHost(t)
	d := newFixture(t)
	d.begin(Options{Profile: d.profile("", "host="+host.Address(), "tls=true", "pin="+strings.Repeat("ab", 32))})
	expectFailedHandshake(t, host)
	d.awaitText(d.dialogText, "certificate has changed")
	if dialog := d.widgets.Top(); len(dialog.Extras)+len(dialog.Buttons) != 1 {
		t.Error("the dialog offers more than to stay disconnected")
	}
}
