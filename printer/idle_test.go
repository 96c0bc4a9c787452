package printer

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestTimeThatTheHostIsMadeToWaitIsNotSilence(t *testing.T) {
	var files []string
	dir := t.TempDir()
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t, func(c *Config) { c.Settings.IdleTime, c.PDFDir = 5*time.Second, dir })
		r.send(Transparent, "\x1bETOTAL \x1b(s")
		r.Hold(true)
		time.Sleep(time.Hour)
		r.send(Transparent, "3B 99")
		time.Sleep(time.Hour)
		r.Hold(false)

		restore := r.Checkpoint()
		r.send(Transparent, " refused")
		restore()
		time.Sleep(49 * time.Second)
		r.send(Transparent, ".00")
		start := time.Now()
		files = r.ended(Done).Files
		if waited := time.Since(start); waited != 5*time.Second {
			t.Errorf("the job ended after %v", waited)
		}
	})
	checkWords(t, files, "TOTAL 99.00 |")
}

func TestRefusalsCanBeToldApart(t *testing.T) {
	none := newRig(t, func(c *Config) { c.Settings.Destination = NoPrinter })
	if err := none.Write(Transparent, []byte("x")); !errors.Is(err, ErrNoPrinter) {
		t.Errorf("without a printer: %v", err)
	}
	closed := newRig(t)
	closed.Close()
	if err := closed.Write(Transparent, []byte("x")); !errors.Is(err, ErrClosed) {
		t.Errorf("after Close: %v", err)
	}
}
