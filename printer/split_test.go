package printer

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const invoices = "Cover\fInvoice 7\r\npage 1\fno number\fInvoice 7\r\npage 3\fInvoice 8\fInvoice 7\r\nagain\f"

// checkParts demands each file's name and words, in order, and no other PDF beside them.
func checkParts(t *testing.T, files []string, want ...string) {
	t.Helper()
	var got []string
	for _, file := range files {
		got = append(got, filepath.Base(file)+": "+words(t, file))
	}
	all, _ := filepath.Glob(filepath.Join(filepath.Dir(files[0]), "*.pdf"))
	if !slices.Equal(got, want) || len(all) != len(files) {
		t.Errorf("got %q in %q, want %q", got, all, want)
	}
}

func TestNewValueStartsAPDF(t *testing.T) {
	const pattern = `^Invoice (\d+)$`
	want := []string{
		"bill.pdf: Cover |", "bill-7.pdf: Invoice 7 page 1 | no number | Invoice 7 page 3 |", "bill-8.pdf: Invoice 8 |", "bill-7-2.pdf: Invoice 7 again |",
	}
	for _, template := range []string{"bill-{match}.pdf", "bill.pdf"} {
		r := newRig(t, func(c *Config) { c.Settings.Split, c.Settings.FileName = pattern, template })
		checkParts(t, r.print(invoices, Done).Files, want...)

		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, "in"), []byte(invoices), 0o600))
		job, err := Convert(t.Context(), filepath.Join(dir, "in"), filepath.Join(dir, template), Settings{Split: pattern})
		must(t, err)
		checkParts(t, job.Files, want...)
	}
}

func TestValueFromTheHostNeverChoosesAFolder(t *testing.T) {
	values := []string{"../../up", `C:\x`, "..", "/etc/x", "NUL", "{id}", "-rf", ".hidden", strings.Repeat("9", 150)}
	want := []string{"_.._up", "C__x", "print", "_etc_x", "_NUL", "{id}", "rf", "hidden", strings.Repeat("9", 100)}
	data := "To " + strings.Join(values, "\fTo ")
	r := newRig(t, func(c *Config) { c.Settings.Split, c.Settings.FileName = `To (.*)`, "{match}" })
	in := filepath.Join(t.TempDir(), "in")
	must(t, os.WriteFile(in, []byte(data), 0o600))
	converted, err := Convert(t.Context(), in, filepath.Join(filepath.Dir(in), "{match}.pdf"), r.config.Settings)
	must(t, err)
	for dir, files := range map[string][]string{r.config.PDFDir: r.print(data, Done).Files, filepath.Dir(in): converted.Files} {
		var paths []string
		for _, name := range want {
			paths = append(paths, filepath.Join(dir, name+".pdf"))
		}
		if !slices.Equal(files, paths) {
			t.Errorf("got %q, want %q", files, paths)
		}
	}
}

func TestPatternThatMatchesNothingIsReported(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Settings.Split = `Facture (\d+)` })
	if job := r.print(invoices, Done); len(job.Files) != 1 || !strings.Contains(fmt.Sprint(job.Warnings), "matched no page") {
		t.Errorf("got %+v", job)
	}
}

func TestJobOfManyPartsKeepsASmallTicketAndAllItsNames(t *testing.T) {
	const parts = namesPerList + 5
	r := newRig(t, func(c *Config) { c.Settings.Split, c.Settings.FileName = `(\d+)`, "{match}" })
	var data string
	for i := range parts {
		data += fmt.Sprint(i, "\f")
	}
	job := r.print(data, Done)
	ticket, err := os.ReadFile(filepath.Join(r.config.SpoolDir, job.ID, ticketFile))
	must(t, err)
	if listed := jobsIn(t, r.spool)[0]; len(job.Files) != parts || !slices.Equal(listed.Files, job.Files) || strings.Count(string(ticket), ".pdf") != 5 {
		t.Errorf("saved %d, listed %d, with the ticket %s", len(job.Files), len(listed.Files), ticket)
	}
}
