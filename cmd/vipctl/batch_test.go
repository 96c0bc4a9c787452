package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"vipterm/internal/dev/mockhost"
)

func vipData(data string) string { return "\x60\x00  \x02" + data + "\xff\xef" }

// writeTo5250 is a Put/Get record with a Write to Display of the orders, and a read.
func writeTo5250(before, orders string) string {
	data := before + "\x04\x11\x00\x08" + orders + "\x04\x52\x00\x00"
	return "\x00" + string([]byte{byte(10 + len(data))}) + "\x12\xa0\x00\x00\x04\x00\x00\x03" + data + "\xff\xef"
}

// readUntil takes what the terminal sends, up to and including end.
func readUntil(t *testing.T, line *mockhost.Line, end string) {
	t.Helper()
	var got []byte
	for b := make([]byte, 1); !strings.HasSuffix(string(got), end); got = append(got, b[0]) {
		if _, err := line.Read(b); err != nil {
			t.Fatalf("after %q: %v", got, err)
		}
	}
}

func fileIn(t *testing.T, home, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(home, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// TestOnlyWhatTheHostWroteAfterTheRowConfirmsIt has the host write SAVED for two rows, the
// second time over the first where it can. It rejects the third, and leaves SAVED standing.
func TestOnlyWhatTheHostWroteAfterTheRowConfirmsIt(t *testing.T) {
	const fieldOf8 = "\x11\x01\x01\x1d\x40\x00\x24\x00\x08"
	for name, c := range map[string]struct {
		model, setting                string
		start, rowEnd, saved, refused string
	}{
		"NVT":         {"NVT", "echo=auto", "> ", "\r\n", "SAVED\r\n", "REJECTED\r\n"},
		"half duplex": {"NVT", "half_duplex=true", "> ", "\r\n", "SAVED\r\n", "REJECTED\r\n"},
		"text mode":   {"VIP7804", "unlock=auto", vipData(">"), "\xff\xef", vipData("\r\nSAVED\r\n"), vipData("\r\nREJECTED\r\n")},
		"no lock":     {"VIP7804", "unlock=never-lock", vipData(form + "\x1bw>\x1bO"), "\xff\xef", vipData("\x1bwSAVED\x1bO"), vipData("\x07")},
		"P200":        {"DKU7105", "unlock=auto", vipData(">"), "\xff\xef", vipData("\r\nSAVED\r\n"), vipData("\r\nREJECTED\r\n")},
		"5250": {
			"IBM-3179-2", "charset=cp037", writeTo5250("\x04\x40", "\x11\x03\x01\x6e"+fieldOf8), "\xff\xef",
			writeTo5250("", "\x11\x05\x01\xe2\xc1\xe5\xc5\xc4"), writeTo5250("", "\x11\x06\x01\xd5\xd6"),
		},
		"NETCRT": {
			"NETCRT", "rows=24", "\x9d\x00\x01>\x91\x9e\x00\x00", "\x00\x00",
			"\x9c\x00\x50\x9d\x00\x05SAVED\x91\x9e\x00\x00", "\x9c\x00\xa0\x9d\x00\x02NO\x91",
		},
	} {
		t.Run(name, func(t *testing.T) {
			host := mockhost.Listen(t)
			home := homeWith(t, "setup", `wait text ">"`+"\nwait unlock", "order", "type \"${N}\"\nkey transmit\nwait text \"SAVED\"\n", "rows", "N\n1\n2\n3\n4\n")
			p := start(t, home, "run", host.Address(), "--model", c.model, "--set", c.setting, "--setup", "setup", "--script", "order", "--batch", "rows")
			line := host.Accept()
			switch c.model {
			case "NVT":
			case "NETCRT":
				line.Expect("\xb1\x50\x18\x00\x00")
			default:
				line.Negotiate(c.model)
			}
			line.Send(c.start)
			for _, answer := range []string{c.saved, c.saved, c.refused} {
				readUntil(t, line, c.rowEnd)
				line.Send(answer)
			}
			_ = line.Close()
			if log := p.logs("failed"); !strings.Contains(log, "row 4 failed") || !strings.Contains(log, "has not written it since this row was sent") {
				t.Errorf("got %s", log)
			}
			p.exits(1)
		})
	}
}

func TestResultsBringBackValuesAndSurviveAResume(t *testing.T) {
	home := homeWith(t, "rows.csv", "Name\nAda\nBob\nCy\nDi\n", "order", `wait text "Name"
type "${Name}"
key transmit
wait text "Order"
read "Order" after "Order"
read "Name" 1 7
read "Labels" 1 1 2 4
`)
	run := func(answers []string, args ...string) *program {
		p, line := connected(t, home, append(args, "--script", "order", "--batch", "rows.csv", "--results", "out.csv")...)
		line.Send(vipData(form))
		for _, answer := range answers {
			readUntil(t, line, "\xff\xef")
			line.Send(vipData("\x1bw" + answer + "\x1bO\x1b[h"))
		}
		_ = line.Close()
		return p
	}
	run([]string{"Order 40117", "No stock"}).exits(1)
	const header, first = "\uFEFFrow,outcome,error,Order,Name,Labels\r\n", "2,done,,40117,Ada,\"Name\nQty\"\r\n"
	got := fileIn(t, home, "out.csv")
	if !strings.HasPrefix(got, header+first+`3,failed,"line 4: the text ""Order""`) || !strings.HasSuffix(got, "4,not run,,,,\r\n5,not run,,,,\r\n") {
		t.Errorf("got %q", got)
	}

	run([]string{"Order =1+2"}, "--from-row", "5").exits(0)
	got = fileIn(t, home, "out.csv")
	if !strings.HasPrefix(got, header+first+"3,failed") || !strings.HasSuffix(got, "5,done,,'=1+2,Di,\"Name\nQty\"\r\n") {
		t.Errorf("got %q", got)
	}
}

func TestOutputsCannotReplaceTheInputsOrEachOther(t *testing.T) {
	host := mockhost.Listen(t).Address()
	const macro = "vipterm/macros/m.vip"
	files := []string{"order", `type "${A}"`, macro, `type "${A}"`, "rows.csv", "A\n1\n", "p.toml", "host = '" + host + "'\n"}
	for _, line := range []string{
		host + " --script order --results ./rows.csv",
		host + " --script order --trace order",
		host + " --macro m --results " + macro,
		host + " --macro m --trace " + macro,
		"p.toml --script order --results p.toml",
		"p.toml --script order --trace ./p.toml",
		host + " --script order --results out --trace ./out",
	} {
		home := homeWith(t, files...)
		p := start(t, home, strings.Fields("run --batch rows.csv "+line)...)
		p.logs("choose another file")
		p.exits(2)
		for i := 0; i < len(files); i += 2 {
			if got := fileIn(t, home, files[i]); got != files[i+1] {
				t.Errorf("%s: %s now holds %q", line, files[i], got)
			}
		}
	}
}

func TestDryRunKnowsTheSitesOwnCharacters(t *testing.T) {
	home := homeWith(t, "order", `type "€"`)
	start(t, home, "run", "--dry-run", "--script", "order", "--model", "DKU7105").exits(1)
	start(t, home, "run", "--dry-run", "--script", "order", "--model", "DKU7105", "--set", "characters=€=A4").exits(0)
}

func TestDryRunShowsWhatWouldBeTypedAndEveryBadRow(t *testing.T) {
	t.Setenv("PW", "sesame")
	home := homeWith(t, "setup", "type-env PW\n", "order", "type \"${Name}\"\nmove 2 6\nprompt \"Address\"\nprompt \"PIN\" hidden\nkey transmit\n",
		"rows.csv", "Name,Address,PIN\nAda,Rue A,1234\nBob,\"Rue B\nParis\",1\nЮрий,Rue C,2\n")
	p := start(t, home, "run", "--dry-run", "--setup", "setup", "--script", "order", "--batch", "rows.csv", "--results", "out.csv")
	p.logs(`row 3 would fail at order: line 3: the value of "Address" holds a tab, a line break`)
	p.logs("row 4 would fail at order: the character set")
	const want = "# setup\ntype (hidden)\n# row 2\ntype \"Ada\"\nmove 2 6\ntype \"Rue A\"\ntype (hidden)\nkey transmit\n# row 3\n# row 4\ntype \"Юрий\"\n"
	if got := p.exits(1); !strings.HasPrefix(got, want) {
		t.Errorf("got\n%s", got)
	}
	if _, err := os.Stat(filepath.Join(home, "out.csv")); err == nil {
		t.Error("a dry run wrote results")
	}
}

func TestGuessesAboutABatchFileAreNamed(t *testing.T) {
	const cyrillic = "Name\n\xde\xf0\xe8\xe9\n" // iconv gives these bytes for Юрий in Windows-1251.
	for _, c := range []struct {
		rows, flags string
		status      int
		log, out    string
	}{
		{cyrillic, "", 1, "Windows-1252, which was guessed", ""},
		{cyrillic, "--dry-run", 0, "--encoding", `"Þðèé"`},
		{cyrillic, "--dry-run --encoding cp1251", 1, "has no 'Ю'", `"Юрий"`},
		{cyrillic, "--dry-run --encoding utf-8", 1, "line 2 is not valid", ""},
		{cyrillic, "--encoding klingon", 2, "no encoding named", ""},
		{"Name\nZo\xe9\n", "--dry-run", 0, "read as Windows-1252", `"Zoé"`},
		{"Name\nZo\x82\n", "--dry-run --encoding IBM850", 0, "dry run", `"Zoé"`},
		{"Name\nkg\n12\n", "", 1, "row 2 looks like a row of units", ""},
		{"Name\nkg\n12\n", "--dry-run", 0, "--from-row 3", `"kg"`},
		{"\uFEFFName\nAda\n\uFEFFName\nBob\n", "--dry-run", 0, "repeat the header", "# row 4\n" + `type "Bob"`},
	} {
		host := mockhost.Listen(t)
		host.Close() // A run that tries to connect fails with another message.
		home := homeWith(t, "order", `type "${Name}"`, "rows", c.rows)
		p := start(t, home, strings.Fields("run --script order --batch rows "+host.Address()+" "+c.flags)...)
		p.logs(c.log)
		if out := p.exits(c.status); !strings.Contains(out, c.out) {
			t.Errorf("%q with %q printed\n%s", c.rows, c.flags, out)
		}
	}
}
