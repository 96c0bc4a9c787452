package term

import "vipterm/emulator"

// KeyClass is a set of properties of a key. The session and the window read
// them from one table, so that they agree on what each key is.
type KeyClass uint16

// The members of a [KeyClass].
const (
	// Arrow is one of the four arrow keys.
	Arrow KeyClass = 1 << iota
	// Moves marks a key that only moves the cursor.
	Moves
	// Edits marks a key that changes text. Each press is one step of undo.
	Edits
	// LeavesField marks a key after which the operator types for another field.
	LeavesField
	// Pages marks a key that turns a page, which may mean asking the host for it.
	Pages
	// Submits marks a key that hands the screen to the host.
	Submits
	// Repeats marks a key that acts again while it is held down.
	Repeats
	// SkipsTypeAhead marks a key that acts at once, even if the keyboard is locked.
	SkipsTypeAhead
	// Interrupts marks a key that a terminal must accept whatever its lock.
	Interrupts
	// Prints marks a key of the printer, which works without a connection too.
	Prints
	// Composed marks a key that the session carries out with the terminal's own
	// moves and edits. Every terminal has it, so no [Family] lists it.
	Composed
)

// keyClasses lists the keys of each class. A key that is in no row, such as
// Insert, acts once for each press and waits its turn in the type-ahead.
var keyClasses = map[KeyClass][]emulator.Action{
	Arrow | Moves | Repeats:       {emulator.Up, emulator.Down, emulator.Left, emulator.Right},
	Moves | Repeats | LeavesField: {emulator.Tab, emulator.Backtab, emulator.Newline},
	Moves:                         {emulator.Home, emulator.End},
	Edits | Repeats:               {emulator.Backspace, emulator.Delete, emulator.InsertLine, emulator.DeleteLine},
	Edits:                         {emulator.EraseField, emulator.EraseEOF, emulator.EraseEOP, emulator.EraseInput, emulator.Clear},
	Edits | LeavesField:           {emulator.FieldExit, emulator.FieldPlus, emulator.FieldMinus, emulator.Dup},
	Repeats:                       {emulator.Undo},
	Pages | Repeats:               {emulator.PageUp, emulator.PageDown},
	Submits:                       {emulator.Transmit, emulator.TransmitAll},
	SkipsTypeAhead:                {emulator.Local, emulator.Online, emulator.SendCopy},
	SkipsTypeAhead | Interrupts: {
		emulator.Reset, emulator.Continue, emulator.Attention, emulator.Break, emulator.Logout,
		emulator.Sync, emulator.SystemRequest, emulator.TestRequest,
	},
	SkipsTypeAhead | Prints: {
		emulator.ScreenCopy, emulator.SaveCopy, emulator.FinishPrint, emulator.AbortPrint,
		emulator.PausePrinter, emulator.ResumePrinter,
	},
	Composed | Repeats: {
		emulator.WordLeft, emulator.WordRight, emulator.EraseWordLeft, emulator.EraseWordRight,
		emulator.SelectLeft, emulator.SelectRight, emulator.SelectUp, emulator.SelectDown,
		emulator.SelectWordLeft, emulator.SelectWordRight, emulator.SelectHome, emulator.SelectEnd,
		emulator.RecallPrevious, emulator.RecallNext,
	},
}

var classOfKey = func() map[emulator.Action]KeyClass {
	classes := map[emulator.Action]KeyClass{}
	for class, keys := range keyClasses {
		for _, key := range keys {
			classes[key] = class
		}
	}
	for _, key := range emulator.Actions() {
		if key.Function() != 0 {
			classes[key] = Submits
		}
	}
	return classes
}()

// Is reports whether a key has any of the given properties.
func Is(key emulator.Action, class KeyClass) bool { return classOfKey[key]&class != 0 }

// ActsWhileLocked reports whether the session may pass a key to a terminal that
// is locked. Help is among them because it asks about the error that locked it.
func ActsWhileLocked(key emulator.Action) bool { return Is(key, Interrupts) || key == emulator.Help }
