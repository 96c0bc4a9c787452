package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"vipterm/internal/dev/mockhost"
)

// form has an input field of 8 at row 1, column 6, and one of 4 digits at row 2, column 6.
const form = "\x1b[l\x1b`\x1bsIName \x1bsR\x1bsU        \x1bsR\x1bsP\r\nQty  \x1bsU\x1bsD    \x1bsR\x1bsP\x1bwReady\x1bO\x1b[h"

func TestScreenAnswerHasTheDocumentedMembers(t *testing.T) {
	p, line := connected(t, t.TempDir())
	line.Show(form)
	p.do(`wait text "Ready"`, "\n# no answer\n"+`type "Zoe\u0301 <&>"`)
	var screen map[string]json.RawMessage
	if err := json.Unmarshal([]byte(p.ask("screen")), &screen); err != nil {
		t.Fatal(err)
	}
	for member, want := range map[string]string{
		"ok": "true", "rows": `["Name Zoé <&>` + strings.Repeat(" ", 68) + `","Qty `, "cursor": `{"row":1,"col":13}`,
		"status": `"Ready"`, "locked": "false", "lock_reason": `""`, "unknown": "0",
		"fields": `{"row":1,"col":6,"length":8,"input":true,"hidden":false}`,
		"styles": `[{"row":1,"col":1,"length":5,"style":["inverse"]}]`,
	} {
		if !strings.Contains(string(screen[member]), want) {
			t.Errorf("%s is %s, want %s", member, screen[member], want)
		}
	}
	p.exits(0)
}

func TestStandardInputGoesOnAfterFailuresAndDisconnection(t *testing.T) {
	p, line := connected(t, t.TempDir())
	line.Show(form)
	for action, want := range map[string]string{
		"jump": "does not start with an action", "type abc": "JSON string", `type "a" "b"`: "one action a line",
		"key enter": "no key named", "move 1": "whole number", "move 99 1": "", "wait unlock soon": "seconds",
		`wait text "absent" 0.01`: "timed out", "wait disconnect 0": "still open", "wait print 0": "no print job",
		"type-env VIPCTL_UNSET": "is not set", `type "` + strings.Repeat("x", 1<<20) + `"`: "1 MiB",
	} {
		p.fails(action, want)
	}
	p.do(`type "${HOME}"`, "move 2 6", `paste "12"`, `codes "q"`)
	line.Expect("\x60\x00q \x02${HOME}\t12\t\xff\xef")
	_ = line.Close()
	p.do("wait disconnect", `wait text "Name"`)
	p.fails("wait unlock", "closed the connection")
	p.fails(`type "x"`, "not connected")
	p.do("quit")
	p.exits(0)
}

func TestScriptStopsAtTheFirstFailure(t *testing.T) {
	p, line := connected(t, homeWith(t, "s", "\uFEFFwait text \"Qty\"\r\nkey tab\r\ntype \"x\"\r\nkey transmit\r\n"), "--script", "s")
	line.Send("\x60\x00  \x02" + form + "\xff\xef")
	line.ExpectEnd()
	p.logs("s: line 3:")
	if answers := p.exits(1); strings.Count(answers, "\n") != 2 {
		t.Errorf("got %s", answers)
	}
}

func TestEndOfInputWaitsForTypeAhead(t *testing.T) {
	t.Setenv("VIPCTL_WORD", "sesame")
	p, line := connected(t, t.TempDir())
	p.do("wait unlock", "key transmit", "type-env VIPCTL_WORD", "key transmit")
	_ = p.stdin.Close()
	line.Expect("\x60\x00  \x02\xff\xef")
	line.Send("\x60\x00  \x02>\xff\xef")
	line.Expect("\x60\x00  \x02sesame\xff\xef")
	p.exits(0)
}

func TestWaitPrintAnswersWithTheFile(t *testing.T) {
	p, line := connected(t, t.TempDir())
	p.do("key screen-copy")
	line.Expect("\x69\x41\xff\xef")
	line.Send("\x69\x0e\xff\xef")
	p.fails("wait print", "refused")
	p.do("key save-copy")
	var answer struct{ File string }
	if err := json.Unmarshal([]byte(p.ask("wait print")), &answer); err != nil {
		t.Fatal(err)
	}
	if pdf, err := os.ReadFile(answer.File); err != nil || !strings.HasPrefix(string(pdf), "%PDF-") {
		t.Errorf("%q: %v", answer.File, err)
	}
	p.exits(0)
}

func TestExitStatusTellsFailureFromWrongUsage(t *testing.T) {
	closed := mockhost.Listen(t)
	closed.Close()
	for command, status := range map[string]int{
		"run " + closed.Address(): 1, "run --script missing " + closed.Address(): 1, "trace show missing": 1, "--version": 0,
		"": 2, "jump": 2, "run": 2, "trace": 2, "run --model VT100 " + closed.Address(): 2, "run --batch rows.csv " + closed.Address(): 2,
	} {
		start(t, t.TempDir(), strings.Fields(command)...).exits(status)
	}
}

