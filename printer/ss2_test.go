package printer

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"vipterm/emulator"
	"vipterm/internal/dev/mockhost"
	"vipterm/internal/term"
)

func onDKU(forms emulator.SS2Forms) func(*Config) {
	return func(c *Config) {
		c.Model = "DKU7105"
		c.Terminal.PrintSS2, c.Terminal.PrintSS2Literal = forms, true
		c.Terminal.Characters = map[rune]string{'€': "\x1bE$"}
	}
}

func TestAccentsInTransparentPrint(t *testing.T) {
	for _, c := range []struct {
		forms      emulator.SS2Forms
		data, want string
	}{
		{"", "Caf\x1bEBe", "CafBe"},
		{"esc-e", "Caf\x1bEBe c\x1bEzur 5\x1bE$ \x19Be", "Café cœur 5€ Be"},
		{"19", "\x1bE\x1b&l0OCaf\x19Be \x1b(s3BNo\x19Hel\x1bE", "Café Noël"},
		{"both", "\x1b@\x1bEAa \x19Be \x1b\x1bEBold\x1bF", "à é Bold"},
	} {
		r := newRig(t, onDKU(c.forms))
		for i := range len(c.data) - 1 {
			must(t, r.Write(term.Transparent, []byte{c.data[i]}))
		}
		checkWords(t, r.print(c.data[len(c.data)-1:], Done).Files, c.want+" |")
	}
}

func TestAccentsReachARawPrinterInItsCharacterSet(t *testing.T) {
	port := mockhost.Listen(t)
	received := make(chan []byte, 1)
	go func() {
		defer close(received)
		conn := port.Accept()
		data, _ := io.ReadAll(conn)
		received <- data
		_ = conn.Close()
	}()
	newRig(t, onDKU("both"), func(c *Config) {
		c.Settings.Destination, c.Settings.Address, c.Settings.Charset = ToNetwork, port.Address(), "cp850"
	}).print("\x1bE\x1b&l0O\x1bEBe\x19Aa\x1b\x1bEx\x1bE", Done)
	if got, want := string(<-received), "\x1bE\x1b&l0O\x82\x85\x1bEx\x1bE"; got != want {
		t.Errorf("the printer got %q, want %q", got, want)
	}
}

func TestTicketOfVersion1KeepsTheFormatterOfItsTime(t *testing.T) {
	text, err := os.ReadFile("testdata/spool-v1/20261220-011859-548659-nkhjxd/job.json")
	must(t, err)
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, ticketFile), bytes.Replace(text, []byte("VIP7804"), []byte("DKU7211"), 1), 0o600))
	old, err := readTicket(dir)
	must(t, err)
	options, err := old.Settings.renderOptions()
	must(t, err)
	var paper textPaper
	formatter := options.NewFormatter(&paper, false)
	formatter.Write([]byte("Caf\x1bEBe \xe9"))
	formatter.Close()
	if paper.firstRow[:len("Cafe é")] != "Cafe é" || old.Settings.Terminal.ColorMode != emulator.Monochrome {
		t.Errorf("it prints %q with %+v", paper.firstRow, old.Settings.Terminal)
	}
}

type textPaper struct{ firstRow string }

func (p *textPaper) Page(page *emulator.Snapshot) { p.firstRow = page.Lines()[0] }
func (p *textPaper) Unknown([]byte)               {}
