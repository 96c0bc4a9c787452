package ibm5250

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"vipterm/emulator"
	"vipterm/emulator/internal/termtest"
	"vipterm/internal/term"
)

// twoFields has a field with the given words at row 1, column 2, and a plain one on row 2.
func twoFields(t *testing.T, words, length string) rig {
	t.Helper()
	return form(t, "1D"+words+"24 00"+length+"110201 1D4000 24 0005")
}

func TestFieldRulesShapeWhatIsSent(t *testing.T) {
	for _, c := range []struct{ name, words, length, keys, want string }{
		{"monocase", "4020", "05", "aéÿ<tab>", "C171DF"},
		{"a full field moves on", "4000", "02", "AB", "C1C2"},
		{"field exit erases the rest", "4000", "05", "ABCD<left><left><field-exit>", "C1C2"},
		{"zero fill", "4305", "05", "12<field-exit>", "F0F0F0F1F2"},
		{"a typed blank is adjusted too", "4005", "06", "1 <field-exit>", "F0F0F0F0F140"},
		{"a full field waits for field exit", "4005", "04", "1234<field-exit>", "F1F2F3F4"},
		{"blank fill", "4006", "04", "A<field-exit>", "404040C1"},
		{"signed, positive", "4700", "04", "12<field-plus>", "40F1F2"},
		{"signed, negative", "4700", "04", "12<field-minus>", "40F1D2"},
		{"signed, full", "4700", "04", "123<field-minus>", "F1F2D3"},
		{"signed, made positive again", "4705", "04", "1<field-minus><backtab>5<field-exit>", "F0F0F5"},
		{"numeric only, negative", "4305", "03", "7<field-minus>", "F0F0D7"},
		{"field exit required", "4040", "02", "AB<field-exit>", "C1C2"},
		{"backspace at a full field's end", "4040", "02", "AB<backspace>C<field-exit>", "C1C3"},
		{"mandatory fill", "4007", "03", "ABC", "C1C2C3"},
		{"dup", "5000", "04", "A<dup>", "C11C1C1C"},
		{"dup starts under the cursor, also in a full field", "5040", "02", "AB<dup>", "C11C"},
		{"field exit does not check the digit", "4000 B1A0", "06", "12340<field-exit>", "F1F2F3F4F0"},
		{"hex codes", "4000", "05", "<hex>4a<hex>5FA<tab>", "4A5FC1"},
		{"another key ends a hex code", "4000", "05", "<hex>4<reset>AB<tab>", "C1C2"},
		{"insert and delete", "4000", "05", "ABC<home><delete><insert>XY<tab>", "E7E8C2C3"},
		{"erase to the end", "4000", "05", "ABC<left><erase-eof><home><end>D<tab>", "C1C2C4"},
		{"erase the field", "4000", "05", "ABC<erase-field>D<tab>", "C4"},
		// The examples of IBM's description of the two checks.
		{"modulus 10", "4300 B1A0", "06", "612481", "F6F1F2F4F8F1"},
		{"modulus 11", "4305 B140", "07", "137391<field-exit>", "F0F1F3F7F3F9F1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := twoFields(t, c.words, c.length)
			r.Keys(c.keys + "<transmit>")
			r.wantInput("0202 F1 110102" + c.want)
		})
	}
}

func TestRefusalChangesNoTextAndHelpSendsItsCode(t *testing.T) {
	for _, c := range []struct{ code, words, length, accepted, refused string }{
		{"0004", "4600", "03", "", "A"},
		{"0005", "4000", "03", "<left>", "A"},
		{"0005", "6000", "03", "<up>", "<delete>"},
		{"0005", "4000", "03", "A<tab>", "<backspace>"},
		{"0007", "4008", "03", "<tab>A", "<transmit>"},
		{"0007", "4008", "03", "<tab>A", "<page-down>"},
		{"0007", "4008", "03", "<tab>A", "<f5>"},
		{"0008", "4100", "03", "é", "1"},
		{"0009", "4300", "04", "1.-", "A"},
		{"0010", "4500", "03", "1", "."},
		{"0010", "4500", "03", "<hex>C", "1"},
		{"0010", "4700", "03", "", "-"},
		{"0011", "4700", "03", "12", "3"},
		{"0012", "4000", "02", "AB<backtab><insert>", "C"},
		{"0012", "4000", "02", "A<insert>", "B"},
		{"0014", "4007", "03", "A", "<tab>"},
		{"0014", "4007", "03", "A", "<transmit>"},
		{"0015", "4000 B1A0", "06", "61248", "2"},
		{"0015", "4000 B140", "07", "137392", "<down>"},
		{"0015", "4080 B1A0", "06", "12340", "<field-exit>"},
		{"0015", "4305 B140", "07", "137392", "<field-exit>"},
		{"0016", "4000", "03", "1", "<field-minus>"},
		{"0017", "4007", "03", "A", "<field-exit>"},
		{"0018", "4040", "02", "AB", "C"},
		{"0018", "4086", "02", "AB", "C"},
		{"0019", "4000", "03", "", "<dup>"},
		{"0020", "4305", "03", "1", "<transmit>"},
		{"0020", "4305", "03", "123<backspace>", "<transmit>"},
		{"0020", "4700", "03", "1<left>", "<host-print>"},
		{"0021", "4008", "03", "<right>", "<field-exit>"},
		{"0021", "4008", "03", "", "<field-exit>"},
		{"0023", "4000", "03", "<hex>", "3"},
		{"0023", "4000", "03", "<hex>4", "G"},
		{"0023", "4000", "03", "<hex>F", "F"},
		{"0026", "4305", "03", "1.", "<field-minus>"},
	} {
		t.Run(c.code, func(t *testing.T) {
			r := twoFields(t, c.words, c.length)
			r.Keys(c.accepted)
			before := r.Snapshot()
			if err := r.Try(c.refused); err == nil || !strings.Contains(err.Error(), c.code) {
				t.Fatalf("got %v", err)
			}
			if diff := cmp.Diff(before.Cells, r.Snapshot().Cells); diff != "" {
				t.Error(diff)
			}
			r.Keys("<help>")
			r.WantSent(termtest.Hex("000C12A0 00000401 0000" + c.code))
		})
	}
}

