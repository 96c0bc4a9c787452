package dialogs

import (
	"reflect"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"vipterm/internal/config"
	"vipterm/internal/phrase"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/labels"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/widgets"
)

// Keyboard is the dialog that edits key maps. Nothing is saved before its Save button.
type Keyboard struct {
	Library keymap.Library
	Macros  []string // These can be given keys too.
	Save    func(*keymap.Named) error

	widgets *widgets.Factory
	drafts  []keyMapDraft // These are the key maps that have been on show.
	keys    *keymap.Named // This one is on show.
	shown   []keymap.Command

	names   []string
	maps    *widgets.Select
	mapNote *widgets.Field
	presets *widgets.Select
	decimal *widgets.Select
	search  *widgets.Entry
	list    *widgets.List
	add     *widgets.Button
	bound   *fyne.Container // It holds a button to remove each key of the selected command.
}

// keyMapDraft is a key map that is being edited.
type keyMapDraft struct {
	keys  *keymap.Named
	saved *config.KeyMap // It is nil for a new key map.
	fault error          // It says why the file could not be read.
}

func (d keyMapDraft) changed() bool {
	return d.saved == nil || !reflect.DeepEqual(d.keys.File(), *d.saved)
}

// Show opens the dialog on one of the library's key maps.
func (e *Keyboard) Show(k *widgets.Factory, name string) {
	e.widgets, e.names = k, e.Library.Names()
	e.search, e.list, e.bound = k.Entry(), k.List(false, tr.T("No action matches this search.")), container.NewHBox()
	e.search.PlaceHolder, e.search.OnChanged = tr.T("Search for an action or a key"), func(string) { e.refresh(0) }
	e.search.SetIcon(theme.SearchIcon())
	e.add = k.IconButton(tr.T("Add a key…"), theme.ContentAddIcon(), e.addKey)
	e.list.SearchWith(e.search)
	e.list.OnChanged, e.list.OnActivated = e.showBound, e.add.Press

	d := &widgets.Dialog{
		Title: tr.T("Keyboard"), Size: fyne.NewSize(780, 660), Focus: e.list,
		Content: widgets.Between(container.NewVBox(e.choices(), e.search), e.list.View, widgets.Beside(e.add, container.NewHScroll(e.bound), nil)),
		OnKey:   func(event *fyne.KeyEvent) { e.list.Step(event) },
		Loss:    widgets.Edits(func() bool { return slices.ContainsFunc(e.drafts, keyMapDraft.changed) }),
	}
	d.Default = k.Button(tr.T("Save"), func() {
		if !k.Failed(tr.T("The key map was not saved"), e.saveAll()) {
			d.Close()
		}
	})
	d.Extras = []*widgets.Button{
		k.Button(tr.T("Restore the preset"), func() { e.keys.Restore(); e.showKeys() }),
		k.Button(tr.T("Import…"), e.importFile), k.Button(tr.T("Export…"), e.exportFile),
	}
	d.Buttons = []*widgets.Button{k.Closer(tr.T("Cancel"), d), d.Default}
	e.choose(e.names[max(0, e.indexOf(name))])
	k.Show(d)
}

func (e *Keyboard) choices() fyne.CanvasObject {
	k := e.widgets
	e.maps = k.Select(e.names, keymap.Shared, labels.KeyMap, e.choose)
	e.presets = k.Select(config.Keyboards(), "", labels.Choices("keyboard"), func(preset string) {
		e.keys.SetPreset(preset)
		e.showKeys()
	})
	e.decimal = k.Select(config.Decimals(), "", labels.Decimal, func(decimal string) { e.keys.Decimal = decimal })
	e.mapNote = widgets.NewField(tr.T("Key map"), "", widgets.Beside(nil, e.maps, k.Button(tr.T("Copy as…"), e.askForCopy)))
	return widgets.Form(e.mapNote, widgets.NewField(tr.T("Preset"), "", e.presets), widgets.NewField(tr.T("Keypad's decimal key"), "", e.decimal))
}

func (e *Keyboard) indexOf(name string) int {
	return slices.IndexFunc(e.names, func(other string) bool { return config.CompareNames(other, name) == 0 })
}

