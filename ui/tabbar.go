package ui

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"vipterm/app"
	"vipterm/ui/internal/chrome"
	"vipterm/ui/internal/keymap"
	"vipterm/ui/internal/labels"
	"vipterm/ui/internal/palette"
	"vipterm/ui/internal/tr"
)

// tabNames returns what each tab is called. A second tab of one profile is "NAME (2)".
func (w *window) tabNames() []string {
	names := make([]string, len(w.tabs))
	seen := map[string]int{}
	for i, t := range w.tabs {
		title := t.profile.Title()
		seen[title]++
		names[i] = title
		if seen[title] > 1 {
			names[i] += " (" + strconv.Itoa(seen[title]) + ")"
		}
	}
	return names
}

// tabItems returns the items of the tab bar: the manager, the sessions, and the button that lists them.
func (w *window) tabItems() []chrome.Item {
	home := chrome.Item{
		Face: chrome.Face{Kind: chrome.Tab, Icon: theme.HomeIcon(), Text: tr.T("Profiles"), Selected: w.current == nil},
		Hint: w.describe(keymap.Profiles), OnTap: func() { w.selectTab(nil) },
	}
	list := chrome.Item{
		Face: chrome.Face{Icon: theme.MenuDropDownIcon(), Text: strconv.Itoa(len(w.tabs))},
		Hint: tr.T("All tabs"), OnTap: w.showTabList,
	}
	sessions := w.sessionTabItems()
	if slices.ContainsFunc(sessions, func(item chrome.Item) bool { return item.Icon != nil }) {
		list.Color = palette.Current().Warning // The tab that needs the operator may be out of sight.
	}
	return slices.Concat([]chrome.Item{home}, sessions, []chrome.Item{list})
}

func (w *window) sessionTabItems() []chrome.Item {
	var items []chrome.Item
	for i, name := range w.tabNames() {
		t := w.tabs[i]
		state, light := connectionState(t.view)
		face := chrome.Face{Kind: chrome.Tab, Text: name, Dot: light, Color: t.color(), Selected: t == w.current}
		switch {
		case t == w.current:
		case t.macro != nil && t.macro.question != nil:
			face.Icon, face.Dot = theme.QuestionIcon(), palette.Current().Accent
			face.Text = tr.T("%s: answer needed", name)
		case t.live() && w.notices.Waiting(t.id):
			face.Icon, face.Dot = theme.WarningIcon(), palette.Current().Warning
		}
		items = append(items, chrome.Item{
			Face: face, Hint: name + "  ·  " + t.address() + "  ·  " + state,
			OnTap:   func() { w.selectTab(t) },
			OnClose: func() { w.askToClose(t) },
			OnMenu:  func(at fyne.Position) { w.showMenu(w.tabMenu(t), at) },
		})
	}
	return items
}

func (w *window) showTabList() {
	items := w.sessionTabItems()
	for i := range items {
		items[i].OnClose = nil
		items[i].OnMenu = nil
		items[i].Color = palette.Current().Text
	}
	button := w.tabBar.Centre(len(w.tabBar.Items()) - 1)
	w.showMenu(items, fyne.NewPos(button.X-20, pageTop))
}

// showMenu opens a menu that belongs to no heading.
func (w *window) showMenu(items []chrome.Item, at fyne.Position) {
	menu := chrome.NewMenu(w.textCache, w.native.Canvas())
	menu.OnClosed, menu.OnRune = w.overlayClosed, w.strayRune
	menu.Fill(items, at)
}

// tabMenu is the context menu of a tab, which need not be the one in front.
func (w *window) tabMenu(t *tab) []chrome.Item {
	item := func(text string, enabled bool, run func(*tab)) chrome.Item {
		return chrome.Item{Face: chrome.Face{Text: text, Disabled: !enabled}, OnTap: func() { run(t) }}
	}
	line := chrome.Item{Face: chrome.Face{Kind: chrome.Divider}}
	place := slices.Index(w.tabs, t)
	return []chrome.Item{
		item(labels.Command(keymap.Reconnect), true, w.askToReconnect),
		item(labels.Command(keymap.Disconnect), t.canDisconnect(), func(t *tab) { t.session.Disconnect() }),
		item(tr.T("Open again in a new tab"), true, w.duplicateTab),
		item(tr.T("Edit profile…"), t.saved, w.editProfile),
		line,
		item(tr.T("Move left"), place > 0, func(t *tab) { w.moveTab(t, -1) }),
		item(tr.T("Move right"), place < len(w.tabs)-1, func(t *tab) { w.moveTab(t, 1) }),
		line,
		item(labels.Command(keymap.CloseTab), true, w.askToClose),
		item(tr.T("Close the other tabs"), len(w.tabs) > 1, w.askToCloseOthers),
	}
}

func (t *tab) canDisconnect() bool {
	return t.view.State != app.Disconnected || !t.view.RetryAt.IsZero()
}

func (w *window) duplicateTab(t *tab) {
	var err error
	if t.demo != nil {
		err = w.openDemo(t.profile, "")
	} else {
		err = w.open(&tab{profile: t.profile, saved: t.saved}, "")
	}
	if err != nil {
		w.notify(failure(err))
	}
}

func (w *window) moveTab(t *tab, step int) {
	i := slices.Index(w.tabs, t)
	w.tabs[i], w.tabs[i+step] = w.tabs[i+step], t
	w.rememberSoon()
	w.refresh()
}

func (w *window) askToCloseOthers(kept *tab) {
	others := slices.DeleteFunc(slices.Clone(w.tabs), func(t *tab) bool { return t == kept })
	closeOthers := func() {
		w.selectTab(kept)
		for _, t := range others {
			w.closeTab(t)
		}
	}
	if live := countLive(others); live > 0 {
		w.widgets.Confirm(tr.T("Close the other tabs?"), openConnectionsWarning(live), tr.T("Close the other tabs"), closeOthers)
	} else {
		closeOthers()
	}
}

func countLive(tabs []*tab) (live int) {
	for _, t := range tabs {
		if t.live() {
			live++
		}
	}
	return live
}

func openConnectionsWarning(live int) string {
	return tr.N("%d connection is open. What you have not transmitted will be lost.",
		"%d connections are open. What you have not transmitted will be lost.", live)
}
