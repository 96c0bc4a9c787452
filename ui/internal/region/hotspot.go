package region

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"vipterm/emulator"
)

// keyWord matches the name of a key. That of a function key always ends the label before it.
var keyWord = regexp.MustCompile(`(?i)\b(?:(P?F|CMD)([0-9]+)\b|(?:enter|entr[ée]e|transmit|xmit)( ?[=:]|-))`)

// caption matches what follows the key in "F3=Exit", "PF12: Cancel", "Enter = Send" or "F12-Back".
var caption = regexp.MustCompile(`^(?: ?[=:] ?|-)\pL`)

// more matches the word with which a list says that it has another page. Two
// spaces or a line must set it apart, or it could be the end of a sentence.
var more = regexp.MustCompile(`(?i)(?:^|  |[│|:] ?)((?:more|[aà] suivre|suite) ?\.\.\.)(?: ?[│|:]|  | ?$)`)

type label struct {
	key      emulator.Action
	from, to int  // bytes of the row
	doubtful bool // "F12-Back" could be a part number, so it counts only beside a label that could not
}

// Hotspot returns the key named by the label at a position, and the label's
// cells. Text in an input field is never a label.
func Hotspot(screen *emulator.Snapshot, at emulator.Position) (emulator.Action, Region) {
	line := protectedText(screen.Row(at.Row))
	labels := findLabels(line)
	if !slices.ContainsFunc(labels, func(l label) bool { return !l.doubtful }) {
		labels = nil
	}
	if match := more.FindStringSubmatchIndex(line); match != nil {
		labels = append(labels, label{key: emulator.PageDown, from: match[2], to: match[3]})
	}
	for _, l := range labels {
		if cells := InRow(at.Row, utf8.RuneCountInString(line[:l.from])+1, utf8.RuneCountInString(line[:l.to])); cells.Has(at) {
			return l.key, cells
		}
	}
	return "", Region{}
}

func findLabels(line string) []label {
	var labels []label
	words := keyWord.FindAllStringSubmatchIndex(line, -1)
	for i, word := range words {
		end := len(line)
		if i+1 < len(words) {
			end = words[i+1][0]
		}
		key := emulator.Transmit
		prefix := ""
		after := word[6]
		if word[2] >= 0 {
			number, _ := strconv.Atoi(line[word[4]:word[5]])
			key = emulator.FunctionKey(number)
			prefix = line[word[2]:word[3]]
			after = word[1]
		}
		text, _, _ := strings.Cut(line[after:end], "  ")
		if caption.MatchString(text) && (key == emulator.Transmit || key.Function() != 0) {
			labels = append(labels, label{key, word[0], after + len(strings.TrimRight(text, " │|")), text[0] == '-' && !strings.EqualFold(prefix, "PF")})
		}
	}
	return labels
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
