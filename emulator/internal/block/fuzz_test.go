package block_test

import (
	"bytes"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
	"vipterm/internal/term"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1921"); err != nil { // the command line can still replace it
		panic(err)
	}
	os.Exit(m.Run())
}

// words are pieces of host data from which random streams are made.
var words = map[string][]string{
	"VIP7804V": strings.Split("a|word |"+fullRow+"|\r|\n|\t|\b|\a|\x00|\xe9|\x1b|\x1b[|\x1bf%!|\x1b[072075f|\x1b[003070f|\x1bA|\x1bD|\x1bH|\x1b`|\x1bJ|\x1bK|"+
		"\x1b[I|\x1b[J|\x1b[P|\x1b[L|\x1b[M|\x1bp|\x1b[Z|\x1bsR|\x1bsU|\x1bsP|\x1bsH|\x1bsI|\x1bsJ|\x1bsM|\x1bsF|\x1bsS|\x1b4|\x1b[Q|\x1b[D|\x1b[G|\x1bG|\x1bF|"+
		"\x1b[h|\x1b[l|\x1bw|\x1bO|\x1b[0s|\x1bn|\x1bi|\x1bz|\x1b[3pform\x1b[<p|\x1b[4praw\x1b[\x1b[<p|\x1b[<>001001024132024132u\x1b[01u|\x1bc|\x1bk\x1bm|"+
		"\x1b[024120f", "|"),
	"DKU7105": strings.Split("a|word |"+fullRow+"|\r|\n|\t|\b|\f|^|~|\x1b|\x1b[|\x13%!|\x137k|\x11|\x12|\x14|\x1c|\x1d0|\x1fA|\x0e|\x0f|\x1bM|\x1bN|\x1bT|\x1bU|"+
		"\x1b[J|\x1b[1K|\x1b[2N|\x1b[3P|\x1b[2L|\x1b[M|\x1b[4h|\x1b[4l|\x1b[7m|\x1b[8m|\x1b[m|\x1b[3;5o|\x1b[6o|\x1b[8o|\x1b[0;98v|\x1b[v|\x1bP1s\x1b\\|\x1bP|"+
		"\x1b[\x17p|\x1b[5iraw\x1b[\x1b[4i|\x1bc|\x1b[>l|\x1b[?>h|\x1b[?>l|\x1bEBe|\x1bEz|\x1bE|\x1bEA|\x19Ca|\x1d4|\x1b[2;5m", "|"),
}

func drawStream(t *rapid.T, model string) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(words[model]), 10, 120).Draw(t, "stream"), "")
}

func forBothFamilies(t *testing.T, property func(t *rapid.T, model string)) {
	for model := range words {
		t.Run(model, rapid.MakeCheck(func(t *rapid.T) { property(t, model) }))
	}
}

// vary sets one site setting for each bit.
func vary(bits byte) func(*settings) {
	return func(s *settings) {
		s.Roll, s.SpaceSuppression = bits&1 != 0, bits&2 == 0
		s.Wrap = []emulator.WrapRule{"late", "immediate"}[bits>>2&1]
		s.UnmarkedArea = []emulator.AreaRule{"protected", "unprotected"}[bits>>3&1]
		s.PageOverflow = []emulator.OverflowRule{"wait", "clear"}[bits>>4&1]
		s.Attributes = []emulator.AttributeRule{"auto", "field", "character", "cell"}[bits>>5&3]
		// The byte has no bits left, so these go with the settings above.
		s.NoAutoTab, s.CursorInFields, s.VIP7200Intensity = bits&2 != 0, bits&4 != 0, true
		s.ColorMode = []emulator.ColorMode{"", "7q"}[bits>>4&1]
	}
}

func TestCuttingAStreamChangesNothing(t *testing.T) {
	forBothFamilies(t, func(t *rapid.T, model string) {
		stream := drawStream(t, model)
		cuts := rapid.SliceOfN(rapid.IntRange(0, len(stream)), 1, 60).Draw(t, "cuts")
		slices.Sort(cuts)
		var parts []string
		from := 0
		for _, cut := range append(cuts, len(stream)) {
			parts, from = append(parts, stream[from:cut]), cut
		}
		// Roll is on, because a page overflow processes one message again, and so depends on its bounds.
		site := vary(rapid.Byte().Draw(t, "settings") | 1)
		whole, cut := blocktest.New(t, model).Set(site).Host(stream), blocktest.New(t, model).Set(site).Host(parts...)
		_, _ = whole.Do(emulator.Transmit), cut.Do(emulator.Transmit) // both may be refused
		cut.Want("same screen", sameScreen(cut.Snapshot(), whole.Snapshot()), true).Want("print", cut.Line.Printed(), whole.Line.Printed())
		cut.Want("messages", cut.Line.Sent, whole.Line.Sent).Want("unknown", cut.Line.Unknowns, whole.Line.Unknowns)
		cut.Want("same pages", slices.EqualFunc(cut.Format(parts...), whole.Format(stream), sameScreen), true)
	})
}

func sameScreen(a, b *emulator.Snapshot) bool {
	return a.Cursor == b.Cursor && a.Mode == b.Mode && slices.Equal(a.Cells, b.Cells) && slices.Equal(a.Status, b.Status) && slices.Equal(a.Fields, b.Fields)
}

var editingKeys = []emulator.Action{
	"tab", "backtab", "up", "down", "left", "right", "home", "end", "newline", "backspace", "delete", "insert",
	"erase-field", "erase-eof", "erase-eop", "insert-line", "delete-line", "clear", "set-tab", "transmit", "reset",
}