// choose shows a key map, with any changes that it already has in this dialog.
func (e *Keyboard) choose(name string) {
	i := slices.IndexFunc(e.drafts, func(d keyMapDraft) bool { return d.keys.Name == name })
	if i < 0 {
		keys, err := e.Library.Open(name)
		saved := keys.File()
		i, e.drafts = len(e.drafts), append(e.drafts, keyMapDraft{keys, &saved, err})
	}
	e.keys = e.drafts[i].keys
	e.mapNote.SetError(e.drafts[i].fault)
	e.showKeys()
}

func (e *Keyboard) showKeys() {
	e.maps.SetValues(e.names, e.keys.Name)
	e.presets.SetValues(config.Keyboards(), e.keys.Preset)
	e.decimal.SetValues(config.Decimals(), e.keys.Decimal)
	if e.keys.Name == keymap.Shared { // What a number looks like depends on the host.
		e.decimal.Disable()
	} else {
		e.decimal.Enable()
	}
	e.refresh(e.list.Index())
}

func (e *Keyboard) saveAll() error {
	for _, draft := range e.drafts {
		if !draft.changed() {
			continue
		}
		if draft.fault != nil {
			return draft.fault // Saving would replace what the file's author wrote.
		}
		if err := e.Save(draft.keys); err != nil {
			return err
		}
	}
	return nil
}

func (e *Keyboard) askForCopy() {
	e.widgets.Ask(widgets.Question{
		Title: tr.T("A new key map"), Label: tr.T("Name"), Verb: tr.T("Copy"),
		Help: tr.T("To use it, name it on the Connection page of a profile."),
		Check: func(name string) error {
			if name = strings.TrimSpace(name); name != "" && e.indexOf(name) >= 0 {
				return phrase.Errorf("there is already a key map named %q; choose another name", name)
			}
			return config.CheckName(name)
		},
		Accept: func(name string) error {
			name = strings.TrimSpace(name)
			e.names = append(e.names, name)
			e.drafts = append(e.drafts, keyMapDraft{keys: e.keys.CopyAs(name)})
			e.choose(name)
			return nil
		},
	})
}

func (e *Keyboard) importFile() {
	e.widgets.Pick(tr.T("Import keys into “%s”", labels.KeyMap(e.keys.Name)), widgets.OpenFile, "", func(path string) {
		e.widgets.Failed(tr.T("The key map was not imported"), e.keys.Import(path))
		e.showKeys()
	})
}

func (e *Keyboard) exportFile() {
	name := e.keys.Name
	if name == keymap.Shared {
		name = "keys"
	}
	e.widgets.Pick(tr.T("Export “%s”", labels.KeyMap(e.keys.Name)), widgets.SaveFile, name+".toml", func(path string) {
		e.widgets.Failed(tr.T("The key map was not saved"), e.keys.Export(path))
	})
}

func (e *Keyboard) addKey() {
	command := e.shown[e.list.Index()]
	Bind(e.widgets, e.keys.Map, command, func(chord keymap.Chord) {
		e.keys.Bind(command, chord)
		e.showKeys()
	})
}

// refresh lists the commands that match the search, and selects one.
func (e *Keyboard) refresh(index int) {
	commands := keymap.Commands()
	for _, macro := range e.Macros {
		commands = append(commands, keymap.PlayMacro(macro))
	}
	var rows []widgets.Row
	e.shown = nil
	wanted := strings.ToLower(strings.TrimSpace(e.search.Text))
	for _, command := range commands {
		row := widgets.Row{Title: labels.Command(command), Side: labels.Chords(e.keys.Keys(command))}
		if e.keys.Offers(command) && strings.Contains(strings.ToLower(row.Title+" "+row.Side), wanted) {
			rows, e.shown = append(rows, row), append(e.shown, command)
		}
	}
	e.list.SetRows(rows, index)
}

func (e *Keyboard) showBound() {
	e.bound.Objects = nil
	e.add.SetEnabled(e.list.Index() >= 0)
	if e.list.Index() >= 0 {
		for _, chord := range e.keys.Keys(e.shown[e.list.Index()]) {
			e.bound.Add(e.widgets.IconButton(tr.T("Remove %s", labels.Chord(chord)), theme.CancelIcon(), func() {
				e.widgets.Focus(e.list)
				e.keys.Unbind(chord)
				e.showKeys()
			}))
		}
	}
	e.bound.Refresh()
}
