package dialogs

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"vipterm/internal/config"
	"vipterm/internal/version"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/widgets"
)

// About tells the version, and where the user's files are.
func About(factory *widgets.Factory) {
	text := container.NewVBox(
		widgets.Paragraph(tr.T("A terminal emulator for Bull mainframes, IBM i and line-mode hosts. Free software under the MIT licence.")),
		widgets.Flush(widgets.Note(tr.T("Profiles, macros and preferences are in %s", config.Dir()))))
	d := &widgets.Dialog{
		Title: "vipterm " + version.String(), Size: fyne.NewSize(520, 0),
		Content: widgets.Beside(widgets.Pad(container.NewVBox(widgets.Logo(64)), 8, 0, 0, 12), text, nil),
	}
	d.Default = factory.Closer(tr.T("Close"), d)
	d.Buttons = []*widgets.Button{d.Default}
	factory.Show(d)
}
