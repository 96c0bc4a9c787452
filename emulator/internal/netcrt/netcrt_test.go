package netcrt

import (
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/termtest"
	"vipterm/internal/charset"
	"vipterm/internal/term"
)

// display returns an 80 by 24 terminal that has received commands, one byte at a time.
func display(t *testing.T, commands string) *termtest.Rig {
	t.Helper()
	r := termtest.New(t, New, "ascii", term.Config{Settings: emulator.DefaultSettings()})
	r.WantSent([]byte("\xB1\x50\x18\x00\x00"))
	for i := range len(commands) {
		r.Receive([]byte{commands[i]})
	}
	return r
}

func TestExample1ReadsFromAPositionToTheCursor(t *testing.T) {
	r := display(t, "\x91"+"\x95\x9C\x00\x02\x97")
	r.Keys("ABCDE<transmit>")
	r.WantSent([]byte("\xA1\x00\x05\x00\x03CDE"))
}

func TestExample2UpdatesTheScreenAndPutsTheCursorBack(t *testing.T) {
	r := display(t, "\x9C\x00\x07"+"\x95\x9C\x00\x50\x9D\x00\x04TIME\x96")
	r.WantRows(2, "TIME")
	r.WantCursor(1, 8)
}

func TestExample3ReadsFromTheLastStartSymbol(t *testing.T) {
	r := display(t, "\x9D\x00\x07>old\n >\x91"+"\x95\x9F\x00\x01>\x97")
	r.Keys("new<transmit>")
	r.WantSent([]byte("\xA1\x00\x55\x00\x04>new"))
}

func TestExample4WaitsForTransmitOrBreak(t *testing.T) {
	const request = "\x9C\x00\x50\x9D\x00\x05NAME?\x91"
	r := display(t, request+"\x95\x9C\x00\x55\x97")
	r.WantLock(emulator.Unlocked)
	r.Keys("Al")
	r.WantSent(nil)
	r.Keys("<transmit>")
	r.WantSent([]byte("\xA1\x00\x57\x00\x02Al"))
	r.WantLock(emulator.LockWaiting)

	r = display(t, request+"\x9E\x00\x00")
	r.Keys("Al<break>")
	if len(r.Sent) != 2 || !r.Sent[0].Urgent || r.Sent[1].Urgent {
		t.Errorf("sent %+v", r.Sent)
	}
	r.WantSent([]byte("\x80" + "\xA1\x00\x57\x00\x00"))
}

func TestReads(t *testing.T) {
	for _, c := range []struct{ name, commands, want string }{
		{"newline counts as one", "\x9D\x00\x05AB\nCD\x9C\x00\x00\x9E\x00\x04", "\x00\x51\x00\x04AB\nC"},
		{"sread stops at S", "\x9D\x00\x02A\n\x9C\x00\x09\x95\x9C\x00\x00\x97", "\x00\x09\x00\x02A\n"},
		{"sread backwards", "\x9C\x00\x02\x95\x9C\x00\x09\x97", "\x00\x02\x00\x00"},
		{"the screen ends first", "\x9C\x07\x7F\x9D\x00\x01Z\x9C\x07\x7E\x9E\x00\x09", "\x07\x80\x00\x02 Z"},
		{"find without a match", "\x9C\x07\x80\x9F\x00\x01#\x9E\x00\x00", "\x00\x00\x00\x00"},
		{"awrite spares what is below S", "\x9D\x00\x02ab\x95\x9C\x00\x00\x9A\x00\x03XYZ\x9C\x00\x00\x9E\x00\x03", "\x00\x03\x00\x03abZ"},
		{"erase", "\x9D\x00\x02ab\x92\x9E\x00\x02", "\x00\x02\x00\x02  "},
	} {
		t.Run(c.name, func(t *testing.T) { display(t, c.commands).WantSent([]byte("\xA1" + c.want)) })
	}
}

func TestBadCommandIsSkippedByItsLength(t *testing.T) {
	for _, bad := range []string{"\x42", "\x9C\x07\x81", "\x9F\x00\x02\x91\x91", "\x9C\x07\x80\x9D\x00\x01\x91\x9C\x00\x00"} {
		r := display(t, bad+"\x9D\x00\x02OK")
		if r.WantRows(1, "OK"); len(r.Unknowns) != 1 {
			t.Errorf("% X: %d unknown commands, want 1", bad, len(r.Unknowns))
		}
	}
}