func TestBatchStopsAtTheFailingRowAndResumes(t *testing.T) {
	t.Setenv("VIPTERM_PASS_WORD", "sesame")
	home := homeWith(t,
		"setup", "wait text \"Name\"\nprompt \"Pass word\" hidden\nkey transmit\n",
		"order", "type \"${name}\"\nkey tab\nprompt \"Qty\"\nkey transmit\n",
		"rows.csv", "Name;Qty\r\nAda;1\r\n\r\nBob;two\r\n\"C\"\"; y\";3\r\n")
	run := func(want []string, args ...string) *program {
		p, line := connected(t, home, append(args, "--setup", "setup", "--script", "order", "--batch", "rows.csv")...)
		for _, text := range want {
			line.Send("\x60\x00  \x02" + form + "\xff\xef")
			line.Expect("\x60\x00  \x02" + text + "\t\xff\xef")
		}
		_, _ = line.Write([]byte("\x60\x00  \x02" + form + "\xff\xef")) // the batch may be over
		line.ExpectEnd()
		return p
	}
	p := run([]string{"sesame\t", "Ada\t1"})
	if line := p.logs("rows.csv: row 4 failed"); !strings.Contains(line, "--from-row 4") {
		t.Errorf("got %s", line)
	}
	p.exits(1)
	run([]string{"sesame\t", "C\"; y\t3"}, "--from-row", "5").exits(0)
}

func TestBatchRowIsNotConfirmedByTheRowBefore(t *testing.T) {
	home := homeWith(t, "order", "wait text \"Name\"\ntype \"${A}\"\nkey transmit\nwait text \"Saved\"\n", "rows.csv", "A\n1\n2\n")
	p, line := connected(t, home, "--script", "order", "--batch", "rows.csv")
	saved := "\x60\x00  \x02" + form + "\x1bwSaved\x1bO\xff\xef"
	line.Send(saved)
	line.Expect("\x60\x00  \x021\t\t\xff\xef")
	line.Send(saved)
	line.Expect("\x60\x00  \x022\t\t\xff\xef")
	_, _ = line.Write([]byte("\x60\x00  \x02\x1bwRejected\x1bO\xff\xef")) // a wrong client has gone
	_ = line.Close()
	p.logs("row 3 failed")
	p.exits(1)
}

func TestScriptFailsIfAPrintWasNotDelivered(t *testing.T) {
	p, line := connected(t, homeWith(t, "s", "wait disconnect\n"), "--script", "s", "--pdf-dir", "s/pdf")
	line.Send("\x68\x01  \x02Invoice\xff\xef")
	line.Expect("\x68\x0a\xff\xef")
	_ = line.Close()
	id, _, _ := strings.Cut(strings.TrimPrefix(p.logs("failed"), "vipctl: job "), ":")
	p.exits(1)
	if saved := start(t, p.cmd.Dir, "jobs", "save", id).exits(0); !strings.Contains(saved, filepath.Join(p.cmd.Dir, "vipterm")) {
		t.Errorf("got %s", saved)
	}
}

func TestRecordedTraceReplaysAndShows(t *testing.T) {
	home := t.TempDir()
	p, line := connected(t, home, "--trace", "t", "--set", "field_separator=;")
	line.Show(form)
	p.do(`type "Ada"`, "key transmit")
	p.exits(0)
	if out := start(t, home, "trace", "replay", "--screen", "t").exits(0); !strings.HasPrefix(out, "Name Ada\n") {
		t.Errorf("got %s", out)
	}
	if out := start(t, home, "trace", "show", "t").exits(0); !strings.Contains(out, `text "Ada;"`) {
		t.Errorf("got %s", out)
	}
	p = start(t, home, "trace", "replay", "--set", "field_separator=,", "t")
	p.logs("differ at byte 9")
	p.exits(1)
}

func TestPrintStationReconnectsAndStopsCleanly(t *testing.T) {
	host := mockhost.Listen(t)
	p := start(t, t.TempDir(), "printer", host.Address(), "--set", "printer.idle_time=1h")
	acceptAndPrint := func() *mockhost.Line {
		line := host.Accept().Negotiate("VIP7804")
		line.Send("\x68\x01  \x02Invoice\xff\xef")
		line.Expect("\x68\x0a\xff\xef")
		return line
	}
	_ = acceptAndPrint().Close()
	p.logs(".pdf")
	acceptAndPrint()
	p.terminate()
	p.logs(".pdf")
	p.logs("stopped")
	p.exits(0)
}

func TestHostServesUntilStopped(t *testing.T) {
	host := start(t, t.TempDir(), "host", "--listen", "127.0.0.1:0")
	greeting, _ := host.answers.ReadString('\n')
	p := start(t, t.TempDir(), "run", "--model", "DKU7105", strings.TrimSpace(greeting[strings.LastIndex(greeting, " "):]))
	p.do(`wait text "Password"`)
	p.exits(0)
	host.terminate()
	host.exits(0)
}
