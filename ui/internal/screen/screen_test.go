package screen

import (
	"testing"
	"testing/synctest"
	"time"

	"fyne.io/fyne/v2/test"

	"vipterm/emulator"
	"vipterm/ui/internal/paint"
)

func TestTimerRunsOnlyWhileSomethingBlinks(t *testing.T) {
	test.NewTempApp(t)
	for _, c := range []struct {
		style   emulator.Style
		options Options
		want    bool
	}{
		{0, Options{Blink: true}, false},
		{emulator.Blink, Options{}, false},
		{emulator.Blink, Options{Blink: true}, true},
		{0, Options{CursorBlink: true}, true},
	} {
		synctest.Test(t, func(t *testing.T) {
			queue := make(chan func(), 1)
			picture, screen := NewPicture(func(f func()) { queue <- f }), Blank(2, 2)
			screen.Cells[0], screen.Cursor, screen.CursorHidden = emulator.Cell{Rune: 'X', Style: c.style}, emulator.Position{Row: 2, Col: 2}, false
			c.options.Theme, c.options.Cursor = paint.FindTheme(""), paint.Block
			picture.Set(screen, c.options)
			pixels := func() string { return string(picture.painter.Paint(picture.pixels, picture.frame()).Pix) }
			picture.draw(40, 60)
			before := pixels()
			time.Sleep(time.Hour)
			if blinked := len(queue) > 0; blinked != c.want {
				t.Fatalf("%+v: a timer ran: %v", c, blinked)
			} else if blinked {
				if (<-queue)(); pixels() == before {
					t.Errorf("%+v: both phases look alike", c)
				}
			}
		})
	}
}
