package dialogs

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/profiles"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/labels"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/widgets"
)

// FunctionCodes asks for two function codes to transmit with.
func FunctionCodes(factory *widgets.Factory, send func(fc1, fc2 byte)) {
	help := tr.T("One character, or its number such as 0x41. Empty is a space.")
	entries := []*widgets.Entry{factory.Entry(), factory.Entry()}
	fields := []*widgets.Field{widgets.NewField("FC1", help, entries[0]), widgets.NewField("FC2", help, entries[1])}
	read := func(i int) (byte, bool) {
		code, err := functionCode(entries[i].Text)
		fields[i].SetError(err)
		return code, err == nil
	}
	for i, entry := range entries {
		entry.OnChanged = func(string) { read(i) }
	}
	d := &widgets.Dialog{
		Title: labels.Command(keymap.FunctionCodes), Size: fyne.NewSize(520, 0), Focus: entries[0],
		Content: container.NewVBox(widgets.Paragraph(tr.T("The screen is transmitted with these codes. To put them on a key, edit the profile's function keys.")), widgets.Form(fields...)),
	}
	d.Default = factory.Button(tr.T("Transmit"), func() {
		fc1, ok1 := read(0)
		if fc2, ok2 := read(1); ok1 && ok2 {
			d.Close()
			send(fc1, fc2)
		}
	})
	d.Buttons = []*widgets.Button{factory.Closer(tr.T("Cancel"), d), d.Default}
	factory.Show(d)
}

// functionCode reads a code as a profile would.
func functionCode(text string) (byte, error) {
	scratch := profiles.New()
	err := scratch.Set("keys.f1.fc1", text)
	return max(scratch.Terminal.Keys[emulator.FunctionKey(1)].FC1, ' '), err
}

// ControlCode asks for a control character, such as one whose key the window keeps for itself.
func ControlCode(factory *widgets.Factory, send func(rune)) {
	factory.Ask(widgets.Question{
		Title: labels.Command(keymap.ControlCode), Label: "Ctrl +", Verb: tr.T("Send"),
		Help: tr.T("A letter, or one of @ [ \\ ] ^ _"),
		Accept: func(text string) error {
			key := strings.ToUpper(strings.TrimSpace(text))
			if len(key) != 1 || key[0] < '@' || key[0] > '_' {
				return phrase.Errorf("give one letter, or one of @ [ \\ ] ^ _")
			}
			send(rune(key[0] - '@'))
			return nil
		},
	})
}
