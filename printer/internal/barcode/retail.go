package barcode

import (
	"slices"

	"github.com/boombuler/barcode/ean"
)

// The encoder library has EAN-13 and EAN-8. UPC-A is an EAN-13 that starts with
// 0. UPC-E and the supplements are built here, from the tables of ISO/IEC 15420.

func encodeRetail(t Type, data string) (*Symbol, error) {
	if len(data) <= t.AddOn {
		return nil, errData
	}
	data, supplement := data[:len(data)-t.AddOn], data[len(data)-t.AddOn:]
	encode := encodeEAN
	if t.Kind == UPCE {
		encode = encodeUPCE
	}
	symbol, err := encode(t.Kind, data)
	if err == nil && supplement != "" {
		const gap = 9
		symbol.widths = slices.Concat(symbol.widths, []int{gap}, supplementWidths(supplement))
		symbol.Text += " " + supplement
	}
	return symbol, err
}

// checkDigit weighs the digits 3 and 1 in turn, from the right.
func checkDigit(digits string) string {
	sum := 0
	for i := range len(digits) {
		sum += int(digits[len(digits)-1-i]-'0') * (3 - i%2*2)
	}
	return string(rune('0' + (10-sum%10)%10))
}

func encodeEAN(kind Kind, data string) (*Symbol, error) {
	length, prefix := 13, ""
	switch kind {
	case EAN8:
		length = 8
	case UPCA:
		length, prefix = 12, "0"
	}
	if len(data) == length-1 {
		data += checkDigit(data)
	}
	if len(data) != length {
		return nil, errData
	}
	code, err := ean.Encode(prefix + data)
	if err != nil {
		return nil, err
	}
	return &Symbol{Text: data, widths: runLengths(code)}, nil
}

// digitWidths returns a digit's space, bar, space and bar, in number set A or B.
func digitWidths(digit, set byte) []int {
	var widths []int
	for _, width := range [...]string{"3211", "2221", "2122", "1411", "1132", "1231", "1114", "1312", "1213", "3112"}[digit-'0'] {
		widths = append(widths, int(width-'0'))
	}
	if set == 'B' {
		slices.Reverse(widths)
	}
	return widths
}

// expandUPCE returns the ten digits of UPC-A that six digits stand for.
func expandUPCE(six string) string {
	switch last := six[5]; last {
	case '0', '1', '2':
		return six[:2] + six[5:] + "0000" + six[2:5]
	case '3':
		return six[:3] + "00000" + six[3:5]
	case '4':
		return six[:4] + "00000" + six[4:5]
	default:
		return six[:5] + "0000" + six[5:]
	}
}

// encodeUPCE takes the six digits, with or without the 0 before and the check digit after, or a UPC-A number.
func encodeUPCE(_ Kind, data string) (*Symbol, error) {
	if len(data) == 6 {
		data = "0" + data
	}
	if len(data) == 11 || len(data) == 12 {
		long := data[1:11]
		for _, six := range []string{long[:2] + long[7:] + long[2:3], long[:3] + long[8:] + "3", long[:4] + long[9:] + "4", long[:5] + long[9:]} {
			if expandUPCE(six) == long {
				data = data[:1] + six + data[11:]
				break
			}
		}
	}
	if len(data) != 7 && len(data) != 8 || data[0] != '0' {
		return nil, errData
	}
	six := data[1:7]
	check := checkDigit(expandUPCE(six))
	if len(data) == 8 && data[7:] != check {
		return nil, errData
	}
	sets := [...]string{"BBBAAA", "BBABAA", "BBAABA", "BBAAAB", "BABBAA", "BAABBA", "BAAABB", "BABABA", "BABAAB", "BAABAB"}[check[0]-'0']
	widths := []int{1, 1, 1}
	for i := range len(six) {
		widths = append(widths, digitWidths(six[i], sets[i])...)
	}
	return &Symbol{Text: "0" + six + check, widths: append(widths, 1, 1, 1, 1, 1, 1)}, nil
}

func supplementWidths(digits string) []int {
	value := func(i int) int { return int(digits[i] - '0') }
	sets := [...]string{"AA", "AB", "BA", "BB"}[(10*value(0)+value(1))%4]
	if len(digits) == 5 {
		sum := 3*(value(0)+value(2)+value(4)) + 9*(value(1)+value(3))
		sets = [...]string{"BBAAA", "BABAA", "BAABA", "BAAAB", "ABBAA", "AABBA", "AAABB", "ABABA", "ABAAB", "AABAB"}[sum%10]
	}
	widths := []int{1, 1, 2}
	for i := range len(digits) {
		if i > 0 {
			widths = append(widths, 1, 1)
		}
		widths = append(widths, digitWidths(digits[i], sets[i])...)
	}
	return widths
}
