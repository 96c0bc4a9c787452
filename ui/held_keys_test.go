package ui

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

func TestSpaceHeldOnAButtonDoesNotAnswerItsQuestion(t *testing.T) {
	d := newFixture(t).begin(Options{})
	d.widgets.Confirm("First", "", "Go on", func() {
		d.widgets.Confirm("Second", "", "Delete", func() { t.Error("the second question was answered") })
	})
	d.native.Canvas().Focused().(desktop.Keyable).KeyDown(&fyne.KeyEvent{Name: fyne.KeySpace})
	for range 3 {
		d.key(fyne.KeySpace)
		d.typeText(" ")
	}
	d.expect(d.dialogText(), "Second")
}
