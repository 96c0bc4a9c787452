package block_test

import (
	"fmt"
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
	"vipterm/emulator/internal/termtest"
	"vipterm/emulator/models"
	"vipterm/internal/term"
)

func station(tb testing.TB, name string) term.Terminal {
	model, err := models.Find(name)
	if err != nil {
		tb.Fatal(err)
	}
	return model.New(blocktest.New(tb, name).Config, termtest.Quiet{})
}

func rows(format string) (text string) {
	for row := range 24 {
		text += fmt.Sprintf(format, ' '+row)
	}
	return text
}

var (
	scrolling = strings.Repeat("The quick brown fox jumps over the lazy dog, and then does it all over again.\r\n", 200)
	workloads = []struct{ name, model, data string }{
		{"7800 scrolling", "VIP7804", "\x1br" + scrolling},
		{"P200 scrolling", "DKU7105", "\x1b[=h" + scrolling},
		{"7800 form", "VIP7804", "\x1b[l\x1b`" + rows("\x1bf %c\x1bsR\x1bsPCustomer name \x1bsR\x1bs_\x1bsUSample Trading Company\x1bsR") + "\x1b[h"},
		{"P200 form", "DKU7105", "\x1bN\f" + rows("\x13%c \x1cCustomer name \x1d0\x1b[4mSample Trading Company\x1b[m\x1c") + "\x1bM"},
	}
)

func TestParsersDoNotAllocate(t *testing.T) {
	for _, w := range workloads {
		terminal, data := station(t, w.model), []byte(w.data)
		if n := testing.AllocsPerRun(3, func() { terminal.Receive(data) }); n > 0 {
			t.Errorf("%s: %v allocations a message", w.name, n)
		}
	}
}

func BenchmarkReceive(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			terminal, data := station(b, w.model), []byte(w.data)
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				terminal.Receive(data)
			}
		})
	}
}

func BenchmarkFormOf24Fields(b *testing.B) {
	terminal := station(b, workloads[2].model)
	terminal.Receive([]byte(workloads[2].data))
	for name, step := range map[string]func(){
		"snapshot":   func() { terminal.Snapshot() },
		"checkpoint": func() { terminal.Checkpoint() },
		"keystroke":  func() { _, _, _ = terminal.Focus(), terminal.Type('a', term.Keyed), terminal.Do(emulator.Backspace) },
		"transmit":   func() { _, _ = terminal.Do(emulator.Transmit), terminal.Do(emulator.Reset) },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				step()
			}
		})
	}
}

// BenchmarkWorstRecord repeats the dearest commands for 1 MiB, on the largest screen with a field in each cell.
func BenchmarkWorstRecord(b *testing.B) {
	const large = "\x1b[<>001001024132072132u\x1b[01u"
	marked7800, markedP200 := large+strings.Repeat("\x1bsPx", 72*132)+"\x1b[h\x1b[H", strings.Repeat("\x1cx", 24*80)+"\x1bM"
	for _, w := range []struct{ name, model, setup, unit string }{
		{"7800 tab", "VIP7804", marked7800, "\t"},
		{"7800 back tab", "VIP7804", marked7800, "\x1b[Z"},
		{"7800 erase", "VIP7804", marked7800, "\x1bJ"},
		{"7800 transmit", "VIP7804", marked7800, "\x1bi"},
		{"7800 clear", "VIP7804", large, "\x1b[072132fx\x1b`"},
		{"7800 overflow", "VIP7804", "", "x\n"},
		{"P200 tab", "DKU7105", markedP200, "\x1b[999I"},
		{"P200 text", "DKU7105", markedP200 + "\x1d0", "x"},
		{"P200 clear", "DKU7105", strings.Repeat("\x1d0x", 24*80) + "\x1bM", "\f"},
		{"P200 delete", "DKU7105", "\x1d0\x1bM", "\x1b[P"},
	} {
		b.Run(w.name, func(b *testing.B) {
			data := []byte(w.setup + strings.Repeat(w.unit, 1<<20/len(w.unit)))
			for b.Loop() {
				station(b, w.model).Receive(data)
			}
		})
	}
}
