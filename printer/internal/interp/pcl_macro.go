package interp

import (
	"bufio"
	"bytes"
	"fmt"

	"vipterm/printer/internal/page"
)

// The values of ESC & f # X. Those from deleteMacros on are housekeeping, in its order.
const (
	startMacro = iota
	endMacro
	executeMacro
	callMacro
	enableOverlay
	disableOverlay
	deleteMacros
)

// recording is a macro that is being defined.
type recording struct {
	data []byte
	// openAt is the index in data of the last command's letter, while its sequence goes on, and otherwise 0.
	openAt   int
	tooLarge bool
}

func (l *pcl) macroCommand(c command) bool {
	if c.name == "&fY" {
		l.MacroID = c.number()
		return true
	}
	if c.name != "&fX" {
		return false
	}
	switch n := c.number(); n {
	case startMacro:
		if l.budget.macroDepth == 0 {
			l.recording = &recording{}
		}
	case endMacro:
	case executeMacro:
		l.runMacro(l.MacroID)
	case callMacro:
		l.callMacro()
	case enableOverlay:
		l.OverlayID, l.OverlayOn = l.MacroID, true
	case disableOverlay:
		l.OverlayOn = false
	default:
		action := housekeeping(n - deleteMacros)
		if action < deleteAll || action > makePermanent {
			return false
		}
		l.store.Macros.keepHouse(l.store, action, l.MacroID)
	}
	return true
}

func (l *pcl) record(data ...byte) {
	r := l.recording
	r.tooLarge = r.tooLarge || len(r.data)+len(data) > maxStored
	if !r.tooLarge {
		r.data = append(r.data, data...)
	}
}

// recordText records up to the next ESC.
func (l *pcl) recordText() {
	l.recording.closeSequence()
	for l.in.nextIs(func(b byte) bool { return b != esc }) {
		text, _, _ := bytes.Cut(l.in.peek(l.in.reader.Buffered()), []byte{esc})
		l.record(text...)
		l.in.skip(len(text))
	}
}

// closeSequence makes the last command end its sequence.
func (r *recording) closeSequence() {
	if r.openAt > 0 && !r.tooLarge {
		r.data[r.openAt] &^= 0x20
	}
	r.openAt = 0
}

// recordCommand records a command with its data, unless it ends the macro.
// Commands stay in their sequences, since that is what describes a bar code.
func (l *pcl) recordCommand(c command) {
	r := l.recording
	if c.name == "&fX" && c.number() == endMacro {
		r.closeSequence()
		l.recording = nil
		defined := &macro{stored: stored{Size: len(r.data) + itemCost}, Data: r.data}
		if r.tooLarge || !l.store.Macros.put(l.store, l.MacroID, defined) {
			l.overLimit(LimitStored)
		}
		return
	}
	spelled := c.spelled()
	if r.openAt > 0 {
		spelled = spelled[1+len(c.prefix()):]
	}
	spelled[len(spelled)-1] |= 0x20
	l.record(spelled...)
	r.openAt = len(r.data) - 1
	if c.last {
		r.closeSequence()
	}
	l.record(l.data(c)...)
}

// runMacro reads a macro's bytes in place of the job's.
func (l *pcl) runMacro(id int) {
	b, found := l.budget, l.store.Macros[id]
	if b.macroDepth == 0 && !b.credited {
		b.credited, b.macroCredit = true, macroAllowance+macroRepeats*l.store.Bytes
	}
	switch {
	case found == nil:
		l.notes.Add(Download, fmt.Appendf(nil, "\x1b&f%dY", id))
		return
	case b.macroDepth == maxMacroDepth:
		l.overLimit(LimitMacroDeep)
		return
	case !l.affordMacro(found.Size):
		return
	}
	job := l.in
	l.in = &input{reader: bufio.NewReaderSize(bytes.NewReader(found.Data), min(len(found.Data)+1, lookAhead))}
	b.macroDepth++
	for next, ok := l.in.next(); ok && !b.macrosOff; next, ok = l.in.next() {
		if l.prints(next) {
			l.print(next)
		} else {
			l.obey(byte(l.Runes[next]))
		}
	}
	b.macroDepth--
	l.in = job
}

// callMacro runs a macro and then restores the settings, but not the cursor.
func (l *pcl) callMacro() {
	saved := l.laserSettings
	l.runMacro(l.MacroID)
	l.finishPending()
	if saved.Media != l.Media || saved.Landscape != l.Landscape {
		l.changeSheet(saved.Media, saved.Landscape)
	}
	l.turnTo(saved.Direction)
	l.laserSettings = saved
	l.activateFont()
}

// cachedOverlay is the latest overlay, with all that it depends on.
type cachedOverlay struct {
	key  overlayKey
	page *page.Page
}

type overlayKey struct {
	id, storeVersion int
	format           page.Format
	corner           page.Position
}

// overlayPage draws the overlay for the page that is ending. An overlay starts
// from the default settings, so it is the same on every page of one format.
func (l *pcl) overlayPage() *page.Page {
	if !l.OverlayOn || l.isOverlay {
		return nil
	}
	key := overlayKey{l.OverlayID, l.store.version, l.Format, l.corner()}
	if key == l.overlay.key {
		return l.overlay.page
	}
	l.overlay = cachedOverlay{key: key}
	m := newMachine(l.Options, l.in, func(form *page.Page) {
		if l.overlay.page != nil { // The form has more text than a page can hold.
			l.overLimit(LimitPage)
			return
		}
		l.overlay.page = form.Clone()
	}, l.notes)
	m.store, m.budget, m.pjl, m.found = l.store, l.budget, l.pjl, l.found
	form := newPCL(&m)
	m.dialect, form.isOverlay = form, true
	form.Media, form.Landscape, form.Registration, form.Margins = l.Media, l.Landscape, l.Registration, defaultMargins(l.Media)
	form.resume()
	form.runMacro(l.OverlayID)
	form.finishPending()
	m.Close()
	l.found.UTF8 = m.found.UTF8
	return l.overlay.page
}
