package nvt

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/termtest"
	"vipterm/internal/charset"
	"vipterm/internal/term"
)

// small has 4 rows of 12 columns, and % as its control character.
var small = emulator.Settings{Rows: 4, Cols: 12, Echo: emulator.EchoAuto, ControlCharacter: "%"}

func newRig(t *testing.T, output string) *termtest.Rig {
	t.Helper()
	r := termtest.New(t, New, "iso-8859-1", term.Config{Settings: small})
	for i := range len(output) {
		r.Receive([]byte{output[i]})
	}
	return r
}

func TestPrinterObeysTheControlsOfRFC854(t *testing.T) {
	for output, want := range map[string][]string{
		"ab\r\ncd":             {"ab", "cd"},
		"ab\ncd":               {"ab", "  cd"},
		"abc\r\x00X":           {"Xbc"},
		"ab\bX\tY":             {"aX      Y"},
		"123456789012\r\nnext": {"123456789012", "next"},
		"123456789012\xE9":     {"123456789012", "é"},
		"old\r\nold\fnew":      {"new", ""},
	} {
		newRig(t, output).WantRows(1, want...)
	}
}

func TestRowsScrollIntoHistory(t *testing.T) {
	r := newRig(t, "1\r\n2\r\n3\r\n4\r\n5\r\n6")
	r.WantRows(1, "3", "4", "5", "6")
	r.Keys("<clear>")
	if want := []string{"1", "2", "3", "4", "5", "6"}; !slices.Equal(r.RolledText(), want) {
		t.Errorf("history has %q", r.RolledText())
	}
}

func TestEscapeSequencesAreSkippedAndCounted(t *testing.T) {
	for _, sequence := range []string{"\x1B[?2004h", "\x1B]0;title\a", "\x1B(B", "\x1B7", "\x1B[" + strings.Repeat("1", 254), "\x01"} {
		r := newRig(t, "a"+sequence+"b")
		if r.WantRows(1, "ab"); len(r.Unknowns) != 1 || r.Bells != 0 {
			t.Errorf("%q: %d unknown commands and %d bells", sequence, len(r.Unknowns), r.Bells)
		}
	}
}

func TestLineIsEditedLocallyAndSurvivesOutput(t *testing.T) {
	r := newRig(t, "> ")
	r.Keys("hxlo<left><left><backspace>el<end>!!<left><erase-eof>")
	r.Receive([]byte("mail\r\n> "))
	r.WantRows(1, "> mail", "> hello!")
	r.WantSent(nil)
	r.Keys("<transmit><transmit>")
	r.WantSent([]byte("hello!\r\n\r\n"))
	r.WantRows(2, "> hello!")
	r.WantCursor(4, 1)
}

func TestLongLineKeepsItsCursorInView(t *testing.T) {
	r := newRig(t, "top")
	r.Keys("A" + strings.Repeat("-", 60) + "Z")
	r.WantRows(4, "----Z")
	r.WantCursor(4, 6)
	r.Keys("<home>")
	r.WantRows(1, "topA--------")
	if err := r.Try(strings.Repeat("x", maxLine)); err == nil || !strings.Contains(err.Error(), "4096") {
		t.Errorf("got %v", err)
	}
}

func TestInputIsHiddenWhileTheServerHasTheEcho(t *testing.T) {
	r := newRig(t, "Password:")
	r.Notify(term.RemoteEcho)
	r.Keys("pw")
	r.Notify(term.LocalEcho) // too late for what was typed
	r.WantRows(1, "Password:")
	r.Keys("<transmit>ok")
	r.WantRows(1, "Password:", "ok")
	if data, secrets := r.Take(); string(data) != "pw\r\n" || string(secrets) != "pw" {
		t.Errorf("sent %q with the secret %q", data, secrets)
	}
}

func TestRemoteEchoShowsEditingOnlyAtAPromptThatEchoed(t *testing.T) {
	r := newRig(t, "$ ")
	r.Notify(term.RemoteEcho)
	r.Keys("su<transmit>")
	r.Receive([]byte("s"))
	r.Receive([]byte("u\r\nPass: "))
	r.Keys("pw")
	r.WantRows(1, "$ su", "Pass:")
	r.Keys("<transmit>")
	r.Receive([]byte("\r\nPass: "))
	r.Keys("pw")
	r.WantRows(3, "Pass:")
	r.Keys("<transmit>")
	r.Receive([]byte("\r\n$ "))
	r.Keys("ls")
	r.WantRows(4, "$ ls")
	if got := r.Snapshot().Redacted().Lines()[3]; !strings.HasPrefix(got, "$ **") || !r.Focus().Secret {
		t.Errorf("%q may leave the window", got)
	}
}

func TestRemoteEchoSettingLeavesPrintingToTheServer(t *testing.T) {
	settings := small
	settings.Echo = emulator.EchoRemote
	r := termtest.New(t, New, "ascii", term.Config{Settings: settings})
	r.Keys("hi<transmit>")
	r.Receive([]byte("hi\r\n"))
	r.WantRows(1, "hi", "")
}