// operate gives the input that a byte stands for.
func operate(r *rig, code byte, keys []emulator.Action) error {
	const characters = "a1 $*$~é€\r"
	switch n := int(code); {
	case n < 128:
		return r.Do(keys[n%len(keys)])
	case n < 240:
		return r.Type([]rune(characters)[n%len([]rune(characters))], term.Keyed)
	default:
		return r.Move(emulator.Position{Row: n * 7 % 26, Col: n * 11 % 82})
	}
}

func TestTypingNeverChangesAProtectedCell(t *testing.T) {
	smallScreen := map[string]string{"VIP7804V": "\r\x1bO\x1b[<>001001024080024080u\x1b[01u", "DKU7105": "\r\x1b[v"}
	withField := map[string]string{"VIP7804V": "\r\x1bO\x1bH\x1bsU\x1b[h", "DKU7105": "\r\x1b[v\x1b[H\x1d0\x1bM"}
	forBothFamilies(t, func(t *rapid.T, model string) {
		r := blocktest.New(t, model).Set(vary(rapid.Byte().Draw(t, "settings") | 1))
		stream := strings.ReplaceAll(drawStream(t, model), "\x1bc", "") // a reset would bring back the 72 rows, and a view that moves
		before := r.Host(smallScreen[model], stream, withField[model]).Snapshot()
		cleared := false
		for _, code := range rapid.SliceOfN(rapid.Byte(), 20, 150).Draw(t, "input") {
			isClear := code < 128 && editingKeys[int(code)%len(editingKeys)] == emulator.Clear
			if isClear && cleared {
				continue // a second Clear is meant to wipe the form
			}
			if operate(r, code, editingKeys) == nil { // a refusal is a fine outcome
				cleared = cleared || isClear
			}
		}
		after := r.Snapshot()
		for i, c := range before.Cells {
			if c.Style&emulator.Input == 0 && after.Cells[i] != c {
				t.Fatalf("cell %d changed from %v to %v", i, c, after.Cells[i])
			}
		}
	})
}

func Fuzz7800(f *testing.F) { fuzz(f, "VIP7804V") }
func FuzzP200(f *testing.F) { fuzz(f, "DKU7105") }

// fuzz runs a script of steps between 0xFE bytes. The first byte of a step says
// whether the rest is screen data, print data, formatted print or operator input.
func fuzz(f *testing.F, model string) {
	const separator = "\xfe"
	for i, word := range words[model] {
		next := words[model][(i*7+3)%len(words[model])]
		f.Add(byte(i*37), []byte("\x00"+word+next+separator+"\x01\x80\x83\x84\x85\x82\x81\x09\x00"+separator+"\x02"+word+separator+"\x03"+word+next))
	}
	f.Add(byte(0), []byte("\x00"+strings.Join(words[model], "")+strings.Repeat("\n", 80)+separator+"\x01\x03\x00"))
	f.Fuzz(func(t *testing.T, site byte, script []byte) {
		r := blocktest.New(t, model).Set(vary(site))
		if site&0x80 != 0 {
			r.Config.Explain = func([]byte, string) {}
			r.Charset("iso646-fr")
		}
		for step := range bytes.SplitSeq(script[:min(len(script), 2048)], []byte(separator)) {
			if len(step) > 0 {
				runStep(t, r, step[0], step[1:])
				checkScreen(t, r)
			}
		}
	})
}

func runStep(t *testing.T, r *rig, kind byte, data []byte) {
	switch kind % 6 {
	case 0:
		for r.Lock() == emulator.LockOverflow {
			r.Press(emulator.Continue)
		}
		r.Line.Concealed = nil
		checkSpans(t, r.Host(string(data)).Line.Concealed, data)
	case 1:
		for _, code := range data {
			if r.Lock() != emulator.Unlocked {
				r.Press(emulator.Continue, emulator.Reset)
			}
			_, _ = r.Focus(), operate(r, code, emulator.Actions()) // a refusal is a fine outcome
		}
	case 2:
		r.ReceivePrint(data)
	case 3:
		r.Format(string(data))
	case 4:
		restore := r.Checkpoint()
		_ = r.Type('a', term.Pasted) // as above
		restore()
		r.Signal(term.Secret).CopyData()
	default:
		r.Signal(term.Purge).Show(data)
	}
}

func checkSpans(t *testing.T, spans []term.Span, data []byte) {
	for _, span := range spans {
		if span.From < 0 || span.From >= span.To || span.To > len(data) {
			t.Fatalf("span %v is not within %d bytes", span, len(data))
		}
	}
}

func checkScreen(t *testing.T, r *rig) {
	s := r.Snapshot()
	inside := func(p emulator.Position) bool { return p.Row >= 1 && p.Row <= s.Rows && p.Col >= 1 && p.Col <= s.Cols }
	if !inside(s.Cursor) || len(s.Cells) != s.Rows*s.Cols {
		t.Fatalf("cursor %v on a screen of %d by %d with %d cells", s.Cursor, s.Rows, s.Cols, len(s.Cells))
	}
	inputCells := 0
	for _, c := range s.Cells {
		if c.Rune < ' ' || c.Style&emulator.Hidden != 0 && c.Rune != ' ' || c.Style >= emulator.Private<<1 {
			t.Fatalf("cell %+v must not be shown", c)
		}
		if c.Style&emulator.Input != 0 {
			inputCells++
		}
	}
	for _, f := range s.Fields {
		if !inside(f.Start) || f.Length < 1 {
			t.Fatalf("field %+v", f)
		}
		if f.Input && s.Mode == emulator.FormMode {
			inputCells -= f.Length
		}
	}
	if inputCells != 0 {
		t.Fatalf("input cells and input fields differ by %d", inputCells)
	}
	for _, m := range r.Line.Sent {
		checkSpans(t, m.Secrets, m.Data)
	}
	r.Line.Sent, r.Line.Left, r.Line.Rolled = nil, nil, nil
}
