package block

import (
	"bytes"
	"slices"

	"vipterm/internal/term"
)

var _ term.Rewinder = (*Terminal)(nil)

// BeforePrint implements [term.Rewinder]. The printer flow touches nothing but its router.
func (t *Terminal) BeforePrint() (rewind func()) {
	before := t.printFlow
	return func() { t.printFlow = before }
}

// BeforeScreen implements [term.Rewinder].
func (t *Terminal) BeforeScreen(data []byte) (rewind func()) {
	if !t.mayPrint(data) {
		return nil
	}
	before := *t
	before.screen, before.status = t.screen.clone(), t.status.clone()
	return func() { *t = before }
}

// mayPrint errs on the side of true: the previous message may have ended in the
// middle of a command, which this one turns into a print command.
func (t *Terminal) mayPrint(data []byte) bool {
	if t.printing.route != NoRoute || t.lexer.state != ground {
		return true
	}
	return slices.ContainsFunc(t.presentation.PrintCommands, func(command PrintCommand) bool {
		return bytes.Contains(data, []byte(command.Bytes))
	})
}
