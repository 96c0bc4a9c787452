package block

import (
	"vipterm/emulator"
	"vipterm/internal/phrase"
	"vipterm/internal/term"
)

// TransmitCodes implements [term.Station].
func (t *Terminal) TransmitCodes(fc1, fc2 byte) error {
	for _, code := range [...]byte{fc1, fc2} {
		if code != 0 && (code < ' ' || code > del) {
			return phrase.Errorf("a function code must be from 20 to 7F in hexadecimal, not %02X", code)
		}
	}
	return t.runProgram(emulator.KeyProgram{FC1: fc1, FC2: fc2, Screen: true})
}

// HostTransmit is Transmit on the host's orders. A form that is not in order rings the bell instead.
func (t *Terminal) HostTransmit() {
	t.followOutput()
	if t.TransmitCodes(0, 0) != nil {
		t.Bell()
	}
}

// MarkTransmitStart makes the next transmission begin at the cursor.
func (t *Terminal) MarkTransmitStart() { t.transmit.start, t.transmit.pinned = t.screen.next(), true }

// MarkTransmitEnd makes the next transmission end at the cursor.
func (t *Terminal) MarkTransmitEnd() { t.transmit.end = t.screen.next() }

func (t *Terminal) functionKey(key emulator.Action) error {
	message, ok := t.presentation.FunctionKey(t, key.Function())
	if program, programmed := t.config.Settings.Keys[key]; programmed {
		if program == (emulator.KeyProgram{Screen: true}) { // or the key would be a plain Transmit
			program.FC1, program.Text = message.FC1, string(message.Data)
		}
		return t.runProgram(program)
	}
	if !ok {
		return t.TransmitCodes(0, 0)
	}
	t.send(message)
	return nil
}

func (t *Terminal) runProgram(program emulator.KeyProgram) error {
	e := encoder{t: t, Message: term.Message{FC1: program.FC1, FC2: program.FC2}}
	for _, r := range program.Text {
		if err := t.config.Charset.Check(r); err != nil {
			return err
		}
		e.character(r)
	}
	if !program.Screen {
		t.send(e.Message)
		return nil
	}
	if t.mode == emulator.CharacterMode {
		t.sendReturn(e.Message)
		return nil
	}
	if err := t.finishForm(); err != nil {
		return err
	}
	switch {
	case t.inForm():
		e.form()
	case t.transmit.end != nowhere:
		e.rows(t.transmit.start, t.transmit.end)
	default:
		e.rows(t.transmit.start, t.screen.next())
	}
	t.sendScreen(e.Message)
	return nil
}

func (t *Terminal) transmitAll() error {
	if err := t.finishForm(); err != nil {
		return err
	}
	e := encoder{t: t}
	e.wholeRows(0, t.screen.size())
	t.sendScreen(e.Message)
	return nil
}

func (t *Terminal) sendScreen(message term.Message) {
	if t.password && len(message.Data) > 0 {
		message.Secrets = []term.Span{{To: len(message.Data)}}
	}
	message.Data = append(message.Data, t.config.Settings.TransmitSuffix...)
	t.transmit, t.password = transmitStateAt(t.screen.next()), false
	t.send(message)
}

// send passes the turn to the host.
func (t *Terminal) send(message term.Message) {
	if t.mode != emulator.CharacterMode {
		t.waiting = t.config.Settings.Unlock != emulator.NeverLock
		t.password, t.transmit.resume = false, nowhere
	}
	t.messageWaiting = false
	t.line.Send(message)
}

// CopyData implements [term.Station].
func (t *Terminal) CopyData() []byte {
	p := &t.screen
	e := encoder{t: t, omit: emulator.Hidden | emulator.Private | emulator.NoPrint}
	e.wholeRows(p.top*p.cols, (p.top+p.visible)*p.cols)
	return e.Data
}
