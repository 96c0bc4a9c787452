package widgets

import (
	"errors"
	"runtime"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func newFactory(t *testing.T) (*Factory, fyne.Clipboard) {
	app := test.NewTempApp(t)
	return New(app.NewWindow("").Canvas(), func(f func()) { f() }), app.Clipboard()
}

// systemLineEnd is what other programs expect on the system that runs the test.
func systemLineEnd() string {
	if runtime.GOOS == "windows" {
		return "\r\n"
	}
	return "\n"
}

func TestWindowsClipboardGetsCarriageReturns(t *testing.T) {
	if got := withLineEnds("a\r\nb\nc", "windows"); got != "a\r\nb\r\nc" {
		t.Errorf("got %q", got)
	}
}

func TestReportIsCopiedWithTheSystemsLineEnds(t *testing.T) {
	f, clipboard := newFactory(t)
	f.Report(Report{Lines: []error{errors.New("a"), errors.New("b")}})
	f.Top().Extras[0].OnTapped()
	if got, end := clipboard.Content(), systemLineEnd(); got != "a"+end+"b"+end {
		t.Errorf("got %q", got)
	}
}

func TestTextBoxTakesAndGivesTheSystemsLineEnds(t *testing.T) {
	f, clipboard := newFactory(t)
	line, lines := f.Entry(), f.Entry()
	lines.MultiLine = true
	clipboard.SetContent("a\r\nb\r\n")
	line.TypedShortcut(&fyne.ShortcutPaste{Clipboard: clipboard})
	lines.TypedShortcut(&fyne.ShortcutPaste{Clipboard: clipboard})
	if line.Text != "a b" || lines.Text != "a\nb\n" {
		t.Errorf("a box of one line has %q, and one of several %q", line.Text, lines.Text)
	}
	for _, shortcut := range []fyne.Shortcut{&fyne.ShortcutCopy{Clipboard: clipboard}, &fyne.ShortcutCut{Clipboard: clipboard}} {
		clipboard.SetContent("")
		lines.SetText("c\nd")
		lines.SelectAll()
		lines.TypedShortcut(shortcut)
		if got := clipboard.Content(); got != "c"+systemLineEnd()+"d" {
			t.Errorf("%s gives %q", shortcut.ShortcutName(), got)
		}
	}
}
