package term

import (
	"vipterm/emulator"
	"vipterm/internal/phrase"
)

// CheckPosition refuses a position outside a screen of the given size.
func CheckPosition(p emulator.Position, rows, cols int) error {
	if p.Row < 1 || p.Row > rows || p.Col < 1 || p.Col > cols {
		return phrase.Errorf("row %d, column %d is outside the screen, which has %d rows of %d columns", p.Row, p.Col, rows, cols)
	}
	return nil
}
