package dialogs

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"golang.org/x/text/unicode/norm"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/kit"
	"vipterm/ui/internal/region"
	"vipterm/ui/internal/screen"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/words"
)

// History is the dialog that pages through past screens.
type History struct {
	Screens []*emulator.Snapshot // redacted, oldest first; the last is the present one
	Options screen.Options
	Copy    func(text string)
	Save    func([]*emulator.Snapshot)

	kit     *kit.Kit
	dialog  kit.Dialog
	texts   []string // of each screen, folded for searching
	shown   []int
	search  *kit.Entry
	list    *kit.List
	picture *screen.Picture
}

// Show opens the dialog on the screen before the present one.
func (h *History) Show(k *kit.Kit) {
	h.kit, h.search, h.picture = k, k.Entry(), screen.NewPicture(k.Do)
	h.list = k.List(false, tr.T("No screen holds this text."))
	h.Options = screen.Options{Theme: h.Options.Theme}
	for _, past := range h.Screens {
		h.texts = append(h.texts, fold(strings.Join(past.Lines(), "\n")))
	}
	h.search.PlaceHolder, h.search.OnChanged = tr.T("Search"), func(string) { h.filter(len(h.Screens)) }
	h.search.SetIcon(theme.SearchIcon())
	h.list.SearchWith(h.search)
	h.list.OnChanged = h.showSelected
	h.dialog = kit.Dialog{
		Title: words.Command(keymap.History), Size: fyne.NewSize(1200, 760), Focus: h.list, OnKey: func(event *fyne.KeyEvent) { h.list.Step(event) },
		Content: kit.Beside(kit.Sized(kit.Between(h.search, h.list.View, nil), 250, 0), h.picture, nil),
	}
	h.dialog.Default = k.Closer(tr.T("Close"), &h.dialog)
	h.dialog.Buttons = []*kit.Button{h.dialog.Default}
	h.dialog.Extras = []*kit.Button{
		k.IconButton(tr.T("Save as PDF…"), theme.DocumentSaveIcon(), h.askRange),
		k.IconButton(tr.T("Copy text"), theme.ContentCopyIcon(), func() { h.Copy(region.All(h.picture.Snapshot()).Text(h.picture.Snapshot())) }),
	}
	k.Show(&h.dialog)
	h.filter(len(h.Screens) - 2)
}

// fold removes letter case and accents, keeping one character for each.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= utf8.RuneSelf {
			r, _ = utf8.DecodeRuneInString(norm.NFD.String(string(r)))
		}
		return unicode.ToLower(r)
	}, text)
}

func (h *History) filter(index int) {
	var rows []kit.Row
	h.shown = nil
	for i, text := range h.texts {
		if strings.Contains(text, fold(h.search.Text)) {
			h.shown, rows = append(h.shown, i), append(rows, kit.Row{Title: headline(h.Screens[i]), Side: strconv.Itoa(i + 1)})
		}
	}
	h.list.SetRows(rows, index)
}

// headline returns the first words of a screen.
func headline(past *emulator.Snapshot) string {
	for _, line := range past.Lines() {
		if text := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r >= '─' && r <= '▟' }); len(text) > 0 {
			return strings.Join(text, " ")
		}
	}
	return tr.T("Empty screen")
}

func (h *History) showSelected() {
	for _, button := range h.dialog.Extras {
		button.SetEnabled(h.list.Index() >= 0)
	}
	h.picture.Select(region.Region{})
	if h.list.Index() < 0 {
		h.picture.Set(screen.Blank(1, 1), h.Options)
		return
	}
	i, wanted := h.shown[h.list.Index()], fold(h.search.Text)
	h.picture.Set(h.Screens[i], h.Options)
	if before, _, found := strings.Cut(h.texts[i], wanted); found && wanted != "" {
		at, width := utf8.RuneCountInString(before), h.Screens[i].Cols+1
		h.picture.Select(region.InRow(at/width+1, at%width+1, at%width+utf8.RuneCountInString(wanted)))
	}
}

func (h *History) askRange() {
	k, count := h.kit, len(h.Screens)
	first, last := k.Entry(), k.Entry()
	first.SetText(strconv.Itoa(h.shown[h.list.Index()] + 1))
	last.SetText(strconv.Itoa(count))
	lastField := kit.NewField(tr.T("Last screen"), tr.T("Screen %d is the present one.", count), last)
	d := &kit.Dialog{
		Title: tr.T("Save screens as one PDF"), Size: fyne.NewSize(440, 0), Focus: first,
		Content: kit.Form(kit.NewField(tr.T("First screen"), "", first), lastField),
	}
	d.Default = k.Button(tr.T("Save"), func() {
		from, _ := strconv.Atoi(strings.TrimSpace(first.Text))
		to, _ := strconv.Atoi(strings.TrimSpace(last.Text))
		if from < 1 || to < from || to > count {
			lastField.SetError(phrase.Errorf("give two numbers from 1 to %d, the lower one first", count))
			return
		}
		h.dialog.Close()
		h.Save(slices.Clone(h.Screens[from-1 : to]))
	})
	d.Buttons = []*kit.Button{k.Closer(tr.T("Cancel"), d), d.Default}
	k.Show(d)
	first.SelectAll()
}