func TestReverseBreakRunsQueuedCommandsButNoLocalBeforeSync(t *testing.T) {
	for _, urgent := range []bool{true, false} {
		r := display(t, "\x91"+"\x9D\x00\x01A\x91\x9D\x00\x01B\x91")
		r.WantRows(1, "")
		if urgent {
			r.Notify(term.Urgent)
			r.WantRows(1, "AB")
			r.WantLock(emulator.LockWaiting)
		}
		r.Receive([]byte("\x91\x80\x9D\x00\x01C\x91\x9D\x00\x01D"))
		r.WantRows(1, "ABC")
		r.WantLock(emulator.Unlocked)
	}
}

func TestSyncCodeInsideASegmentIsNoBreak(t *testing.T) {
	display(t, "\x91\x9C\x00\x80\x9D\x00\x01\x80").WantLock(emulator.Unlocked)
}

func TestResetFreesTheKeyboardAndHoldsCommands(t *testing.T) {
	r := display(t, "")
	r.Keys("<reset>ab<newline>c<backspace>d<tab>e")
	r.Receive([]byte("\x92"))
	r.WantRows(1, "ab", "d       e")
	r.Keys("<clear>")
	r.WantRows(1, "", "")
	r.WantCursor(1, 1)
}

func TestLastCellCanBeTypedAndRead(t *testing.T) {
	r := display(t, "\x9C\x07\x7F\x91\x95\x9C\x07\x7F\x97")
	if r.Keys("Y"); r.Try("Z") == nil {
		t.Error("typed past the screen")
	}
	r.Keys("<transmit>")
	r.WantSent([]byte("\xA1\x07\x80\x00\x01Y"))
}

func TestTextTypedOnABlankedScreenStaysSecret(t *testing.T) {
	r := display(t, "\x9D\x00\x01?\x93\x91\x94\x9C\x00\x00\x9E\x00\x04")
	r.Keys("pw")
	r.WantRows(1, "")
	r.Keys("<transmit>")
	r.WantRows(1, "?")
	if data, secrets := r.Take(); string(data) != "\xA1\x00\x04\x00\x04?pw " || string(secrets) != "pw" {
		t.Errorf("sent %q with the secret %q", data, secrets)
	}
}

func TestSizeAndEBCDIC(t *testing.T) {
	r := termtest.New(t, New, "cp037", term.Config{Settings: emulator.Settings{Rows: 12, Cols: 40}})
	r.Receive(termtest.Hex("91 9C0000 9E0004"))
	r.Keys("A<newline>B<transmit>")
	r.WantSent(termtest.Hex("B1 28 0C 0000  A1 002A 0004 C115C240"))
}

func TestFullQueueStopsTheSocketUntilControlState(t *testing.T) {
	r := display(t, "\x91")
	r.Receive([]byte(strings.Repeat("\x95", maxQueued)))
	full := r.Terminal.(*terminal).Full
	if !full() {
		t.Error("not full")
	}
	if r.Keys("<transmit>"); full() {
		t.Error("still full")
	}
}

func BenchmarkFullScreen(b *testing.B) {
	set, _ := charset.Lookup("ascii")
	terminal := New(term.Config{Charset: set, Settings: emulator.DefaultSettings()}, termtest.Quiet{})
	data := []byte("\x92\x9D\x07\x80" + strings.Repeat("x", 1920))
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		terminal.Receive(data)
	}
}

func FuzzTerminal(f *testing.F) {
	f.Add([]byte("\x9C\x00\x05\x9D\x00\x03a\nb\x91\x95\x9F\x00\x01a\x97\xFExy\x0B\x96\x80\x85\x06\xFE\x93\x80\x9A\x00\x01z\x9E\x00\x09\x91"))
	f.Fuzz(func(t *testing.T, input []byte) {
		config := term.Config{Settings: emulator.Settings{Rows: 5, Cols: 12}, Explain: func([]byte, string) {}}
		termtest.New(t, New, "ascii", config).Play(input, func(b []byte) []byte { return b })
	})
}
