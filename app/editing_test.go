package app

import (
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/internal/term"
	"vipterm/profiles"
)

const (
	agreeRecords = "\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0\xff\xfd\x19\xff\xfb\x19"
	agreeBinary  = "\xff\xfd\x00\xff\xfb\x00"
)

func vipScreen(data string) string { return "\x60\x00  \x02" + data + "\xff\xef" }

// record5250 frames data as a put/get record of RFC 1205.
func record5250(data string) string {
	return "\x00" + string([]byte{byte(10 + len(data))}) + "\x12\xa0\x00\x00\x04\x00\x00\x03" + data + "\xff\xef"
}

// form5250 has a field of the given format word and length at row 1, column 2.
func form5250(format, length string) string {
	return record5250("\x04\x40\x04\x11\x00\x08\x11\x01\x01\x1d" + format + "\x24\x00" + length + "\x04\x52\x00\x00")
}

// fieldOf16 is, for each family that edits, what a host sends to offer room for
// 16 characters at row 1, column 2.
var fieldOf16 = map[string]string{
	"VIP7804":    agreeRecords + vipScreen("\x1b[l\x1b`\x1bsP \x1bsU\x1b[001018f\x1bsR\x1bsP\x1b[h"),
	"DKU7105":    agreeRecords + vipScreen("\x1bN\f\x1c \x1d0"+strings.Repeat(" ", 16)+"\x1c\x1bM"),
	"IBM-3179-2": agreeRecords + agreeBinary + form5250("\x40\x00", "\x10"),
	"NVT":        " ",
}

// operator works an engine without a socket, as a person would.
type operator struct {
	*engine
	t *testing.T
}

func newOperator(t *testing.T, model, host string) operator {
	t.Helper()
	profile := profiles.New()
	profile.Terminal.Roll = true
	if err := profile.Set("model", model); err != nil {
		t.Fatal(err)
	}
	e, err := newEngine(profile)
	if err != nil {
		t.Fatal(err)
	}
	e.printing.device = &replayPrinter{}
	e.connect("")
	o := operator{e, t}
	o.host(host)
	o.sent()
	return o
}

func (o operator) host(data string) {
	o.link.receive([]byte(data))
	o.finishStep()
}

// enter takes words: the name of a key, or else text in which _ stands for a space.
func (o operator) enter(words string) {
	for word := range strings.FieldsSeq(words) {
		if key, err := emulator.ParseAction(word); err == nil {
			o.post(Key(key))
			continue
		}
		for _, r := range strings.ReplaceAll(word, "_", " ") {
			o.post(Text(string(r)))
		}
	}
}

func (o operator) post(inputs ...Input) {
	for _, in := range inputs {
		o.operatorInput(in)
		o.finishStep()
	}
}

func (o operator) sent() string {
	data := string(o.out.Data)
	o.out.Data = nil
	return data
}

func (o operator) wantRow(row int, want string) {
	o.t.Helper()
	if got := strings.TrimSpace(o.screen().Lines()[row-1]); got != want {
		o.t.Errorf("row %d is %q, want %q (refusal: %v)", row, got, want, o.keyboard.refusal)
	}
}

func (o operator) wantSent(want string) {
	o.t.Helper()
	if got := o.sent(); got != want {
		o.t.Errorf("sent %q, want %q", got, want)
	}
}

func at(row, col int) emulator.Position { return emulator.Position{Row: row, Col: col} }

func TestSelectionsAndWordsAreEditedInOneStep(t *testing.T) {
	for model, host := range fieldOf16 {
		for keys, want := range map[string]string{
			"select-word-left delete":                           "Ann",
			"select-left select-left backspace":                 "Ann Smi",
			"select-home Bo":                                    "Bo",
			"erase-word-left":                                   "Ann",
			"word-left word-left erase-word-right":              "Smith",
			"word-left word-left word-right select-end Lee":     "Ann Lee",
			"word-left word-left select-word-right Barbara_":    "Barbara Smith",
			"select-home left select-right select-right delete": "n Smith",
			"select-word-left right s":                          "Ann Smiths",
			"select-up select-right erase-word-right":           "A",
		} {
			t.Run(model+" "+keys, func(t *testing.T) {
				o := newOperator(t, model, host)
				o.enter("Ann_Smith " + keys)
				o.wantRow(1, want)
				o.enter("undo")
				o.wantRow(1, "Ann Smith")
				if o.wantSent(""); o.screen().Insert {
					t.Error("insert mode was left on")
				}
			})
		}
	}
}

