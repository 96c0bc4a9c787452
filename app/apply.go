package app

import (
	"strconv"

	"vipterm/emulator"
	"vipterm/internal/term"
	"vipterm/internal/trace"
)

// apply carries out an input whose turn has come. Only now is it known whether
// text lands in a hidden field, so only now is it traced and recorded.
func (e *engine) apply(in Input) error {
	e.keyboard.acting = true
	e.keyboard.lastKey = in.action
	e.recorder.BeforeInput(markedTerminal{e})
	err := e.applyByKind(in)
	e.keyboard.acting = false
	e.finishInput(in, err)
	return err
}

func (e *engine) applyByKind(in Input) error {
	if in.kind == inputText {
		return e.typeText(in)
	}
	e.keyboard.typing = false
	if in.action != emulator.Backspace && in.action != emulator.EraseWordLeft {
		e.keyboard.inserting = false // Only the correction of a slip lets a replacement go on.
	}
	if in.kind == inputPaste {
		return e.paste(in.text)
	}
	if in.kind == inputSelect {
		return e.selectCells(in.position, in.last)
	}
	e.traceInput(in)
	if err := e.applyKey(in); err != nil {
		e.tracer.Refused(err)
		return err
	}
	e.recordKey(in)
	return nil
}

func (e *engine) traceInput(in Input) {
	switch in.kind {
	case inputMove:
		e.tracer.Add(trace.Move, nil, strconv.Itoa(in.position.Row), strconv.Itoa(in.position.Col))
	case inputCodes:
		e.tracer.Add(trace.Codes, trace.Bytes{uint16(in.fc1), uint16(in.fc2)})
	default:
		e.tracer.Add(trace.Key, nil, string(in.action))
	}
}

func (e *engine) applyKey(in Input) error {
	if handled, err := e.pressWithSelection(in.action); handled {
		return err
	}
	if station, ok := e.terminal.(term.Station); ok && in.kind == inputCodes {
		return station.TransmitCodes(in.fc1, in.fc2)
	}
	switch {
	case in.kind == inputMove:
		return e.terminal.Move(in.position)
	case in.action == emulator.Undo:
		return e.keyboard.undo()
	case in.action == emulator.Transmit:
		return e.transmit()
	case term.Is(in.action, term.Prints):
		return e.printerKey(in.action)
	case term.Is(in.action, term.Edits):
		return e.pressEditKey(in.action)
	default:
		return e.link.press(in.action)
	}
}

// pressEditKey has the terminal carry out one of its keys that change text.
func (e *engine) pressEditKey(key emulator.Action) error {
	protected := isProtected(e.terminal.Focus())
	err := e.editByKey(func() error { return e.link.press(key) })
	if err != nil && protected {
		return refuse(ErrProtected, err)
	}
	return err
}
