// Package ui is vipterm's desktop window. [Run] opens it, and returns when the
// user has closed it.
//
// The window shows either the profile manager or one of its tabs, and each tab
// owns an [app.Session]. The session does all the work of a terminal on a goroutine
// of its own. This package only gives it inputs and draws the views that it publishes.
//
// # From a key to the host
//
// The terminal widget turns key events into characters and chords, and the key map
// of the tab turns a chord into a command. Menus, buttons, labels and the wheel name
// the same commands. They all pass through perform in input.go, which asks package
// intent whether the act was deliberate. A terminal's key is then posted to the
// session, and a command of the window runs from the table in commands.go.
//
// # From the host to the screen
//
// A session calls changed in window.go whenever it has a new view, and many such
// calls become one refresh on the main goroutine. A refresh first lets each tab act
// on what is new, for example by starting its sign-on macro. It then calls draw,
// which fills the screen and the bars from the window's state and changes nothing else.
//
// # Goroutines
//
// Only the main goroutine touches the window's state and its widgets. Sessions,
// macros, timers and the clients of the window's socket hand it work through do.
// Those clients are a second launch (launch.go) and an attached script (attach.go).
//
// The packages under ui/internal supply the parts, such as the bars, the dialogs,
// the key maps and the driver. None of them imports this package.
package ui
