package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"vipterm/internal/cli"
)

func TestPrintConvertsAFileAndTellsMisuseFromFailure(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("in.prn", []byte("\x1b@\x82t\x82\x1b*\x1f\x01\x00x"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args, stderr string
		status       int
	}{
		{"in.prn", "-o invoice.pdf", 2},
		{"--language basic -o x.pdf in.prn", "use one of auto, text", 2},
		{"--charset cp037 -o x.pdf in.prn", "cp850", 2},
		{"-o x.pdf missing.prn", "cannot read missing.prn", 1},
		{"-o nowhere/x.pdf in.prn", "cannot write nowhere/x.pdf", 1},
		{"--language ESCP --charset CP850 -o out.pdf in.prn", "warning: graphics were left out", 0},
	} {
		var stderr strings.Builder
		root := newCommand()
		root.SetArgs(append([]string{"print"}, strings.Fields(c.args)...))
		root.SetErr(&stderr)
		if status := cli.Run(root); status != c.status || !strings.Contains(stderr.String(), c.stderr) {
			t.Errorf("%s: status %d, %q", c.args, status, &stderr)
		}
	}
	if files, _ := filepath.Glob("*"); len(files) != 2 {
		t.Errorf("found %q", files)
	}
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not installed")
	}
	if text, err := exec.CommandContext(t.Context(), "pdftotext", "out.pdf", "-").Output(); !strings.HasPrefix(string(text), "été\n") {
		t.Errorf("the PDF says %q, %v", text, err)
	}
}