func TestCorrectingASlipInAReplacementSparesTheTextAfterIt(t *testing.T) {
	for model, host := range fieldOf16 {
		for _, keys := range []string{"Jo backspace ane_", "Jo erase-word-left Jane_", "Jo backspace backspace Jane_"} {
			t.Run(model+" "+keys, func(t *testing.T) {
				o := newOperator(t, model, host)
				o.enter("Ann_Smith word-left word-left select-word-right " + keys)
				o.wantRow(1, "Jane Smith")
			})
		}
	}
	o := newOperator(t, "VIP7804", fieldOf16["VIP7804"])
	o.enter("Ann_Smith word-left word-left select-word-right Jo_ right X")
	o.wantRow(1, "Jo SXith") // Any other key brings overtyping back.
}

func TestPasteReplacesAMouseSelectionInOneStep(t *testing.T) {
	for model, host := range fieldOf16 {
		o := newOperator(t, model, host)
		o.enter("Ann_Smith")
		o.post(Select(at(1, 2), at(1, 4)))
		if view := o.view(); view.SelectedFrom != at(1, 2) || view.SelectedTo != at(1, 4) {
			t.Errorf("%s: selected from %v to %v", model, view.SelectedFrom, view.SelectedTo)
		}
		o.post(Paste("Barbara"))
		o.wantRow(1, "Barbara Smith")
		o.enter("undo")
		o.wantRow(1, "Ann Smith")
	}
}

func TestSelectionReachesTheLastCellOfAFullField(t *testing.T) {
	for model, host := range fieldOf16 {
		for keys, want := range map[string]string{"end erase-word-left": "0123456789", "end select-home x": "x", "word-right select-end delete": "0123456789"} {
			o := newOperator(t, model, host)
			o.enter("0123456789_abcde")
			o.post(MoveTo(at(1, 2)))
			o.enter(keys)
			o.wantRow(1, want)
		}
	}
}

func TestRefusedCharacterLeavesTheSelectedText(t *testing.T) {
	d := formFixture(t)
	d.do(tab, tab, Text("12"), Key(emulator.SelectHome))
	d.refuses(Text("x"), "digits only")
	d.shows("User", "Password", "Desk      12")
	d.do(Text("7"))
	d.shows("User", "Password", "Desk      7")
}

func TestHiddenTextIsOneWord(t *testing.T) {
	d := formFixture(t)
	d.do(tab, Text("ab cd"), Key(emulator.EraseWordLeft), Text("xyz"), Key(emulator.SelectLeft), Key(emulator.Delete), transmit)
	d.line.Expect("\x60\x00  \x02\txy\t\t\xff\xef")
}

func TestSelectionDoesNotOutliveItsScreen(t *testing.T) {
	o := newOperator(t, "VIP7804", fieldOf16["VIP7804"])
	o.enter("abc select-home transmit")
	o.post(Select(at(1, 2), at(1, 4)))
	o.host(vipScreen(""))
	o.enter("delete")
	o.wantRow(1, "bc")
}

func TestRecallInTextMode(t *testing.T) {
	d := connectedFixture(t)
	previous, next := Key(emulator.RecallPrevious), Key(emulator.RecallNext)
	d.line.Show("* ")
	for _, command := range []string{"list all", "$*$CN app -pw HUNTER2", "cat"} {
		d.do(Text(command), transmit)
		d.line.Expect("\x60\x00  \x02" + command + "\xff\xef")
		d.line.Show("\x1b`* ")
	}
	d.do(Text("dra"), previous)
	d.shows("* cat")
	d.do(previous)
	d.shows("* list all")
	d.refuses(previous, "no earlier command")
	d.do(next, next)
	d.shows("* dra")
	d.do(Key(emulator.Undo), previous, transmit)
	d.line.Expect("\x60\x00  \x02list all\xff\xef")
}

func TestRecallOfACommandThatRolledTheScreen(t *testing.T) {
	o := newOperator(t, "VIP7804", agreeRecords+vipScreen(strings.Repeat("\r\n", 23)+"* "))
	long := strings.Repeat("0123456789", 9)
	o.enter(long + " transmit")
	o.host(vipScreen("\r\n* "))
	o.enter("ab recall-previous recall-next recall-previous transmit")
	o.wantSent(strings.Repeat(vipScreen(long[:78]+"\r\n"+long[78:]), 2))
}

