// Package models is the table of the terminals that vipterm emulates. Each [Model] joins a name to
// its family: the code that emulates it, its protocol, its character sets and the profile keys
// that it obeys. The rest of the program finds a terminal through this table, by name.
package models

import (
	"cmp"
	"slices"
	"strings"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// Model is one row of the table. A program outside this module has a use for
// Name, Description, Protocol, Charset, Actions and Keys.
type Model struct {
	Name        string // as the host is told it
	Description string
	term.Family
}

var table = slices.Concat(vipModels, otherModels)

// All returns every model, the TNVIP ones first.
func All() []Model { return slices.Clone(table) }

// Find returns the model with the given name, in any letter case.
func Find(name string) (Model, error) {
	name = strings.ToUpper(strings.TrimSpace(name))
	names := make([]string, len(table))
	for i, model := range table {
		if model.Name == name {
			return model, nil
		}
		names[i] = model.Name
	}
	if err := cmp.Or(dsaRefusal(name), refusal(name)); err != nil {
		return Model{}, err
	}
	return Model{}, phrase.Errorf("there is no model %q; use one of %s", name, strings.Join(names, ", "))
}

// keys returns the given actions and those that the session adds to every terminal.
func keys(own ...emulator.Action) []emulator.Action {
	return append(own, emulator.Undo, emulator.ScreenCopy, emulator.SaveCopy, emulator.FinishPrint)
}

func functionKeys() []emulator.Action {
	return slices.DeleteFunc(emulator.Actions(), func(a emulator.Action) bool { return a.Function() == 0 })
}

var asciiSets = []charset.Kind{charset.Plain, charset.National}
