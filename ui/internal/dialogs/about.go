package dialogs

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"vipterm/internal/config"
	"vipterm/internal/version"
	"vipterm/ui/internal/kit"
	"vipterm/ui/internal/tr"
)

// About tells the version, and where the user's files are.
func About(k *kit.Kit) {
	text := container.NewVBox(
		kit.Paragraph(tr.T("A terminal emulator for Bull mainframes, IBM i and line-mode hosts. Free software under the MIT licence.")),
		kit.Flush(kit.Note(tr.T("Profiles, macros and preferences are in %s", config.Dir()))))
	d := &kit.Dialog{
		Title: "vipterm " + version.String(), Size: fyne.NewSize(520, 0),
		Content: kit.Beside(kit.Pad(container.NewVBox(kit.Logo(64)), 8, 0, 0, 12), text, nil),
	}
	d.Default = k.Closer(tr.T("Close"), d)
	d.Buttons = []*kit.Button{d.Default}
	k.Show(d)
}
