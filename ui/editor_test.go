package ui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"vipterm/ui/internal/widgets"
)

func TestEditorShowsOnlyTheModelsSettingsUnderTheirSymptoms(t *testing.T) {
	for model, want := range map[string]struct{ shown, hidden string }{
		"HDS7":    {"The host misreads what is sent|Fields end with|Answer to ENQ", "New line at Transmit|Numeric fields|Columns"},
		"DKU7211": {"The screen looks wrong|Colour mode|New line at Transmit", "Answer to ENQ|Rows of memory"},
		"NVT":     {"Columns", "The screen looks wrong|Colour mode|Own characters"},
	} {
		t.Run(model, func(t *testing.T) {
			d := newFixture(t)
			d.must(d.store.Add(*d.profile("Desk", "host=gcos.example.com", "model="+model)))
			d.begin(Options{}).pressButton("Edit…")
			for range 50 {
				if _, onPages := d.native.Canvas().Focused().(*widgets.List); !onPages {
					d.key(fyne.KeyTab)
				}
			}
			d.key(fyne.KeyDown, fyne.KeyDown, fyne.KeyDown, fyne.KeyDown)
			text := d.dialogText()
			for label := range strings.SplitSeq(want.shown, "|") {
				d.expect(text, label)
			}
			for label := range strings.SplitSeq(want.hidden, "|") {
				if strings.Contains(text, label) {
					t.Errorf("%q is shown", label)
				}
			}
			d.pressButton("Save")
			if saved, err := d.store.Load("Desk"); err != nil || saved.Get("field_ends") != "auto" || saved.Get("numeric_fields") != "auto" {
				t.Errorf("saving has overridden the model: %+v, %v", saved.Terminal, err)
			}
		})
	}
}
