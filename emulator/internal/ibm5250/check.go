package ibm5250

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"vipterm/internal/phrase"
)

// operatorError is a refusal that the host can explain: see the Help key.
type operatorError struct {
	code   int // packed decimal
	blamed int // the address of the field to correct, or nowhere
	cause  error
}

func refuse(code int, cause error) error { return refuseAt(nowhere, code, cause) }

// blame is a refusal after which the cursor goes to the start of a field.
func blame(f *field, code int, cause error) error { return refuseAt(f.start, code, cause) }

func refuseAt(blamed, code int, cause error) error {
	return &operatorError{code, blamed, phrase.Errorf("%w (error %04X)", cause, code)}
}

func (e *operatorError) Error() string { return e.cause.Error() }
func (e *operatorError) Unwrap() error { return e.cause }

func mustFill() error { return phrase.Errorf("this field must be full or empty; fill it or erase it") }

func mustAdjust() error {
	return refuse(0x0020, phrase.Errorf("this field must be right-adjusted; press Field Exit, Field+ or Field- first"))
}

func isDigit(b byte) bool { return b >= zero && b <= zero+9 }

// checkShift says whether the field takes a character (FR 2-69).
func (f *field) checkShift(r rune) error {
	digit := r >= '0' && r <= '9'
	switch shift := f.shift(); {
	case shift == alphaOnly && !unicode.IsLetter(r) && !strings.ContainsRune(",.- ", r):
		return refuse(0x0008, phrase.Errorf("this field takes only letters, spaces and the signs , . -"))
	case shift == numericOnly && !digit && !strings.ContainsRune(",.-+ ", r):
		return refuse(0x0009, phrase.Errorf("this field takes only digits, spaces and the signs , . - +"))
	case (shift == digitsOnly || shift == signedNumeric) && !digit:
		return refuse(0x0010, phrase.Errorf("this field takes only the digits 0 to 9"))
	default:
		return nil
	}
}

// checkLeave says whether the cursor may leave a changed field with this data.
func (f *field) checkLeave(data []byte) error {
	nulls := bytes.Count(data, []byte{0})
	if f.adjust() == mandatoryFill && nulls > 0 && nulls < len(data) {
		return blame(f, 0x0014, mustFill())
	}
	if f.selfCheck != 0 && !slices.Contains(data, dupCharacter) && !checkDigitHolds(trimBlanks(data), f.selfCheck) {
		return blame(f, 0x0015, phrase.Errorf("the check digit does not match this number; correct it"))
	}
	return nil
}

// checkDigitHolds applies IBM's modulus 10 or 11. A character counts as its low
// four bits, or as 0 where those are no digit.
func checkDigitHolds(number []byte, control uint16) bool {
	sum := 0
	for i := range number {
		digit := int(number[len(number)-1-i] & 0x0F)
		switch {
		case digit > 9:
		case i == 0:
			sum += digit
		case control == modulus11Word:
			sum += digit * (2 + (i-1)%6)
		case i%2 == 1:
			sum += digit*2/10 + digit*2%10
		default:
			sum += digit
		}
	}
	if control == modulus11Word {
		return sum%11 == 0
	}
	return sum%10 == 0
}

// checkSubmit says whether an AID key may go to the host (FR 2-119, 2-120).
//
// The active field must be complete, even for a key that sends no fields; only
// Help, Clear and Record Backspace pass (ACS). A right-adjust field is complete once
// its last position is typed, whatever it shows: the rest may be an older number.
// Mandatory entry counts only if fields are sent and one of them is modified.
func (t *terminal) checkSubmit(key aid) error {
	if key == aidHelp || key == aidClear || key == aidRecordBackspace {
		return nil
	}
	if f := t.activeField(); f != nil {
		if f.rightAdjusted() && !t.filled && !f.is(autoEnter) {
			return mustAdjust()
		}
		if err := f.checkLeave(t.text[f.start:f.dataEnd()]); err != nil {
			return err
		}
	}
	if !t.sendsFields(key) || !t.anyModified() {
		return nil
	}
	return t.checkMandatoryEntry(nil)
}

// checkMandatoryEntry passes over the field that is just being entered, if any.
func (t *terminal) checkMandatoryEntry(entered *field) error {
	for i := range t.fields {
		if f := &t.fields[i]; f != entered && f.is(mandatoryEntry) && !f.is(modified|bypass) {
			p := t.Position(f.start)
			return blame(f, 0x0007, phrase.Errorf("the field at row %d, column %d must be filled in", p.Row, p.Col))
		}
	}
	return nil
}
