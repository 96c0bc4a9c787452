package ibm5250

import (
	"vipterm/emulator"
	"vipterm/emulator/internal/bytescreen"
)

// This file has the larger parts of [emulator.RulesVersion1], under which
// version 1 traces replay. The smaller ones are tests of terminal.version1.
// Those rules are known to be wrong, and must not be corrected.

// finishWriteVersion1 sends the cursor home only as the keyboard unlocks.
func (t *terminal) finishWriteVersion1(control controlCharacters, cursor cursorOrders) {
	stay := control.second&leaveCursor != 0
	placed := cursor.applies(stay)
	if placed {
		t.placeCursor(cursor.last)
		t.homeDue = false
	}
	if control.second&unlock != 0 {
		t.unlockVersion1(!stay && !placed)
	}
	t.obeySignals(control.second)
}

func (t *terminal) unlockVersion1(goHome bool) {
	if t.lock != emulator.Unlocked && goHome {
		t.placeCursor(t.home())
	}
	t.unlockKeyboard()
}

// checkSubmitVersion1 checks only the keys that send fields. It takes a field
// for adjusted if its last position holds a character, and lets no Enter leave
// an untouched screen that has a mandatory field.
func (t *terminal) checkSubmitVersion1(key aid) error {
	if !t.sendsFields(key) {
		return nil
	}
	if f := t.activeField(); f != nil {
		data := t.text[f.start:f.dataEnd()]
		typed := len(trimBlanks(data))
		if f.rightAdjusted() && typed > 0 && typed < len(data) {
			return mustAdjust()
		}
		if err := f.checkLeave(data); err != nil {
			return err
		}
	}
	if key != aidEnter && !t.anyModified() {
		return nil
	}
	return t.checkMandatoryEntry(nil)
}

// rightAdjustVersion1 drops trailing blanks, and fills leading ones.
func rightAdjustVersion1(data []byte, fill byte) {
	text := trimBlanks(data)
	lead := len(data) - len(text)
	copy(data[lead:], text)
	for lead < len(data) && (data[lead] == 0 || data[lead] == blank) {
		lead++
	}
	bytescreen.Fill(data[:lead], fill)
}
