package printer

import (
	"slices"

	"vipterm/emulator"
	"vipterm/emulator/models"
	"vipterm/internal/charset"
	"vipterm/printer/internal/interp"
)

// ss2 returns how the job's transparent data spells accented letters. The G2
// codes hold whatever the terminal's character set, since the host sets its printer up apart.
func (s *jobSettings) ss2(model models.Model) interp.SS2 {
	forms := s.Terminal.PrintSS2
	if forms == "" || !slices.Contains(model.Charsets, charset.Shifted) {
		return interp.SS2{}
	}
	return interp.SS2{
		Set:    charset.SS2Set().WithTable(s.Terminal.Characters),
		Escape: forms != emulator.SS2Control, Control: forms != emulator.SS2Escape, Literal: s.Terminal.PrintSS2Literal,
	}
}
