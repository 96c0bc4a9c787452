package ui

import (
	"crypto/sha256"
	"crypto/tls"
	"encoding/hex"
	"io"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"fyne.io/fyne/v2"
)

// tlsHost returns the host setting and the fingerprint of a TNVIP host that no authority vouches for.
func tlsHost(t *testing.T) (setting, fingerprint string) {
	source := httptest.NewTLSServer(nil)
	source.Close()
	listener, err := tls.Listen("tcp", "127.0.0.1:0", &tls.Config{Certificates: source.TLS.Certificates})
	if err != nil {
		t.Fatal(err)
	}
	var serving sync.WaitGroup
	t.Cleanup(func() { listener.Close(); serving.Wait() })
	serving.Go(func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			if _, err := io.WriteString(conn, negotiation); err == nil {
				_, _ = io.Copy(io.Discard, conn)
			}
			conn.Close()
		}
	})
	sum := sha256.Sum256(source.Certificate().Raw)
	return "host=" + listener.Addr().String(), hex.EncodeToString(sum[:])
}

func TestUntrustedCertificateIsPinnedOnlyOnRequest(t *testing.T) {
	host, fingerprint := tlsHost(t)
	d := newFixture(t)
	d.must(d.store.Add(*d.profile("Bank", host, "tls=true")))
	d.begin(Options{}).key(fyne.KeyReturn)
	d.awaitText(d.dialogText, "This host is not trusted")
	d.expect(strings.ToLower(strings.NewReplacer(":", "", "\n", "").Replace(d.dialogText())), fingerprint)
	d.typeText("clerk\tsecret\n")
	if saved, _ := d.store.Load("Bank"); saved.Pin != "" {
		t.Fatal("a sign-on typed ahead trusted the certificate")
	}

	d.tap(d.noticeBar, "Certificate…")
	d.typeText("\t ")
	d.pressButton("Trust this certificate")
	d.awaitText(d.status, "Connected|Encrypted")
	if saved, _ := d.store.Load("Bank"); !strings.EqualFold(saved.Pin, fingerprint) {
		t.Errorf("pin %q, want %q", saved.Pin, fingerprint)
	}
}

func TestChangedCertificateCannotBeTrusted(t *testing.T) {
	host, _ := tlsHost(t)
	d := newFixture(t)
	d.begin(Options{Profile: d.profile("", host, "tls=true", "pin="+strings.Repeat("ab", 32))})
	d.awaitText(d.dialogText, "certificate has changed")
	if dialog := d.widgets.Top(); len(dialog.Extras)+len(dialog.Buttons) != 1 {
		t.Error("the dialog offers more than to stay disconnected")
	}
}
