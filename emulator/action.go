// Package emulator is the vocabulary that every terminal family shares. An [Action] is a key that
// the operator presses, a [Snapshot] is the screen at one moment, and [Settings] are the
// behaviours that a site can correct in its profile.
//
// The terminals themselves are in the packages under emulator/internal, and package
// emulator/models lists them by name. A program reaches one through a session of package app.
package emulator

import (
	"slices"
	"strconv"
	"strings"

	"vipterm/internal/phrase"
)

// Action is something the operator does other than typing a character. Its
// value is the name that scripts, key bindings and traces use.
type Action string

// Actions that move the cursor.
const (
	Tab      Action = "tab"
	Backtab  Action = "backtab"
	Up       Action = "up"
	Down     Action = "down"
	Left     Action = "left"
	Right    Action = "right"
	Home     Action = "home"
	End      Action = "end" // to just after the text of the field or row
	Newline  Action = "newline"
	PageUp   Action = "page-up"
	PageDown Action = "page-down"
)

// Actions that edit the screen.
const (
	Backspace  Action = "backspace"
	Delete     Action = "delete"
	Insert     Action = "insert"      // toggles insert mode
	EraseField Action = "erase-field" // the whole field; the cursor goes to its start
	EraseEOF   Action = "erase-eof"   // from the cursor to the end of the field or row
	EraseEOP   Action = "erase-eop"   // from the cursor to the end of the page
	EraseInput Action = "erase-input" // every modified field; the cursor goes home
	InsertLine Action = "insert-line"
	DeleteLine Action = "delete-line"
	SetTab     Action = "set-tab"
	ClearTab   Action = "clear-tab"
	Clear      Action = "clear"
	Undo       Action = "undo"
	FieldExit  Action = "field-exit"
	FieldPlus  Action = "field-plus"
	FieldMinus Action = "field-minus"
	Dup        Action = "dup"
	Hex        Action = "hex" // the next two characters typed are the code of one
)

// Actions that work on the text of the field, line or row that the cursor is in.
// Every terminal has them, except in [CharacterMode]. Typing, a paste, [Delete]
// and [Backspace] replace the selection; any other input ends it.
const (
	WordLeft        Action = "word-left"
	WordRight       Action = "word-right"
	EraseWordLeft   Action = "erase-word-left"
	EraseWordRight  Action = "erase-word-right"
	SelectLeft      Action = "select-left"
	SelectRight     Action = "select-right"
	SelectUp        Action = "select-up"
	SelectDown      Action = "select-down"
	SelectWordLeft  Action = "select-word-left"
	SelectWordRight Action = "select-word-right"
	SelectHome      Action = "select-home"
	SelectEnd       Action = "select-end"
	RecallPrevious  Action = "recall-previous" // brings back an earlier command, in text mode and line mode
	RecallNext      Action = "recall-next"
)

// Actions that speak to the host, or change how it is listened to. See also [FunctionKey].
const (
	Transmit      Action = "transmit"
	TransmitAll   Action = "transmit-all"
	Reset         Action = "reset"
	Continue      Action = "continue" // shows the next page after a page overflow
	Attention     Action = "attention"
	Break         Action = "break"
	Logout        Action = "logout"
	Sync          Action = "sync"
	Local         Action = "local"
	Online        Action = "online"
	Help          Action = "help"
	HostPrint     Action = "host-print"
	SystemRequest Action = "system-request"
	TestRequest   Action = "test-request"
)

// Actions of the printer.
const (
	ScreenCopy    Action = "screen-copy" // asks the server first, where the protocol requires it
	SaveCopy      Action = "save-copy"   // saves the screen as a PDF without asking the server
	SendCopy      Action = "send-copy"   // sends the screen to the host application as data
	FinishPrint   Action = "finish-print"
	AbortPrint    Action = "abort-print"
	PausePrinter  Action = "pause-printer"
	ResumePrinter Action = "resume-printer"
)

const functionKeys = 24

// FunctionKey returns the action of function key n, from 1 to 24. Keys 13 to
// 24 are the shifted F1 to F12.
func FunctionKey(n int) Action { return Action("f" + strconv.Itoa(n)) }

// Function returns the number of a function key, or 0 for any other action.
func (a Action) Function() int {
	if len(a) < 2 || a[0] != 'f' || a[1] < '1' || a[1] > '9' {
		return 0
	}
	n, err := strconv.Atoi(string(a[1:]))
	if err != nil || n > functionKeys {
		return 0
	}
	return n
}

var vocabulary = func() []Action {
	all := []Action{
		Transmit, TransmitAll, Reset, Continue, Attention, Break, Logout, Sync, Local, Online,
		Help, HostPrint, SystemRequest, TestRequest,
		Tab, Backtab, Up, Down, Left, Right, Home, End, Newline, PageUp, PageDown,
		Backspace, Delete, Insert, EraseField, EraseEOF, EraseEOP, InsertLine, DeleteLine,
		SetTab, ClearTab, Clear, Undo, FieldExit, FieldPlus, FieldMinus, Dup,
		ScreenCopy, SaveCopy, SendCopy, FinishPrint, AbortPrint, PausePrinter, ResumePrinter,
	}
	for n := 1; n <= functionKeys; n++ {
		all = append(all, FunctionKey(n))
	}
	return append(all,
		WordLeft, WordRight, EraseWordLeft, EraseWordRight, SelectLeft, SelectRight, SelectUp, SelectDown,
		SelectWordLeft, SelectWordRight, SelectHome, SelectEnd, RecallPrevious, RecallNext, EraseInput, Hex)
}()

// Actions returns the whole vocabulary. No terminal has every key.
func Actions() []Action { return slices.Clone(vocabulary) }

// ParseAction returns the action with the given name, in any letter case.
func ParseAction(name string) (Action, error) {
	action := Action(strings.ToLower(name))
	if !slices.Contains(vocabulary, action) {
		return "", phrase.Errorf("there is no key named %q; names look like transmit, tab, reset and f1", name)
	}
	return action, nil
}
