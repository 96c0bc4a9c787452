package ibm5250

import (
	"strings"
	"testing"

	"vipterm/emulator"
)

func TestFieldExitAfterAFullRightAdjustFieldSparesTheNext(t *testing.T) {
	r := form(t, "110509 1D4005 24 0004 110709 1D4000 24 0006 D2C5C5D7")
	r.Keys("1234")
	r.WantCursor(5, 13)
	r.Keys("<left>")
	r.WantCursor(5, 13)
	r.Keys("4<field-exit>")
	r.WantCursor(7, 10)
	r.WantRows(7, "         KEEP")
}

func TestNumberTypedOverAnOlderOneMustBeAdjusted(t *testing.T) {
	const screen = "0107 00000000 000004 110509 1D4306 24 0004 4040F9F9 110709 1D4000 24 0001" // F3 sends no fields.
	for _, key := range []string{"<transmit>", "<right><transmit>", "<f3>", "<f5>", "<page-down>"} {
		r := form(t, screen)
		if err := r.Try("1" + key); err == nil || !strings.Contains(err.Error(), "0020") {
			t.Errorf("%s: got %v", key, err)
		}
		r.WantSent(nil)
	}
	for keys, want := range map[string]string{
		"1<field-exit><transmit>":   "070A F1 11050A 404040F1",
		"1234<transmit>":            "050D F1 11050A F1F2F3F4",
		"1<tab><backtab><transmit>": "050A F1 11050A F140F9F9",
		"1<help>":                   "050B F3",
		"1<left><home>":             "050A F8",
		"1<clear>":                  "050B BD",
	} {
		r := form(t, screen)
		r.Keys(keys)
		r.wantInput(want)
	}
}

func TestMandatoryEntryCountsOnlyOnAModifiedScreenThatIsSent(t *testing.T) {
	const screen = "0107 00000000 000004 110509 1D4008 24 0006 110709 1D4000 24 0006"
	for keys, want := range map[string]string{
		"<transmit>": "050A F1", "<f5>": "050A 35", "<tab>A<f3>": "070B 33", "A<backspace><transmit>": "050A F1 11050A",
	} {
		r := form(t, screen)
		r.Keys(keys)
		r.wantInput(want)
	}
}

func TestErrorPutsTheCursorOnTheFieldToCorrect(t *testing.T) {
	for _, c := range []struct{ words, accepted, refused string }{
		{"4008", "<tab>A", "<transmit>"},
		{"4007", "AB", "<tab>"},
		{"4007", "AB", "<field-exit>"},
		{"4000 B1A0", "61248", "2"},
		{"4000 B1A0", "613", "<tab>"},
	} {
		r := twoFields(t, c.words, "06")
		r.Keys(c.accepted)
		if r.Try(c.refused) == nil {
			t.Errorf("%v was accepted", c)
		}
		r.WantCursor(1, 2)
	}
}

func TestBackspaceRetracesFieldsThatFilledUp(t *testing.T) {
	r := form(t, "1D4000 24 0004 110201 1D4000 24 0002 110301 1D4000 24 0003")
	r.Keys("QRST<backspace><backspace>")
	r.WantRows(1, " QR", "")
	r.Keys("STUVW" + strings.Repeat("<backspace>", 4))
	r.WantRows(1, " QRS", "", "")
	r.WantCursor(1, 5)

	r = form(t, "1D4000 24 0004") // The only field is also the next one.
	r.Keys("QRST<backspace><backspace>")
	r.WantRows(1, " QR")
}

func TestHomeAtHomeIsRecordBackspace(t *testing.T) {
	r := twoFields(t, "4000", "03")
	r.Keys("A<home>")
	r.WantSent(nil)
	r.Keys("<home>")
	r.wantInput("0102 F8")
	r.WantLock(emulator.LockWaiting)
}

func TestResetLeavesTheLockOfTheHost(t *testing.T) {
	r := twoFields(t, "4000", "03")
	r.Keys("<transmit><reset>")
	r.WantLock(emulator.LockWaiting)
	r.host("0421 22 D5D6") // No read follows, yet the message ends the lock.
	r.WantLock(emulator.LockError)
	r.Keys("<reset>")
	r.WantLock(emulator.Unlocked)
}

func TestFieldDefinedAgainKeepsItsControlWords(t *testing.T) {
	r := form(t, "1D4000 B1A0 24 0006 110101 1D4300 8400 24 0001")
	if got := r.Snapshot().Fields[0]; got.Length != 6 || got.Attributes != "FFW 4300 FCW B1A0" {
		t.Errorf("got %+v", got)
	}
}

func TestEraseInputEmptiesOnlyModifiedInputFields(t *testing.T) {
	// The fields are untouched, typed in, modified by the host, and modified but bypassed.
	r := form(t, "1D4000 24 0002 C1 110201 1D4705 24 0003 110301 1D4800 24 0002 C3 110401 1D6800 24 0002 C4 130302")
	r.Keys("<backtab>1<erase-input>")
	r.WantRows(1, " A", "", "", " D")
	r.Keys("<transmit>")
	r.wantInput("0302 F1 110202 110302 110402 C4")
}

func TestEndOutsideAFieldGoesToTheNextOne(t *testing.T) {
	r := form(t, "110509 1D4000 24 0006 C1C2 130301")
	r.Keys("<end>")
	r.WantCursor(5, 12)
}

// The screen and the first five steps are those that ts5250 tried on IBM's client.
func TestHeaderCanKeepTheArrowsInInputFields(t *testing.T) {
	const fields = "110509 1D4000 24 0006 110527 1D4000 24 0006 110913 1D4000 24 0006"
	r := form(t, "0101 10"+fields)
	for _, step := range []struct {
		keys     string
		row, col int
	}{
		{strings.Repeat("<right>", 5), 5, 15}, {"<right>", 5, 40}, {"<left>", 5, 15}, {"<down>", 9, 20}, {"<up>", 5, 40},
		{"<down>", 9, 25}, {"<right>", 5, 10}, {"<left>", 9, 25},
	} {
		r.Keys(step.keys)
		r.WantCursor(step.row, step.col)
	}

	for _, orders := range []string{"0101 00" + fields + "130101", "0101 10"} {
		r = form(t, orders)
		r.Keys("<right>")
		r.WantCursor(1, 2)
	}
}
