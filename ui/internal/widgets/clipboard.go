package widgets

import (
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
)

// Copy puts text on the clipboard, with the line ends that other programs expect on this system.
func Copy(clipboard fyne.Clipboard, text string) {
	clipboard.SetContent(withLineEnds(text, runtime.GOOS))
}

func withLineEnds(text, goos string) string {
	if goos != "windows" {
		return text
	}
	return strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace(text)
}

// entryClipboard stands between the clipboard and Fyne's text box, which knows only LF as a line end.
type entryClipboard struct {
	system    fyne.Clipboard
	multiLine bool
}

func (c entryClipboard) SetContent(text string) { Copy(c.system, text) }

// Content returns the text with LF line ends. For a box of one line it drops those at the
// end, because a spreadsheet puts one after a cell and Fyne would turn it into a space.
func (c entryClipboard) Content() string {
	text := strings.ReplaceAll(c.system.Content(), "\r\n", "\n")
	if c.multiLine {
		return text
	}
	return strings.TrimRight(text, "\n")
}

// withEntryClipboard makes Cut, Copy and Paste use an [entryClipboard]. It returns any other shortcut as it is.
func withEntryClipboard(shortcut fyne.Shortcut, multiLine bool) fyne.Shortcut {
	switch s := shortcut.(type) {
	case *fyne.ShortcutCut:
		return &fyne.ShortcutCut{Clipboard: entryClipboard{s.Clipboard, multiLine}}
	case *fyne.ShortcutCopy:
		return &fyne.ShortcutCopy{Clipboard: entryClipboard{s.Clipboard, multiLine}}
	case *fyne.ShortcutPaste:
		return &fyne.ShortcutPaste{Clipboard: entryClipboard{s.Clipboard, multiLine}}
	default:
		return shortcut
	}
}
