package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Slider chooses a whole number. The left and right arrows move it.
type Slider struct {
	widget.Slider
	gated
}

// Slider returns a slider from 0 to most.
func (f *Factory) Slider(most int, changed func(int)) *Slider {
	s := &Slider{gated: gated{f}}
	s.Max, s.Step = float64(most), 1
	s.OnChanged = func(value float64) { changed(int(value)) }
	s.ExtendBaseWidget(s)
	return s
}

// Set moves the slider without reporting a change.
func (s *Slider) Set(value int) {
	s.Value = float64(value)
	s.Refresh()
}

// TypedKey implements [fyne.Focusable].
func (s *Slider) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeyLeft || event.Name == fyne.KeyRight {
		s.Slider.TypedKey(event)
	} else {
		s.passOn(event)
	}
}

// FocusGained implements [fyne.Focusable].
func (s *Slider) FocusGained() {
	s.Slider.FocusGained()
	s.factory.reveal(s)
}