func TestControlCharacterFollowsFigure5(t *testing.T) {
	for keys, want := range map[string]string{
		"%@%A%z%6%7%8%9%_%¬":       "\x00\x01\x1A\x1C\x1D\x1E\x1F\x1F\x7F\r\n",
		`%<%>%(%)%/%"%'`:           "[]{}\\^`\r\n",
		"%[%~%%":                   "\x1B\x7F%\r\n",
		"5%$ 5% 5":                 "5%$ 5% 5\r\n",
		"no end%":                  "no end",
		"%":                        "\r\n",
		"a%Mb%M%J%":                "a\r\x00b\r\n",
		"% control !<transmit>!C%": "\x03%\r\n",
	} {
		r := newRig(t, "")
		r.Keys(keys + "<transmit>")
		r.WantSent([]byte(want))
	}
}

func TestEveryASCIICodeCanBeEntered(t *testing.T) {
	for code := range rune(128) {
		keys := string(code)
		switch {
		case code <= 0x1B:
			keys = "%" + string(code+'@')
		case code < ' ':
			keys = fmt.Sprintf("%%%d", code-0x1C+6)
		case code == '%':
			keys = "%%"
		case code == 0x7F:
			keys = "%~"
		}
		r := newRig(t, "")
		r.Keys(keys + "<transmit>")
		if data, _ := r.Take(); rune(data[0]) != code {
			t.Errorf("%q sends %q", keys, data)
		}
	}
}

func TestPastedTextIsNeverAControl(t *testing.T) {
	r := newRig(t, "")
	for _, c := range "% BREAK %C%" {
		if err := r.Type(c, term.Pasted); err != nil {
			t.Fatal(err)
		}
	}
	r.Keys("<transmit>")
	r.WantSent([]byte("% BREAK %C%\r\n"))
}

func TestBreakSyncAndAttention(t *testing.T) {
	for keys, want := range map[string][]term.Signal{
		"<break>": {term.Break}, "% break<transmit>": {term.Break}, "%1%<transmit>": {term.Break},
		"<sync>": {term.DataMark}, "% SYNC<transmit>": {term.DataMark},
		"<attention>": {term.Break, term.DataMark}, "% AATN<transmit>": {term.Break, term.DataMark},
	} {
		r := newRig(t, "")
		r.Keys(keys)
		if r.WantSent(nil); !slices.Equal(r.Signals, want) {
			t.Errorf("%s signals %v, want %v", keys, r.Signals, want)
		}
	}
}

func TestUnknownControlIsRefusedAndKept(t *testing.T) {
	r := newRig(t, "")
	if r.Try("% CMS<transmit>") == nil {
		t.Error("accepted")
	}
	r.WantSent(nil)
	r.WantRows(1, "% CMS")
}

func TestHalfDuplexTakesTurns(t *testing.T) {
	settings := small
	settings.HalfDuplex = true
	r := termtest.New(t, New, "ascii", term.Config{Settings: settings})
	for _, free := range []func(){
		func() { r.Receive([]byte("\r\n")) }, func() { r.Notify(term.GoAhead) }, func() { r.Keys("<reset>") },
	} {
		r.Keys("x<transmit>")
		r.Receive([]byte("part"))
		r.WantLock(emulator.LockWaiting)
		free()
		r.WantLock(emulator.Unlocked)
	}

	r = termtest.New(t, New, "cp037", term.Config{Settings: settings})
	r.Keys("A%D<transmit>")
	r.WantSent(termtest.Hex("C1 37 15"))
	r.Receive(termtest.Hex("D6D2 15 C2 0D25"))
	r.WantRows(1, "A", "OK", "B")
	r.WantLock(emulator.LockWaiting)
	r.Notify(term.Break)
	r.WantLock(emulator.Unlocked)
}

func BenchmarkScroll(b *testing.B) {
	set, _ := charset.Lookup("ascii")
	terminal := New(term.Config{Charset: set, Settings: emulator.DefaultSettings()}, termtest.Quiet{})
	data := []byte(strings.Repeat(strings.Repeat("x", 78)+"\r\n", 100))
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		terminal.Receive(data)
	}
}

func FuzzTerminal(f *testing.F) {
	f.Add([]byte("a\tb\r\n\x1B[1m\f$ \xFE\x04ls%C%\x0B\x8E\x9A\x80\xFEls\r\n$ \xFE% CONTROL x\x80\x05"), false)
	f.Add([]byte("\xC1\x15\xFEab\x80\x08"), true)
	f.Fuzz(func(t *testing.T, input []byte, ebcdic bool) {
		config, set := term.Config{Settings: small, Explain: func([]byte, string) {}}, "ascii"
		if ebcdic {
			config.Settings.HalfDuplex, set = true, "cp500"
		}
		termtest.New(t, New, set, config).Play(input, func(b []byte) []byte { return b })
	})
}
