package chrome

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func newTextCache(t *testing.T) *TextCache {
	test.NewTempApp(t)
	textCache, err := NewTextCache()
	if err != nil {
		t.Fatal(err)
	}
	return textCache
}

func TestNoKeyOfTheKeypadIsCutShort(t *testing.T) {
	keypad := NewKeypad(newTextCache(t))
	var keys Keys
	for i := range 24 {
		keys.Function = append(keys.Function, Item{Face: Face{Kind: Key, Text: "F" + strconv.Itoa(i+1)}})
	}
	keys.Main, keys.Groups = []Item{{Face: Face{Kind: Key, Text: "Transmettre"}}}, []Group{{Title: "Impression"}, {Title: "Hôte"}}
	for i := range 13 {
		keys.Groups[0].Keys = append(keys.Groups[0].Keys, Item{Face: Face{Kind: Key, Text: strings.Repeat("m", 1+i*7%12)}})
	}
	keypad.Fill(keys)
	for width := float32(760); width < 2500; width += 37 {
		height := keypad.Height(width)
		for _, s := range keypad.arrange(fyne.NewSize(width, height)) {
			if s.Kind == Key && (s.box.w < keypad.textCache.width(s.Text)+gap || s.box.x+s.box.w > width || s.box.y+s.box.h > height) {
				t.Fatalf("in a width of %v, %q has %+v", width, s.Text, s.box)
			}
		}
	}
}

func TestCrowdedTabsAllStayInTheBarAndCanBeClosed(t *testing.T) {
	bar, closed := NewBar(newTextCache(t), Bottom), -1
	var tabs []Item
	for i := range 10 {
		tabs = append(tabs, Item{Face: Face{Kind: Tab, Text: "A profile with a long name"}, OnClose: func() { closed = i }})
	}
	bar.Set(tabs)
	bar.Resize(fyne.NewSize(760, 40))
	bar.Tapped(&fyne.PointEvent{Position: fyne.NewPos(740, 17)})
	if closed != 9 {
		t.Errorf("a click at the right end closed tab %d", closed)
	}
}

func TestWrappingLosesNoWordAndKeepsToTheWidth(t *testing.T) {
	textCache := newTextCache(t)
	text := "Le fichier /un/chemin/sans/espace/qui/dépasse/la/largeur.pdf n’existe pas\u00a0; réessayez."
	lines := textCache.wrap(text, 150, 6)
	if slices.ContainsFunc(lines, func(line string) bool { return textCache.width(line) > 150 }) ||
		strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(text, " ", "") {
		t.Errorf("lines: %q", lines)
	}
}
