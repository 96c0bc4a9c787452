package ui

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
)

func TestEditorPrintsAnAlignmentPage(t *testing.T) {
	d := newFixture(t)
	profile := d.profile("Cheques", "host=gcos.example.com", "printer.file_name=alignment", "printer.scale=actual")
	d.must(d.store.Add(*profile))
	d.begin(Options{}).pressButton("Edit…")
	d.native.Canvas().FocusPrevious() // The list of pages comes before the name.
	d.key(fyne.KeyDown, fyne.KeyDown)
	d.pressButton("Print an alignment test page")
	d.awaitText(d.dialogText, "saved as alignment.pdf")
	if files, _ := filepath.Glob(filepath.Join(profile.PDFDir, "*")); len(files) != 1 {
		t.Errorf("the folder holds %q", files)
	}
}
