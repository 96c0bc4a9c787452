package printer

import (
	"strings"
	"testing"
)

func TestFormattedPrintHasTheFormsLength(t *testing.T) {
	for _, lines := range []int{2, 12, 33, 72, 132} {
		r := newRig(t, func(c *Config) { c.Settings.PageLines = lines })
		r.send(Formatted, strings.Repeat("HEAD"+strings.Repeat("\r\n", lines-1)+"FOOT\r\n", 2))
		r.Finish()
		checkWords(t, r.ended(Done).Files, "HEAD FOOT | HEAD FOOT |")
	}
}
