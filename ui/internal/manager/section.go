package manager

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"vipterm/profiles"
	"vipterm/ui/internal/tr"
	"vipterm/ui/internal/widgets"
)

// section is the keys of an editor's page that stand under one heading.
type section struct {
	heading string // in English; empty for none
	keys    []profiles.Key
	fields  []*widgets.Field
	view    *fyne.Container
}

// layOut stacks the sections of a page, with all of their labels in one column.
func layOut(sections []*section) *fyne.Container {
	var labelWidth float32
	for _, s := range sections {
		for _, field := range s.fields {
			labelWidth = max(labelWidth, field.LabelWidth())
		}
	}
	page := container.NewVBox()
	for _, s := range sections {
		form := widgets.Form(s.fields...)
		// An empty last row holds the column of labels at the page's width.
		form.Objects = append(form.Objects, widgets.Sized(container.NewStack(), labelWidth, 0), container.NewStack())
		s.view = container.NewVBox(form)
		if s.heading != "" {
			s.view.Objects = []fyne.CanvasObject{widgets.Caption(tr.Known(s.heading)), widget.NewSeparator(), form}
		}
		page.Add(s.view)
	}
	return page
}
