package region

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"vipterm/emulator"
)

// keyLabel matches the start of a label such as "F3=Exit", "PF12: Cancel" or "Enter = Send".
var keyLabel = regexp.MustCompile(`(?i)\b(?:(?:P?F|CMD)0?([1-9][0-9]?)|enter|entr[ée]e|transmit|xmit) ?[=:] ?\pL`)

// Hotspot returns the key named by the label at a position, and the label's
// cells. Text in an input field is never a label.
func Hotspot(screen *emulator.Snapshot, at emulator.Position) (emulator.Action, Region) {
	line := protectedText(screen.Row(at.Row))
	labels := keyLabel.FindAllStringSubmatchIndex(line, -1)
	for i, label := range labels {
		text := line[label[0]:]
		if i+1 < len(labels) {
			text = line[label[0]:labels[i+1][0]]
		}
		text, _, _ = strings.Cut(text, "  ")
		first := utf8.RuneCountInString(line[:label[0]]) + 1
		cells := InRow(at.Row, first, first+utf8.RuneCountInString(strings.TrimRight(text, " │|"))-1)
		if !cells.Has(at) {
			continue
		}
		if label[2] < 0 {
			return emulator.Transmit, cells
		}
		number, _ := strconv.Atoi(line[label[2]:label[3]])
		if key := emulator.FunctionKey(number); key.Function() != 0 {
			return key, cells
		}
	}
	return "", Region{}
}

func protectedText(cells []emulator.Cell) string {
	runes := make([]rune, len(cells))
	for i, cell := range cells {
		runes[i] = cell.Rune
		if cell.Style&emulator.Input != 0 {
			runes[i] = ' '
		}
	}
	return string(runes)
}
