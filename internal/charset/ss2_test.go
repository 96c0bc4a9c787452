package charset

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
)

func TestG2IsTheUpperHalfOfISO6937(t *testing.T) {
	set, _ := Lookup("ss2")
	var codes [][]byte
	var input []byte
	for first := byte(0x20); first < 0x7F; first++ {
		seconds := []string{""}
		if IsAccent(first) {
			seconds = strings.Split(" ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", "")
		}
		for _, second := range seconds {
			codes = append(codes, append([]byte{first}, second...))
			input = append(append(append(input, first|0x80), second...), '\n')
		}
	}
	iconv := exec.CommandContext(t.Context(), "iconv", "-c", "-f", "ISO_6937", "-t", "UTF-8")
	iconv.Stdin = bytes.NewReader(input)
	out, _ := iconv.Output() // it exits with 1 for the codes that it leaves out
	lines := strings.Split(string(out), "\n")
	if len(lines) != len(codes)+1 {
		t.Skip("there is no iconv with ISO_6937")
	}
	for i, code := range codes {
		want := strings.TrimLeftFunc(lines[i], func(r rune) bool { return r < 0x80 }) // iconv keeps the letter of a wrong pair
		got := ""
		if r, ok := set.DecodeG2(code); ok {
			got = string(r)
			if sent, _ := set.Append(nil, r); string(sent) != "\x1bE"+string(code) || set.DecodeString(sent) != got {
				t.Errorf("%c is sent as % X", r, sent)
			}
		}
		if got != want {
			t.Errorf("% X is %q, and iconv has %q", code, got, want)
		}
	}
}

func TestSiteTableLeavesTheSharedSetAlone(t *testing.T) {
	set, _ := Lookup("ss2")
	set.WithTable(map[rune]string{'€': "\x1bE(", '£': "#"})
	if set.Check('€') == nil || set.DecodeString([]byte("#\x1bE(")) != "#¤" {
		t.Error("the table has changed the set")
	}
}
