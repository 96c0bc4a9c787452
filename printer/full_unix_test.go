//go:build unix

package printer

import (
	"fmt"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"vipterm/internal/term"
)

// fillDisk prints in a process that the system lets write no file beyond a size.
func fillDisk(config Config) int {
	signal.Ignore(syscall.SIGXFSZ)
	config.OnJob = func(job Job) {
		if job.Err != nil {
			fmt.Println("failed:", job.Err)
		}
	}
	device := NewDevice(config)
	defer device.Close()
	for i, message := range []string{"refused ", "first ", strings.Repeat("refused ", 1000), "second"} {
		limit := syscall.Rlimit{Cur: 4096, Max: 4096}
		if i == 0 {
			limit.Cur = 0
		}
		if syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit) != nil {
			return 1
		}
		err := device.Write(term.Transparent, []byte(message))
		if err == nil {
			err = device.Sync()
		}
		fmt.Println("answer:", err)
	}
	return 0
}

func TestFullDiskRefusesMessagesAndKeepsTheJob(t *testing.T) {
	dir := t.TempDir()
	output, _ := child(t, "fill", dir, 0)
	lines := append(strings.Split(output, "\n"), make([]string, 5)...)
	for i, want := range []string{"answer: cannot write to the print spool", "answer: <nil>", "answer: cannot write to the print spool", "answer: <nil>", "failed: cannot save the PDF"} {
		if !strings.HasPrefix(lines[i], want) {
			t.Fatalf("line %d should start with %q:\n%s", i+1, want, output)
		}
	}
	spool := OpenSpool(filepath.Join(dir, "spool"))
	jobs := jobsIn(t, spool)
	if left := listing(filepath.Join(dir, "pdf")); len(jobs) != 1 || len(left) != 0 {
		t.Fatalf("got %+v and %v", jobs, left)
	}
	job, err := spool.Retry(jobs[0].ID)
	must(t, err)
	checkWords(t, job.Files, "first second |")
}
