package telnet

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// parse feeds the pieces in turn and describes the events, with adjacent data joined.
func parse(records bool, pieces ...[]byte) []string {
	parser := Parser{Records: records}
	var events []string
	lastWasData := false
	for _, piece := range pieces {
		for event, rest := parser.Next(piece); event.Kind != None; event, rest = parser.Next(rest) {
			switch {
			case event.Kind == Data && lastWasData:
				events[len(events)-1] += string(event.Data)
			case event.Kind == Data:
				events = append(events, "data "+string(event.Data))
			case event.Kind == Record:
				events = append(events, "record "+string(event.Data))
			case event.Kind == Oversize:
				events = append(events, "oversize "+string(event.Data[:2]))
			case event.Kind == Subnegotiation:
				events = append(events, fmt.Sprintf("sub %d %s", event.Option, event.Data))
			case event.Kind == Dropped:
				events = append(events, "dropped")
			default:
				events = append(events, event.String())
			}
			lastWasData = event.Kind == Data
		}
	}
	return events
}

func TestStreamGivesTheSameEventsWhereverItIsCut(t *testing.T) {
	for name, c := range map[string]struct {
		records bool
		wire    string
		want    []string
	}{
		"doubled 255 is data":         {false, "a\xff\xffb", []string{"data a\xffb"}},
		"negotiation between text":    {false, "a\xff\xfd\x18b", []string{"data a", "DO TERMINAL-TYPE", "data b"}},
		"option 255":                  {false, "\xff\xfb\xffa", []string{"WILL option 255", "data a"}},
		"doubled 255 in a sub":        {false, "\xff\xfa\x1f\x00\xff\xff\xff\xf0", []string{"sub 31 \x00\xff"}},
		"sub without SE":              {true, "\xff\xfa\x18\x01\xff\xfd\x19a\xff\xef", []string{"dropped", "DO END-OF-RECORD", "record a"}},
		"joined records":              {true, "a\xff\xefb\xff\xff\xef\xff\xef\xff\xef", []string{"record a", "record b\xff\xef", "record "}},
		"command inside a record":     {true, "a\xff\xfb\x00b\xff\xef", []string{"WILL BINARY", "record ab"}},
		"go ahead follows its record": {true, "a\xff\xf9b\xff\xefc\xff\xef", []string{"record ab", "GA", "record c"}},
	} {
		t.Run(name, func(t *testing.T) {
			wire := []byte(c.wire)
			for cut := range len(wire) {
				if diff := cmp.Diff(c.want, parse(c.records, wire[:cut], wire[cut:])); diff != "" {
					t.Fatalf("cut at %d:\n%s", cut, diff)
				}
			}
		})
	}
}

func TestLimitsAreExact(t *testing.T) {
	record, sub := strings.Repeat("r", 1<<20), strings.Repeat("s", 4096)
	got := parse(true, []byte(record+"\xff\xef"+"ab"+record[1:]+"\xff\xef"+"\xff\xfa\x18"+sub+"\xff\xf0\xff\xfa\x18"+sub+"s\xff\xf0ok\xff\xef"))
	if want := []string{"record " + record, "oversize ab", "sub 24 " + sub, "dropped", "record ok"}; !slices.Equal(got, want) {
		t.Errorf("got %.20q", got)
	}
}

func TestOversizeRecordIsNotBuffered(t *testing.T) {
	parser, chunk := Parser{Records: true}, bytes.Repeat([]byte("x"), 1<<20)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range 300 {
		parser.Next(chunk)
	}
	event, _ := parser.Next([]byte("\xff\xef"))
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; event.Kind != Oversize || allocated > 8<<20 {
		t.Errorf("got %v after allocating %d bytes", event.Kind, allocated)
	}
}

func FuzzParser(f *testing.F) {
	f.Add([]byte("\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0\xff\xfd\x19\xff\xfb\x19\x60\x00  \x02a\xff\xff\xff\xef\xff\xf9"), uint(7), true)
	f.Add([]byte("\xff\xfa\x27\x01\xff\xff\xff\xfd\x1f\xff\xfe\x1fa\xff\xf9\xff\xef"), uint(3), false)
	f.Fuzz(func(t *testing.T, wire []byte, cut uint, records bool) {
		cut %= uint(len(wire) + 1)
		if whole, parts := parse(records, wire), parse(records, wire[:cut], wire[cut:]); !slices.Equal(whole, parts) {
			t.Fatalf("whole %q, cut %q", whole, parts)
		}
		answers := 0
		client := NewClient(Identity{"T", 24, 80, func([]string) []Variable { return nil }}, func(Event) { answers++ }, EndOfRecord, Echo)
		parser := Parser{Records: records}
		for event, rest := parser.Next(wire); event.Kind != None; event, rest = parser.Next(rest) {
			if answers = 0; event.Kind == Negotiation || event.Kind == Subnegotiation {
				client.Handle(event)
			}
			if answers > 2 {
				t.Fatalf("%v got %d answers", event, answers)
			}
		}
	})
}

func BenchmarkRecords(b *testing.B) {
	wire := bytes.Repeat([]byte(strings.Repeat("x", 2000)+"\xff\xef"), 30)
	parser := Parser{Records: true}
	b.SetBytes(int64(len(wire)))
	b.ReportAllocs()
	for b.Loop() {
		for event, rest := parser.Next(wire); event.Kind != None; {
			event, rest = parser.Next(rest)
		}
	}
}
