package app

import (
	"bytes"
	"encoding/hex"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"vipterm/app/internal/tracer"
	"vipterm/emulator"
	"vipterm/internal/trace"
	"vipterm/profiles"
)

// TestScenarios replays the traces in testdata/scenarios, which are written from the RFC.
func TestScenarios(t *testing.T) {
	paths, err := filepath.Glob("testdata/scenarios/*.trace")
	if err != nil || len(paths) == 0 {
		t.Fatal("no scenarios", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".trace"), func(t *testing.T) {
			if _, err := ReplayTrace(bytes.NewReader(readFile(t, path)), nil); err != nil {
				t.Error(err)
			}
		})
	}
}

func readFile(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// keepsSecret looks for the password in the trace's text, in its data, and in what trace show prints.
func (d *fixture) keepsSecret(password string) {
	d.t.Helper()
	text := d.trace()
	var data, explained strings.Builder
	reader, err := trace.NewReader(strings.NewReader(text))
	for err == nil {
		var entry trace.Entry
		entry, err = reader.Next()
		data.WriteString(entry.Data.Text())
	}
	if err := ExplainTrace(&explained, strings.NewReader(text)); err != nil {
		d.t.Fatal(err)
	}
	all := text + data.String() + explained.String()
	if strings.Contains(all, password) || strings.Contains(strings.ReplaceAll(all, " ", ""), hex.EncodeToString([]byte(password))) {
		d.t.Errorf("the password is in the trace:\n%s", text)
	}
}

func TestTraceMasksHiddenFields(t *testing.T) {
	d := formFixture(t)
	d.do(transmit, Text("clerk\tsesame\t7"), transmit) // typed ahead
	d.line.Expect("\x60\x00  \x02\t\t\t\xff\xef")
	d.line.Send("\x60\x00  \x02" + signOn + "\xff\xef")
	d.line.Expect("\x60\x00  \x02clerk\tsesame\t7\t\xff\xef")
	d.keepsSecret("sesame")
	if text := d.trace(); !strings.Contains(text, `"clerk" 09 ** ** ** ** ** ** 09 37 09 ff ef`) {
		t.Errorf("the rest is not readable:\n%s", text)
	}
}

func TestTraceMasksPastedAndRefusedSecrets(t *testing.T) {
	d := formFixture(t, "charset=ascii")
	d.do(tab)
	d.refuses(Text("§"), "a hidden character")
	d.refuses(Paste("sesame§"), "a hidden character")
	d.refuses(Paste("12345678sesame"), "did not fit")
	d.keepsSecret("sesame")
	d.keepsSecret("§")
}

func TestTraceMasksHiddenTextFromTheHost(t *testing.T) {
	d := connectedFixture(t)
	d.line.Show(numbered(26) + "\x1bsHsesame\x1bsR")
	d.do(Key(emulator.Continue))
	d.keepsSecret("sesame")
}

func TestTraceMasksTheAnswerToPASSW(t *testing.T) {
	d := connectedFixture(t)
	d.do(transmit, Text("sesame"), transmit)
	d.line.Expect("\x60\x00  \x02\xff\xef")
	d.line.Send("\x60\x04  \x02Password:\xff\xef")
	d.line.Expect("\x60\x00  \x02sesame\xff\xef")
	d.keepsSecret("sesame")
}

func TestTraceMasksATerminalManagerLineAndItsEcho(t *testing.T) {
	d := connectedFixture(t)
	for _, r := range "$*$CN -USR ME -PW sesame" {
		d.do(Text(string(r)))
	}
	d.do(transmit)
	d.line.Expect("\x60\x00  \x02$*$CN -USR ME -PW sesame\xff\xef")
	d.line.Show("\r\nBAD COMMAND: $*$CN -USR ME -PW sesame\r\n")
	d.keepsSecret("sesame")
}

func TestTraceMasksALineThatBecomesACommandAfterItIsTyped(t *testing.T) {
	d := connectedFixture(t)
	d.do(Text("$8$CN,ses"), Text("ame"), MoveTo(emulator.Position{Row: 1, Col: 2}), Text("*"), Key(emulator.End), transmit)
	d.line.Expect("\x60\x00  \x02$*$CN,sesame\xff\xef")
	d.keepsSecret("sesame")
}

func TestTraceMasksASecretTypedInAVisibleField(t *testing.T) {
	d := formFixture(t)
	d.do(Secret("sesame"), Key(emulator.SaveCopy), transmit)
	d.prints("User ****** Password Desk")
	d.line.Expect("\x60\x00  \x02sesame\t\t\t\xff\xef")
	d.keepsSecret("sesame")
}

func TestTraceBegunLaterReplays(t *testing.T) {
	for name, c := range map[string]struct {
		before  int
		resumed bool
	}{"from the connection": {1, false}, "from the middle": {tracer.MaxBacklog, true}} {
		t.Run(name, func(t *testing.T) {
			d := connectedFixture(t)
			d.line.Show(strings.Repeat("\x00", c.before))
			path := filepath.Join(t.TempDir(), "later")
			if err := d.StartTrace(path); err != nil {
				t.Fatal(err)
			}
			d.line.Show("prompt>")
			d.do(Text("a"), transmit)
			if err := d.StopTrace(); err != nil {
				t.Fatal(err)
			}
			text := readFile(t, path)
			screen, err := ReplayTrace(bytes.NewReader(text), nil)
			if err != nil || !strings.HasPrefix(screen.Lines()[0], "prompt>a ") || bytes.Contains(text, []byte("resume")) != c.resumed {
				t.Errorf("%v\n%.2000s", err, text)
			}
		})
	}
}

func TestReplayReportsTheFirstDifference(t *testing.T) {
	_, err := ReplayTrace(bytes.NewReader(readFile(t, "testdata/scenarios/form.trace")), func(p *profiles.Profile) error {
		return p.Set("field_separator", "|")
	})
	mentions(t, err, "differ at byte 9\n  recorded: 60 00 20 20 02 \"Ada\" 09 34 32 ff ef\n  replayed: 60 00 20 20 02 \"Ada|42\" ff ef")
}

func TestExplanationNamesEachCommand(t *testing.T) {
	var out strings.Builder
	if err := ExplainTrace(&out, bytes.NewReader(readFile(t, "testdata/scenarios/form.trace"))); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"host DO TERMINAL-TYPE", `IS "VIP7804@DESK12"`, "SCREEN DATA request", "CLR", "term SCREEN ACK", `text "Ada\t42"`} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}

func FuzzReplay(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*/*.trace")
	for _, path := range paths {
		f.Add(readFile(f, path))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var explained bytes.Buffer
		explainErr := ExplainTrace(&explained, bytes.NewReader(text))
		if _, err := ReplayTrace(bytes.NewReader(text), nil); err == nil && explainErr != nil {
			t.Fatalf("it replays, but cannot be shown: %v", explainErr)
		}
	})
}

func TestTraceOfFormatVersion1Opens(t *testing.T) {
	text := readFile(t, "testdata/released/version-1.trace")
	screen, err := ReplayTrace(bytes.NewReader(text), nil)
	if err != nil || !strings.Contains(strings.Join(screen.Lines(), ""), "Logged out") {
		t.Errorf("%v: %q", err, screen.Lines())
	}
	var out strings.Builder
	if err := ExplainTrace(&out, bytes.NewReader(text)); err != nil || !strings.Contains(out.String(), "PRINTER ACK") {
		t.Errorf("%v: %.2000s", err, &out)
	}
}
