package textfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":              "é €\nb\n",
		"UTF-8 with mark":    "\xef\xbb\xbfé €\r\nb\r\n",
		"Windows-1252":       "\xe9 \x80\r\nb\r\n\x1a",
		"CR":                 "é €\rb\r",
		"two editors":        "é \x80\nb\n",
		"doubled CR":         "é €\r\r\nb\r\r\n",
		"UTF-16LE":           "\xe9\x00 \x00\xac\x20\n\x00b\x00\n\x00",
		"UTF-16LE with mark": "\xff\xfe\xe9\x00 \x00\xac\x20\r\x00\n\x00b\x00\n\x00",
		"UTF-16BE":           "\x00\xe9\x00 \x20\xac\x00\n\x00b\x00\n",
		"UTF-16BE with mark": "\xfe\xff\x00\xe9\x00 \x20\xac\x00\n\x00b\x00\n",
		"UTF-32LE with mark": "\xff\xfe\x00\x00\xe9\x00\x00\x00 \x00\x00\x00\xac\x20\x00\x00\n\x00\x00\x00b\x00\x00\x00\n\x00\x00\x00",
	} {
		if got, err := Decode([]byte(data)); err != nil || got != "é €\nb\n" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestBinaryDataIsRefused(t *testing.T) {
	if got, err := Decode([]byte("PK\x03\x04\x14\x00\x06\x00xl/workbook.xml")); err == nil {
		t.Errorf("got %q", got)
	}
}

func TestLimitIsExactAndNamedWithTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "big.txt")
	for size, refused := range map[int]bool{0: false, 1 << 20: false, 1<<20 + 1: true} {
		if err := os.WriteFile(path, []byte(strings.Repeat("x", size)), 0o600); err != nil {
			t.Fatal(err)
		}
		text, err := Read(path)
		if refused && (err == nil || !strings.Contains(err.Error(), "1 MiB") || !strings.Contains(err.Error(), path)) {
			t.Errorf("%d bytes: got error %v", size, err)
		}
		if !refused && (err != nil || len(text) != size) {
			t.Errorf("%d bytes: got %d, %v", size, len(text), err)
		}
	}
}
