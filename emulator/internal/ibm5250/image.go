package ibm5250

import "vipterm/emulator"

// screenImage answers Save Screen with the commands that would rebuild the
// display, so that a restored image is checked like any other host input.
func (t *terminal) screenImage() *reply {
	r := newReply(0, opSaveScreen)
	r.add(escape, byte(restoreScreen))
	if t.Size == wideSize {
		r.add(escape, byte(clearUnitAlternate), 0)
	} else {
		r.add(escape, byte(clearUnit))
	}
	var control byte
	if t.lock == emulator.Unlocked {
		control = unlock
	}
	r.add(escape, byte(writeToDisplay), 0, control, byte(startOfHeader), headerSize)
	r.add(t.header[:]...)
	for i := range t.fields {
		t.addDefinition(r, &t.fields[i])
	}
	t.addContents(r)
	if t.insertAt != nowhere {
		t.addOrder(r, insertCursor, t.insertAt)
	}
	t.addOrder(r, moveCursor, t.cursor)
	if t.message != nil {
		r.add(escape, byte(writeErrorCode))
		r.addCells(t.message.cells, t.hiddenCells(t.message.cells))
	}
	if read := t.read; read.pending() && t.invited {
		r.add(escape, byte(read.command), read.control.first, read.control.second)
	}
	return r
}

func (t *terminal) addOrder(r *reply, o order, at int) {
	r.add(byte(o))
	r.addPosition(t.Position(at))
}

// addDefinition gives any attribute: the contents bring the true one.
func (t *terminal) addDefinition(r *reply, f *field) {
	t.addOrder(r, setBufferAddress, f.start-1)
	r.add(byte(startOfField))
	r.Data = appendWord(r.Data, int(f.format))
	for _, control := range f.controlWords() {
		r.Data = appendWord(r.Data, int(control))
	}
	r.add(normalAttribute)
	r.Data = appendWord(r.Data, f.length)
}

// addContents adds the text, cut where an extended attribute starts.
func (t *terminal) addContents(r *reply) {
	hidden := t.secretCells()
	t.addOrder(r, setBufferAddress, 0)
	for from := 0; from < len(t.text); {
		if value := t.primary[from]; value != 0 {
			r.add(byte(extendedAttribute), primaryPlane, value)
		}
		if value := t.colors[from]; value != 0 {
			r.add(byte(extendedAttribute), colorPlane, value)
		}
		to := from + 1
		for to < len(t.text) && t.primary[to]|t.colors[to] == 0 {
			to++
		}
		r.add(byte(transparentData))
		r.Data = appendWord(r.Data, to-from)
		r.addCells(t.text[from:to], hidden[from:])
		from = to
	}
}
