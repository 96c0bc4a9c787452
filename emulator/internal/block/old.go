package block

import (
	"vipterm/emulator"
	"vipterm/internal/term"
)

// MarkOld implements [term.Terminal]. Host text replaces a whole cell, and so clears the mark.
func (t *Terminal) MarkOld() {
	t.typedAge = emulator.Old
	for _, p := range []*page{&t.screen, &t.status} {
		for _, r := range p.rows {
			if r.used {
				term.MarkOld(r.cells)
			}
		}
	}
}