func TestHelpAfterResetIsAnOrdinaryKey(t *testing.T) {
	r := form(t, "")
	if r.Try("A") == nil {
		t.Fatal("typed outside a field")
	}
	r.Keys("<reset><help>")
	r.wantInput("0101 F3")
}

func TestEachKeySendsItsAIDAndPerhapsTheFields(t *testing.T) {
	const field = "110102 C1"
	for key, want := range map[string]string{
		"transmit": "F1" + field, "page-up": "F4" + field, "page-down": "F5" + field,
		"help": "F3", "host-print": "F6", "clear": "BD",
		"f1": "31" + field, "f3": "33", "f12": "3C", "f13": "B1" + field, "f23": "BB" + field, "f24": "BC",
	} {
		r := form(t, "0107 00000000 800804 1D4000 24 0003")
		r.Keys("A<" + key + ">")
		r.wantInput("0103" + want)
		r.WantLock(emulator.LockWaiting)
	}
}

func TestAutoEnterSendsWhenKeyedButNotWhenPasted(t *testing.T) {
	r := twoFields(t, "4080", "01")
	r.Keys("A")
	r.wantInput("0102 F1 110102 C1")

	r = twoFields(t, "4080", "01")
	if err := r.Type('A', term.Pasted); err != nil || r.Focus().Room != 0 {
		t.Errorf("got %v with room for %d", err, r.Focus().Room)
	}
	r.WantSent(nil)
	r.Keys("<field-exit>")
	r.wantInput("0102 F1 110102 C1")
}

func TestCursorKeysPassOverBypassFields(t *testing.T) {
	r := form(t, "110100 1D4000 24 0003 110110 1D4000 24 0003 110201 1D6000 24 0003 110301 1D4000 24 0003")
	for _, step := range []struct {
		keys     string
		row, col int
	}{
		{"", 1, 1}, {"<tab>", 1, 17}, {"<tab>", 3, 2}, {"<tab>", 1, 1}, {"<backtab>", 3, 2}, {"<right><backtab>", 3, 2},
		{"<home><newline>", 3, 2}, {"<home><left>", 24, 80}, {"<down>", 1, 80},
	} {
		r.Keys(step.keys)
		r.WantCursor(step.row, step.col)
	}
}

func TestPasswordIsSecretOnScreenAndOnTheWire(t *testing.T) {
	r := form(t, "1D4000 24 0001 110201 1D4000 27 0008")
	r.Keys("Upw")
	if r.WantRows(1, " U", ""); !r.Focus().Secret || !r.Snapshot().Fields[1].Hidden {
		t.Error("the field is not marked")
	}
	r.Keys("<transmit>")
	if _, secrets := r.Take(); string(secrets) != "\x97\xA6" {
		t.Errorf("the secrets are % X", secrets)
	}
}

func TestUndoAlsoTakesBackTheModifiedTag(t *testing.T) {
	r := twoFields(t, "4000", "03")
	restore := r.Checkpoint()
	r.Keys("AB")
	restore()
	r.Keys("<transmit>")
	r.wantInput("0102 F1")
}

func TestCharacterOutsideThePageIsRefused(t *testing.T) {
	for _, keys := range []string{"€", "\x11", "\u0087"} {
		if twoFields(t, "4000", "03").Try(keys) == nil {
			t.Errorf("%q was accepted", keys)
		}
	}
}