func TestRecallInLineModeLeavesOutPasswords(t *testing.T) {
	o := newOperator(t, "NVT", "login: ")
	o.enter("ann transmit")
	o.host("\xff\xfb\x01Password: ")
	o.enter("HUNTER2 transmit")
	o.host("\xff\xfc\x01\r\n$ ")
	o.sent()
	o.enter("x recall-previous transmit")
	o.wantSent("ann\r\n")
}

func TestOnlyResetOrAnArrowClearsAnErrorThatLostText(t *testing.T) {
	numeric := agreeRecords + agreeBinary + form5250("\x45\x00", "\x08")
	for _, keys := range []string{
		"12O50 tab", "125O tab", "12O50 backtab", "12O50 home", "12O50 end", "12O50 newline", "12O50 backspace",
		"12O50 field-exit", "12O50 undo", "12O50 word-left", "12O50 f3", "12O page-down",
	} {
		o := newOperator(t, "IBM-3179-2", numeric)
		o.enter(keys)
		o.post(MoveTo(at(1, 2)))
		o.enter("transmit")
		if sent := o.sent(); sent != "" || o.lock() != emulator.LockError {
			t.Errorf("%s: sent %q, and the lock is %q", keys, sent, o.lock())
		}
	}
	for _, keys := range []string{"12O50 reset", "12O50 left", "12O backspace", "up 1 tab"} {
		o := newOperator(t, "IBM-3179-2", numeric)
		if o.enter(keys); o.lock() != emulator.Unlocked {
			t.Errorf("%s: the lock is %q", keys, o.lock())
		}
	}
}

func TestErrorSaysWhatUnlocksOnceKeysWereDropped(t *testing.T) {
	o := newOperator(t, "VIP7804", fieldOf16["VIP7804"])
	o.enter("up xyz")
	if text := o.view().OperatorError.Error(); strings.Count(text, "press Reset") != 1 || !strings.Contains(text, "protected") {
		t.Errorf("the error is %q", text)
	}
}

func TestPasteThatWasCutShortIsNotSentBlindly(t *testing.T) {
	o := newOperator(t, "VIP7804", agreeRecords+vipScreen(signOn))
	o.post(tab, tab, Paste("123456"), tab, transmit)
	o.wantSent("")
}

func TestKeysAfterARefusedTabDoNotLandInTheOldField(t *testing.T) {
	twoFields := "\x04\x40\x04\x11\x00\x08\x11\x01\x01\x1d\x40\x07\x24\x00\x04\x11\x02\x01\x1d\x40\x00\x24\x00\x04\x04\x52\x00\x00"
	o := newOperator(t, "IBM-3179-2", agreeRecords+agreeBinary+record5250(twoFields)) // The first must be filled.
	o.enter("ab tab cd transmit")
	o.wantRow(1, "ab")
	o.wantSent("")
}

func TestHostsErrorEndsWithAFunctionKeyUnlessKeysWereLost(t *testing.T) {
	hostError := record5250("\x04\x21\x22\xd5\x96\x20\x04\x52\x00\x00")
	for keys, sends := range map[string]bool{"f3": true, "x f3": false, "x tab f3": false, "x reset f3": true} {
		o := newOperator(t, "IBM-3179-2", fieldOf16["IBM-3179-2"]+hostError)
		if o.enter(keys); strings.HasSuffix(o.sent(), "\x33\xff\xef") != sends {
			t.Errorf("%s: F3 sent is not %v", keys, sends)
		}
	}
}

func TestRepeatsNeverWaitAndAHeldKeySendsOnce(t *testing.T) {
	autoEnter := form5250("\x40\x80", "\x01")
	for name, c := range map[string]struct {
		in   Input
		want int
	}{"a digit in an auto-enter field": {Text("1"), 1}, "paging": {Key(emulator.PageDown), 2}} {
		o := newOperator(t, "IBM-3179-2", agreeRecords+agreeBinary+autoEnter)
		o.post(c.in, c.in.Repeated(), c.in.Repeated())
		o.host(autoEnter)
		o.post(c.in.Repeated(), c.in.Repeated())
		o.host(autoEnter)
		if got := strings.Count(o.sent(), "\xff\xef"); got != c.want {
			t.Errorf("%s: %d records, want %d", name, got, c.want)
		}
	}
}

