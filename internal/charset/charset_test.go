package charset

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestPrintableBytesAgreeWithIconvBothWays(t *testing.T) {
	if _, err := exec.LookPath("iconv"); err != nil {
		t.Skip("iconv is not installed")
	}
	for _, name := range Names(Plain, National, PC) {
		t.Run(name, func(t *testing.T) {
			set, err := Lookup(name)
			if err != nil {
				t.Fatal(err)
			}
			var input []byte
			for b := 0x20; b <= 0xFF; b++ {
				input = append(input, byte(b), '\n')
			}
			iconv := exec.CommandContext(t.Context(), "iconv", "-c", "-f", strings.ToUpper(name), "-t", "UTF-8")
			iconv.Stdin = bytes.NewReader(input)
			output, _ := iconv.Output() // -c exits 1 after dropping a byte that the set lacks
			lines := strings.Split(string(output), "\n")
			if len(lines) != len(input)/2+1 {
				t.Fatalf("iconv gave %d lines", len(lines))
			}
			for i, line := range lines[:len(lines)-1] {
				b := byte(0x20 + i)
				want, _ := utf8.DecodeRuneInString(line)
				if want >= 0x80 && want < 0xA0 {
					continue // C1 controls are not text
				}
				if got := set.Decode(b); got != want {
					t.Errorf("%02X decodes to %q, iconv says %q", b, got, want)
				}
				if got, ok := set.Encode(want); line != "" && (!ok || got != b) {
					t.Errorf("%q encodes to %02X, %v; iconv says %02X", want, got, ok, b)
				}
			}
		})
	}
}

func TestMissingCharacterIsRefusedNotReplaced(t *testing.T) {
	for name, r := range map[string]rune{"ASCII": 'é', "Latin1": '€', "iso_646_fr": '@', "ISO-8859-15": utf8.RuneError} {
		set, err := Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		if err := set.Check(r); err == nil || !strings.Contains(err.Error(), set.Name()) {
			t.Errorf("%s took %q: %v", name, r, err)
		}
	}
}
