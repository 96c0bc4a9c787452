package interop_test

import (
	"encoding/hex"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"vipterm/emulator/models"
)

const endOfRecord = "\xFF\xEF"

func fromHex(t *testing.T, digits string) string {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return string(b)
}

func TestRecordedIBMiSignOnGivesTheSameScreensAndReplies(t *testing.T) {
	const captures = "../../../../shared/captures"
	// Where the recordings are at hand, CI must not pass without them.
	giveUp := t.Skipf
	if _, err := os.Stat(captures); err == nil && os.Getenv("CI") == "true" {
		giveUp = t.Fatalf
	}
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(captures, "ibm5250-login", name))
		if err != nil {
			giveUp("the recording is not beside the repository: %v", err)
		}
		return string(data)
	}
	var server, client []string
	for _, m := range regexp.MustCompile(`!(\w+) \{data: (\w+)`).FindAllStringSubmatch(read("login.yml"), -1) {
		if m[1] == "server" {
			server = append(server, fromHex(t, m[2]))
		} else {
			client = append(client, fromHex(t, m[2]))
		}
	}
	d := fixtureWithHost(t, "IBM-3477-FC")
	client[0] = "\xFF\xFB\x27" // The recorded emulator refused NEW-ENVIRON.
	wantScreen := func(name string) {
		t.Helper()
		d.run("wait unlock")
		if diff := cmp.Diff(read(name), strings.Join(d.session.View().Screen.Lines(), "\n")+"\n"); diff != "" {
			t.Error(diff)
		}
	}
	for i := range 3 {
		d.host.Send(server[i])
		d.host.Expect(client[2*i] + client[2*i+1])
	}
	d.host.Send(server[3])
	wantScreen("login-welcome-screen.txt")
	d.run("type \"testusr\\ttestpsw\"\nkey transmit")
	d.host.Expect(client[6])
	d.host.Send(server[4])
	if reply := d.hearUntil(endOfRecord); len(reply) != len(client[7]) || string(reply[:20]) != client[7][:20] {
		t.Errorf("the Query Reply is % X", reply) // the rest describes another emulator
	}
	d.host.Send(server[5] + server[6])
	wantScreen("user-menu-screen.txt")
	d.run("type \"1\"\nkey transmit")
	d.host.Expect(client[8])
	d.host.Send(server[7])
	d.run(`wait text "User Tasks"`)
	if unknown := d.session.View().UnknownRecent; len(unknown) > 0 {
		t.Errorf("unknown commands: %q", unknown)
	}
	d.wantReplayWithout("testpsw", "e3 c5 e2 e3 d7 e2 e6")
}

func TestDoubleByteModelsAreRefusedWithTheReason(t *testing.T) {
	for _, name := range []string{"IBM-5555-B01", "ibm-5555-c01", "IBM-5553-B01"} {
		if _, err := models.Find(name); err == nil || !strings.Contains(err.Error(), "double-byte") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWiresharkDecodesOurRecords(t *testing.T) {
	c := &tapped{fixture: fixtureWithHost(t, "IBM-3477-FC")}
	c.server("FFFD18 FFFA1801FFF0")
	c.client("\xFF\xF0")
	c.server("FFFD19 FFFB19 FFFD00 FFFB00")
	c.client("\xFF\xFD\x00")
	c.server("0011 12A0 0000 0400 0003 04F3 0005 D970 00 FFEF")
	c.client(endOfRecord)
	c.server("001D 12A0 0000 0400 0003 0440 0411 0008 110509 1D4000 24 0005 0452 0000 FFEF")
	for _, keys := range []string{"wait unlock\nkey attention", "key test-request", "key system-request\nkey transmit"} {
		c.run("%s", keys)
		c.client(endOfRecord)
	}
	if c.try("key dup").Err() == nil {
		t.Fatal("Dup was accepted")
	}
	for _, keys := range []string{"key help", "type \"Hello\"\nkey f13"} {
		c.run("%s", keys)
		c.client(endOfRecord)
	}
	for _, record := range []string{"000A 12A0 0000 0400 000A", "000C 12A0 0000 0400 0004 0402", "0011 12A0 0000 0400 0002 0411 0000 111C01"} {
		c.server(record + "FFEF")
		c.client(endOfRecord)
	}

	c.dissect(
		"Length: 71", "5250 Query", "Device Type: 3477", "Maximum number of input fields: 256", "does have Move Cursor Order support",
		"attention key was pressed.: True", "Test Request key was pressed: True", "System Request key was pressed: True",
		"Dup or Field Mark not permitted", "Cmd 13", "Row Address: 5", "Column Address: 10", "Hello", "Cancel Invite Operation",
		"Save Screen Operation", "Restore Screen", "Start Field", "Transparent Data", "row/col address is not valid")
}
