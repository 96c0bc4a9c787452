package pcap_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"vipterm/internal/capture/pcap"
)

// FuzzReader leaves the terminal out, so that it tries far more files in a second than a whole import can.
func FuzzReader(f *testing.F) {
	const firstPackets = 1024
	paths, _ := filepath.Glob("../testdata/*.pcap*")
	for _, path := range paths {
		file, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(file[:min(len(file), firstPackets)])
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		reader, err := pcap.NewReader(bytes.NewReader(file))
		for err == nil {
			var segment pcap.Segment
			segment, err = reader.Next()
			isCompressed := bytes.HasPrefix(file, []byte("\x1f\x8b"))
			if err == nil && (segment.Cut < 0 || !isCompressed && !bytes.Contains(file, segment.Data)) {
				t.Fatalf("the file does not hold %+v", segment)
			}
		}
	})
}
