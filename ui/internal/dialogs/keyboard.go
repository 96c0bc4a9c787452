package dialogs

import (
	"maps"
	"runtime"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"vipterm/internal/config"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/labels"
	"vipterm/ui/internal/screen"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/widgets"
)

type keyboard struct {
	widgets  *widgets.Factory
	preset   string
	keys     *keymap.Map
	commands []keymap.Command
	shown    []keymap.Command
	search   *widgets.Entry
	list     *widgets.List
	add      *widgets.Button
	bound    *fyne.Container // a button to remove each key of the selected command
}

// Keyboard edits the key bindings, those of the given macros included.
func Keyboard(k *widgets.Factory, preset string, changes map[string][]string, macros []string, save func(preset string, changes map[string][]string)) {
	e := &keyboard{
		widgets: k, preset: preset, keys: keymap.New(preset, runtime.GOOS, changes), commands: keymap.Commands(),
		search: k.Entry(), list: k.List(false, tr.T("No action matches this search.")), bound: container.NewHBox(),
	}
	for _, macro := range macros {
		e.commands = append(e.commands, keymap.PlayMacro(macro))
	}
	presets := k.Select(config.Keyboards(), preset, labels.Choices("keyboard"), func(preset string) { e.reset(preset, e.keys.Changes()) })
	e.search.PlaceHolder, e.search.OnChanged = tr.T("Search for an action or a key"), func(string) { e.refresh(0) }
	e.search.SetIcon(theme.SearchIcon())
	e.add = k.IconButton(tr.T("Add a key…"), theme.ContentAddIcon(), func() { Bind(k, e.keys, e.shown[e.list.Index()], e.changed) })
	e.list.SearchWith(e.search)
	e.list.OnChanged, e.list.OnActivated = e.showBound, e.add.Press
	top := container.NewVBox(widgets.Form(widgets.NewField(tr.T("Preset"), "", presets)), e.search)
	d := &widgets.Dialog{
		Title: tr.T("Keyboard"), Size: fyne.NewSize(680, 600), Focus: e.list,
		Content: widgets.Between(top, e.list.View, widgets.Beside(e.add, container.NewHScroll(e.bound), nil)),
		OnKey:   func(event *fyne.KeyEvent) { e.list.Step(event) },
	}
	saved := e.keys.Changes()
	d.Loss = widgets.Edits(func() bool { return e.preset != preset || !maps.EqualFunc(e.keys.Changes(), saved, slices.Equal) })
	d.Default = k.Button(tr.T("Save"), func() { d.Close(); save(e.preset, e.keys.Changes()) })
	d.Extras = []*widgets.Button{k.Button(tr.T("Restore the preset"), func() { e.reset(e.preset, e.macroKeys()) })}
	d.Buttons = []*widgets.Button{k.Closer(tr.T("Cancel"), d), d.Default}
	e.refresh(0)
	k.Show(d)
}

// macroKeys returns the changes that no preset could give back.
func (e *keyboard) macroKeys() map[string][]string {
	changes := e.keys.Changes()
	for command := range changes {
		if _, ok := keymap.Command(command).Macro(); !ok {
			delete(changes, command)
		}
	}
	return changes
}

func (e *keyboard) reset(preset string, changes map[string][]string) {
	e.preset, e.keys = preset, keymap.New(preset, runtime.GOOS, changes)
	e.changed()
}

func (e *keyboard) changed() { e.refresh(e.list.Index()) }

func (e *keyboard) refresh(index int) {
	var rows []widgets.Row
	e.shown = nil
	for _, command := range e.commands {
		row := widgets.Row{Title: labels.Command(command), Side: labels.Chords(e.keys.Keys(command))}
		if strings.Contains(strings.ToLower(row.Title+" "+row.Side), strings.ToLower(strings.TrimSpace(e.search.Text))) {
			rows, e.shown = append(rows, row), append(e.shown, command)
		}
	}
	e.list.SetRows(rows, index)
}

func (e *keyboard) showBound() {
	e.bound.Objects = nil
	if e.add.SetEnabled(e.list.Index() >= 0); e.list.Index() >= 0 {
		for _, chord := range e.keys.Keys(e.shown[e.list.Index()]) {
			e.bound.Add(e.widgets.IconButton(tr.T("Remove %s", labels.Chord(chord)), theme.CancelIcon(), func() {
				e.widgets.Focus(e.list)
				e.keys.Unbind(chord)
				e.changed()
			}))
		}
	}
	e.bound.Refresh()
}

// catcher is a label that takes the whole keyboard.
type catcher struct {
	widget.Label
	screen.Keys
}

func (*catcher) FocusGained() {}
func (*catcher) FocusLost()   {}

// Bind waits for a key and gives it to a command, asking first if another has it.
func Bind(k *widgets.Factory, keys *keymap.Map, command keymap.Command, bound func()) {
	c := &catcher{Keys: screen.Keys{Held: screen.HeldModifiers}}
	c.Text, c.Alignment, c.Wrapping = tr.T("Press the key, with Ctrl, Alt or Shift if you wish."), fyne.TextAlignCenter, fyne.TextWrapWord
	c.ExtendBaseWidget(c)
	d := &widgets.Dialog{
		Title: tr.T("A key for “%s”", labels.Command(command)), Size: fyne.NewSize(480, 0), Focus: c,
		Content: widgets.Frame(widgets.Pad(c, 18, 18, 8, 8)),
	}
	d.Buttons = []*widgets.Button{k.Closer(tr.T("Cancel"), d)}
	c.OnRune = func(rune) {
		widgets.Say(&c.Label, tr.T("That key types a character. Hold Ctrl or Alt with it, or press another."), widget.WarningImportance)
	}
	c.OnChord = func(chord keymap.Chord) {
		d.Close()
		bind := func() { keys.Bind(command, chord); bound() }
		switch holder := keys.Holder(chord); {
		case holder == command:
		case holder != "":
			k.Confirm(tr.T("This key is taken"), tr.T("%s is the key for “%s”. Give it to “%s” instead?",
				labels.Chord(chord), labels.Command(holder), labels.Command(command)), tr.T("Reassign"), bind)
		case chord == keymap.Chord{Key: "Esc"}: // also the way out of this dialog
			k.Confirm(d.Title, tr.T("Use Esc for this action?"), tr.T("Use Esc"), bind)
		default:
			bind()
		}
	}
	k.Show(d)
}
