package ibm5250

import (
	"bytes"
	"slices"

	"vipterm/emulator"
)

// aid is the attention identifier that says which key ended a read.
type aid byte

const (
	aidF1       aid = 0x31
	aidQuery    aid = 0x88
	aidF13      aid = 0xB1
	aidClear    aid = 0xBD
	aidEnter    aid = 0xF1
	aidHelp     aid = 0xF3
	aidRollDown aid = 0xF4
	aidRollUp   aid = 0xF5
	aidPrint    aid = 0xF6
)

var aids = func() map[emulator.Action]aid {
	keys := map[emulator.Action]aid{
		emulator.Transmit: aidEnter, emulator.Clear: aidClear, emulator.Help: aidHelp,
		emulator.PageUp: aidRollDown, emulator.PageDown: aidRollUp, emulator.HostPrint: aidPrint,
	}
	for i := range aid(12) {
		keys[emulator.FunctionKey(int(i)+1)] = aidF1 + i
		keys[emulator.FunctionKey(int(i)+13)] = aidF13 + i
	}
	return keys
}()

func (t *terminal) sendsFields(key aid) bool {
	switch {
	case key >= aidF1 && key < aidF1+12:
		return !t.masks(int(key-aidF1) + 1)
	case key >= aidF13 && key < aidF13+12:
		return !t.masks(int(key-aidF13) + 13)
	default:
		return key != aidClear && key != aidHelp && key != aidPrint
	}
}

// answer locks the keyboard and ends the host's read, or waits for one.
func (t *terminal) answer(key aid) {
	t.endFieldEdit()
	t.lockKeyboard()
	if t.read == 0 || !t.invited {
		t.heldAID = key
		return
	}
	t.send(t.fieldsReply(t.read, key))
	t.read = 0
}

func (t *terminal) immediateReply(c command) *reply {
	switch c {
	case saveScreen:
		return t.screenImage()
	case readScreen:
		r, text := newReply(0, opNone), t.shownText()
		r.addCells(text, t.hiddenCells(text))
		return r
	case writeStructuredField:
		return t.queryReply()
	default:
		return t.fieldsReply(c, 0)
	}
}

func (t *terminal) fieldsReply(read command, key aid) *reply {
	r := newReply(0, opNone)
	r.addPosition(t.Position(t.cursor))
	r.add(byte(key))
	if !t.sendsFields(key) || !t.anyModified() {
		return r
	}
	hidden := t.hiddenCells(t.text)
	whole := read == readInputFields || read == readImmediate
	keepNulls := read == readMDTAlternate || read == readMDTImmediate
	for _, f := range t.readOrder() {
		if !whole && !f.is(modified) {
			continue
		}
		data := t.fieldData(&f)
		if !whole {
			r.add(byte(setBufferAddress))
			r.addPosition(t.Position(f.start))
		}
		if !whole && !f.transparent {
			data = bytes.TrimRight(data, "\x00")
		}
		if !keepNulls && !f.transparent {
			data = bytes.ReplaceAll(data, []byte{0}, []byte{blank})
		}
		r.addCells(data, hidden[f.start:])
	}
	return r
}

// fieldData returns a field's contents. A sign is sent as the zone of the last digit.
func (t *terminal) fieldData(f *field) []byte {
	data := t.text[f.start:f.dataEnd()]
	if f.signed() && t.text[f.dataEnd()] == minus {
		data = slices.Clone(data)
		negate(data)
	}
	return data
}

func negate(number []byte) {
	last := &number[len(number)-1]
	*last = negativeZone | *last&0x0F
}

// queryReply follows RFC 1205, 5.3, whose byte numbers the indexes are.
func (t *terminal) queryReply() *reply {
	q := [61]byte{
		2: byte(aidQuery), 4: 0x3A, 5: 0xD9, 6: 0x70, 7: 0x80,
		8:  0x06, // any other 5250 emulator
		10: 0x01, // code level 1.0.0
		29: 0x01, // a display
		37: 0x02, // standard keyboard
		44: maxFields >> 8,
		49: 0x63, // row 1 column 1, both alternate reads, Move Cursor
		50: 0x10, // 24 by 80
	}
	for i, r := range t.device.TypeAndModel {
		q[30+i], _ = t.Charset.Encode(r)
	}
	if t.device.Wide {
		q[50] |= 0x20
	}
	if t.device.Color {
		q[50] |= 0x01
	}
	r := newReply(0, opNone)
	r.add(q[:]...)
	return r
}
