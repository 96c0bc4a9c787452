package p200

import (
	"fmt"

	"vipterm/emulator"
	"vipterm/emulator/internal/block"
)

// numericAttribute is the one value of GS's attribute byte whose meaning is known.
const numericAttribute = '4'

// variableField carries out GS. The site names the other meanings of its attribute byte.
func variableField(t *terminal, attribute byte) {
	settings := &t.Config().Settings
	rule, bits := block.Unprotected, settings.FieldBits
	if attribute == numericAttribute && settings.NumericFields == emulator.On {
		rule |= block.DigitsAndSigns
	} else if attribute&bits.Numeric != 0 {
		rule |= block.Numeric
	}
	if attribute&bits.NotSent != 0 {
		rule |= block.NeverSent
	}
	if attribute&bits.NotPrinted != 0 {
		rule |= block.NotPrinted
	}
	t.StartField(rule, attribute)
}

// qualifications are the parameters of ESC [ o, with their meaning in ANSI X3.64.
var qualifications = [...]block.Rule{
	0: block.Unprotected,
	1: block.Protected,
	2: block.Unprotected,
	3: block.Unprotected | block.Numeric,
	4: block.Unprotected | block.Alphabetic,
	5: block.Unprotected | block.Justify,
	6: block.Unprotected | block.ZeroFill,
	7: block.Unprotected,
	8: block.Protected | block.AlwaysSent,
	9: block.Unprotected,
}

const tabStopQualification = 7

// qualify starts a field. Input qualifications given together add up; otherwise the later wins.
func qualify(t *terminal, parameter []byte) bool {
	n, ok := block.Number(parameter)
	if !ok || n >= len(qualifications) {
		return false
	}
	rule := qualifications[n]
	if mark, fresh := t.Mark(); fresh && rule&mark.Rule&block.Unprotected != 0 {
		rule |= mark.Rule
	}
	t.StartField(rule, 0)
	if n == tabStopQualification {
		t.SetTabStop(true)
	}
	return true
}

var renditions = [...]emulator.Style{
	2: emulator.Dim, 4: emulator.Underline, 5: emulator.Blink, 7: emulator.Inverse, 8: emulator.Hidden,
}

func render(t *terminal, parameter []byte) bool {
	n, ok := block.Number(parameter)
	switch {
	case ok && n == 0:
		t.Render(0, 0)
	case ok && n < len(renditions) && renditions[n] != 0:
		t.Render(^emulator.Style(0), renditions[n])
	default:
		return false
	}
	return true
}

func describe(mark block.Mark) string {
	if mark.Code != 0 {
		return fmt.Sprintf("GS %02X", mark.Code)
	}
	if mark.Rule == block.Protected {
		return "FS"
	}
	parameters := ""
	for n, rule := range qualifications {
		if rule&^(block.Protected|block.Unprotected) != 0 && mark.Rule&rule == rule {
			parameters += fmt.Sprintf(";%d", n)
		}
	}
	if parameters == "" {
		parameters = ";0"
	}
	return "CSI " + parameters[1:] + " o"
}