func TestKeyRefusedDuringAReconnectAgreesWithTheState(t *testing.T) {
	o := newOperator(t, "VIP7804", fieldOf16["VIP7804"])
	o.hangUp(nil)
	o.connect("")
	o.enter("a")
	mentions(t, o.view().OperatorError, "not connected yet")
	o.host(fieldOf16["VIP7804"])
	if view := o.view(); view.OperatorError != nil || view.Lock != emulator.Unlocked {
		t.Errorf("once connected: error %v, lock %q", view.OperatorError, view.Lock)
	}
}

func TestRefusalsCanBeToldApart(t *testing.T) {
	for model, host := range fieldOf16 {
		if model == "NVT" {
			continue
		}
		full := Text(strings.Repeat("x", 16))
		for _, c := range []struct {
			before []Input
			in     Input
			want   error
		}{
			{nil, Key(emulator.Sync), ErrNoSuchKey},
			{nil, Key(emulator.Undo), ErrNothingToUndo},
			{nil, Text("Ж"), ErrBadCharacter},
			{nil, Secret("Ж"), ErrBadCharacter},
			{nil, Text(strings.Repeat("x", maxText+1)), ErrTooMuchInput},
			{nil, Value(strings.Repeat("x", 17)), ErrFieldFull},
			{nil, Paste(strings.Repeat("x", 17)), ErrFieldFull},
			{[]Input{full, MoveTo(at(1, 2)), Key(emulator.Insert)}, Text("x"), ErrFieldFull},
			{[]Input{MoveTo(at(1, 40))}, Text("x"), ErrProtected},
			{[]Input{MoveTo(at(1, 40))}, Paste("x"), ErrProtected},
			{[]Input{MoveTo(at(1, 40))}, Key(emulator.Delete), ErrProtected},
			{[]Input{Text("Ж")}, transmit, ErrLocked},
		} {
			o := newOperator(t, model, host)
			o.post(c.before...)
			if err := o.input(c.in); !errors.Is(err, c.want) {
				t.Errorf("%s: got %v, want %v", model, err, c.want)
			}
		}
		o := newOperator(t, model, host)
		if o.hangUp(nil); !errors.Is(o.input(tab), ErrNotConnected) {
			t.Errorf("%s: got %v without a connection", model, o.input(tab))
		}
	}
}

func TestHeldKeysRepeatInCharacterModeExceptNewLine(t *testing.T) {
	o := newOperator(t, "VIP7804", agreeRecords+vipScreen("\x1bk"))
	letter, newline := Text("a"), Key(emulator.Newline)
	o.post(letter, letter.Repeated(), newline, newline.Repeated())
	o.wantSent(vipScreen("a") + vipScreen("a") + vipScreen("\r"))
}

func TestSelectingThePromptLeavesTheLineAlone(t *testing.T) {
	o := newOperator(t, "NVT", "login: ")
	o.enter("an")
	o.post(Select(at(1, 1), at(1, 5)), Text("n"))
	o.wantRow(1, "login: ann")
}

// Whatever came before, a composed key sends nothing, and one Undo takes back what it changed.
func TestComposedKeysAtRandom(t *testing.T) {
	hosts := maps.Clone(fieldOf16)
	hosts["VIP7814"] = agreeRecords + vipScreen(strings.Repeat("\r\n", 23)+"* ")
	hosts["NETCRT"] = ""
	others := []emulator.Action{
		emulator.Left, emulator.Right, emulator.Up, emulator.End, emulator.Insert, emulator.Backspace, emulator.Reset, emulator.Transmit,
	}
	composed := slices.DeleteFunc(emulator.Actions(), func(key emulator.Action) bool { return !term.Is(key, term.Composed) })
	for model, host := range hosts {
		random := rand.New(rand.NewPCG(1, 2))
		var o operator
		for step := range 1000 {
			if step%50 == 0 {
				o = newOperator(t, model, host)
			}
			o.post(Text(strings.Repeat("ab ", random.IntN(4))), Key(others[random.IntN(len(others))]), reset)
			o.post(Select(at(1, 1+random.IntN(20)), at(1, 1+random.IntN(30))))
			o.sent()
			before, key := o.screen().Lines(), composed[random.IntN(len(composed))]
			o.post(Key(key))
			if o.wantSent(""); slices.Equal(before, o.screen().Lines()) {
				continue
			}
			if o.post(Key(emulator.Undo)); !slices.Equal(before, o.screen().Lines()) {
				t.Fatalf("%s, step %d: %s was not undone", model, step, key)
			}
		}
	}
}
