package charset

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"
)

func TestEBCDICPagesAgreeWithIconvOnEveryByte(t *testing.T) {
	if _, err := exec.LookPath("iconv"); err != nil {
		t.Skip("iconv is not installed")
	}
	var every []byte
	for b := range 256 {
		every = append(every, byte(b))
	}
	for page := range strings.FieldsSeq("037 273 277 278 280 284 285 297 500 1140 1141 1142 1143 1144 1145 1146 1147 1148") {
		t.Run(page, func(t *testing.T) {
			set, err := Lookup("cp" + page)
			if err != nil {
				t.Fatal(err)
			}
			iconv := exec.CommandContext(t.Context(), "iconv", "-f", "IBM"+page, "-t", "UTF-8")
			iconv.Stdin = bytes.NewReader(every)
			output, err := iconv.Output()
			if err != nil {
				t.Skipf("this iconv lacks IBM%s: %v", page, err)
			}
			runes := bytes.Runes(output)
			if len(runes) != len(every) {
				t.Fatalf("iconv gave %d characters", len(runes))
			}
			for b, want := range runes {
				if got := set.Decode(byte(b)); got != want {
					t.Errorf("%02X decodes to %q, iconv says %q", b, got, want)
				}
				if got, ok := set.Encode(want); !ok || got != byte(b) {
					t.Errorf("%q encodes to %02X, %v; iconv says %02X", want, got, ok, b)
				}
			}
		})
	}
}
