package widgets

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

func isEnter(event *fyne.KeyEvent) bool {
	return event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter
}

// Button is pressed by Enter or Space.
type Button struct {
	widget.Button
	gated
	spaceRepeats bool // The space whose character comes next is being held.
}

// Button returns a button.
func (f *Factory) Button(text string, tapped func()) *Button { return f.IconButton(text, nil, tapped) }

// IconButton returns a button with an icon.
func (f *Factory) IconButton(text string, icon fyne.Resource, tapped func()) *Button {
	b := &Button{gated: gated{f}}
	b.Text = text
	b.Icon = icon
	b.OnTapped = tapped
	b.ExtendBaseWidget(b)
	return b
}

// MinSize implements [fyne.Widget], with room around a short word.
func (b *Button) MinSize() fyne.Size {
	if b.Text == "" {
		return b.Button.MinSize()
	}
	return b.Button.MinSize().AddWidthHeight(10, 0).Max(fyne.NewSize(84, 0))
}

// Press does what a click does.
func (b *Button) Press() {
	if !b.Disabled() {
		b.OnTapped()
	}
}

// SetEnabled enables or disables the button.
func (b *Button) SetEnabled(enabled bool) {
	switch {
	case enabled != b.Disabled():
	case enabled:
		b.Enable()
	default:
		b.Disable()
	}
}

// TypedKey implements [fyne.Focusable].
func (b *Button) TypedKey(event *fyne.KeyEvent) {
	switch {
	case event.Name == fyne.KeySpace:
		b.spaceRepeats = b.repeats(event)
	case b.enterRepeats(event):
	case isEnter(event):
		b.Press()
	default:
		b.factory.key(event)
	}
}

// TypedRune implements [fyne.Focusable]. Acting on the space's character, not
// on its key, keeps that character from reaching the screen behind a dialog.
func (b *Button) TypedRune(r rune) {
	if r == ' ' && !b.spaceRepeats {
		b.Press()
	}
}

// TypedShortcut implements [fyne.Shortcutable].
func (b *Button) TypedShortcut(shortcut fyne.Shortcut) { b.factory.shortcut(shortcut) }

// FocusGained implements [fyne.Focusable].
func (b *Button) FocusGained() { b.Button.FocusGained(); b.factory.reveal(b) }

// Entry is a text box.
type Entry struct {
	widget.Entry
	gated
}

// Entry returns an empty text box of one line.
func (f *Factory) Entry() *Entry {
	e := &Entry{gated: gated{f}}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

// TypedKey implements [fyne.Focusable].
func (e *Entry) TypedKey(event *fyne.KeyEvent) {
	if !e.MultiLine && e.enterRepeats(event) {
		return
	}
	vertical := slices.Contains([]fyne.KeyName{fyne.KeyUp, fyne.KeyDown, fyne.KeyPageUp, fyne.KeyPageDown}, event.Name)
	if event.Name == fyne.KeyEscape || !e.MultiLine && (isEnter(event) || vertical) {
		e.factory.key(event)
	} else {
		e.Entry.TypedKey(event)
	}
}

// SelectAll makes the next character replace the text.
func (e *Entry) SelectAll() { e.Entry.TypedShortcut(&fyne.ShortcutSelectAll{}) }

// AcceptsTab implements [fyne.Tabbable]: Tab always leads to the next control.
func (e *Entry) AcceptsTab() bool { return false }

// TypedShortcut implements [fyne.Shortcutable].
func (e *Entry) TypedShortcut(shortcut fyne.Shortcut) {
	e.Entry.TypedShortcut(withEntryClipboard(shortcut, e.MultiLine))
	e.factory.shortcut(shortcut)
}

// FocusGained implements [fyne.Focusable].
func (e *Entry) FocusGained() { e.Entry.FocusGained(); e.factory.reveal(e) }

// Check is a check box, changed by Space.
type Check struct {
	widget.Check
	gated
}

// Check returns a check box.
func (f *Factory) Check(text string, checked bool, changed func(bool)) *Check {
	c := &Check{gated: gated{f}}
	c.Text = text
	c.Checked = checked
	c.OnChanged = changed
	c.ExtendBaseWidget(c)
	return c
}

// TypedKey implements [fyne.Focusable].
func (c *Check) TypedKey(event *fyne.KeyEvent) { c.passOn(event) }

// FocusGained implements [fyne.Focusable].
func (c *Check) FocusGained() { c.Check.FocusGained(); c.factory.reveal(c) }

// Select is a drop-down list of values, each shown by a name. The arrow keys
// and the first letter choose without opening it.
type Select struct {
	widget.Select
	gated
	values []string
	name   func(value string) string
}

// Select returns a drop-down list.
func (f *Factory) Select(values []string, value string, name func(string) string, changed func(string)) *Select {
	s := &Select{gated: gated{f}, name: name}
	s.ExtendBaseWidget(s)
	s.SetValues(values, value)
	s.OnChanged = func(string) { changed(s.Value()) }
	return s
}

// CreateRenderer implements [fyne.Widget], adding the border that a text box has.
func (s *Select) CreateRenderer() fyne.WidgetRenderer {
	border := canvas.NewRectangle(color.Transparent)
	border.CornerRadius = 5
	border.StrokeColor = theme.Color(theme.ColorNameInputBorder)
	border.StrokeWidth = 1
	return bordered{s.Select.CreateRenderer(), border}
}

type bordered struct {
	fyne.WidgetRenderer
	border *canvas.Rectangle
}

func (b bordered) Layout(size fyne.Size) {
	b.WidgetRenderer.Layout(size)
	b.border.Resize(size)
}

func (b bordered) Objects() []fyne.CanvasObject {
	return append(slices.Clip(b.WidgetRenderer.Objects()), b.border)
}

// SetValues replaces the choices, without reporting a change.
func (s *Select) SetValues(values []string, value string) {
	s.values = values
	s.Selected = s.name(value)
	s.Options = make([]string, len(values))
	for i, choice := range values {
		s.Options[i] = s.name(choice)
	}
	s.Refresh()
}

// Value returns the chosen value.
func (s *Select) Value() string {
	if i := s.SelectedIndex(); i >= 0 {
		return s.values[i]
	}
	return ""
}

// TypedKey implements [fyne.Focusable].
func (s *Select) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyUp, fyne.KeyLeft:
		s.SetSelectedIndex(s.SelectedIndex() - 1)
	case fyne.KeyDown, fyne.KeyRight:
		s.SetSelectedIndex(s.SelectedIndex() + 1)
	case fyne.KeySpace:
		s.Select.TypedKey(event)
	default:
		s.passOn(event)
	}
}

// TypedRune implements [fyne.Focusable].
func (s *Select) TypedRune(r rune) {
	for step := range s.Options {
		if i := (s.SelectedIndex() + 1 + step) % len(s.Options); strings.HasPrefix(strings.ToLower(s.Options[i]), strings.ToLower(string(r))) {
			s.SetSelectedIndex(i)
			return
		}
	}
}

// FocusGained implements [fyne.Focusable].
func (s *Select) FocusGained() { s.Select.FocusGained(); s.factory.reveal(s) }
