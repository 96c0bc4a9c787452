package interp

import (
	"bytes"
	"compress/zlib"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"vipterm/printer/internal/page"
)

// A state is one byte of version, and then a savedState as JSON, compressed with
// zlib, whose checksum shows damage. Spooled jobs hold states, so the names of
// the fields within savedState are a format: add to them, and never rename one.
const stateVersion = 1

// MaxState bounds the size of a state, compressed or not.
const MaxState = 3 * maxStored

type savedState struct {
	Store *store
	PJL   pjlState
	// The rest is empty if the printer has no settings to keep.
	Language Language       `json:",omitempty"`
	Carriage *page.Settings `json:",omitempty"`
	Shared   *textSettings  `json:",omitempty"`
	Epson    *epsonSettings `json:",omitempty"`
	Laser    *laserSettings `json:",omitempty"`
	ECMA     *ecmaSettings  `json:",omitempty"`
}

// State returns the settings, macros and fonts that the printer holds, for
// Options.State. It is nil if the printer is as it was when switched on.
func (p *Interpreter) State() []byte {
	if p.stateErr != nil {
		return nil
	}
	saved := savedState{Store: p.store, PJL: p.pjl}
	saved.PJL.InJob = false // A missing EOJ must not hold its settings for ever.
	switch d := p.dialect.(type) {
	case *escp:
		saved.Epson = &d.epsonSettings
	case *ecma:
		saved.ECMA = &d.ecmaSettings
	case *pcl:
		if !d.atDefaults() { // After a reset, the next job may as well be plain text.
			saved.Laser = &d.laserSettings
		}
	}
	if saved.Epson != nil || saved.ECMA != nil || saved.Laser != nil {
		carriage := p.Settings()
		saved.Language, saved.Carriage, saved.Shared = p.speaking, &carriage, &p.textSettings
	} else if p.store.Bytes == 0 && saved.PJL == (pjlState{}) {
		return nil
	}
	state := bytes.NewBuffer([]byte{stateVersion})
	packer, _ := zlib.NewWriterLevel(state, zlib.BestSpeed) // It fails only for a wrong level.
	_ = json.NewEncoder(packer).Encode(saved)               // Every number is finite, and a buffer takes everything.
	_ = packer.Close()
	return state.Bytes()
}

func decodeState(state []byte) (*savedState, error) {
	if len(state) == 0 || state[0] != stateVersion {
		return nil, errors.New("it is of an unknown version")
	}
	unpacker, err := zlib.NewReader(bytes.NewReader(state[1:]))
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(io.LimitReader(unpacker, MaxState))
	if err != nil {
		return nil, err
	}
	saved := &savedState{Store: &store{}}
	return saved, json.Unmarshal(text, saved)
}

func (p *Interpreter) restore(state []byte) error {
	saved, err := decodeState(state)
	if err != nil {
		return fmt.Errorf("the printer's saved settings cannot be read: %w", err)
	}
	p.store, p.pjl = saved.Store, saved.PJL
	p.reset()
	if saved.Language == "" || !p.detects() && saved.Language != p.Language {
		p.choose(p.Language)
		return nil
	}
	p.choose(saved.Language)
	p.inherited = p.detects()
	p.Restore(*saved.Carriage)
	p.textSettings = *saved.Shared
	switch d := p.dialect.(type) {
	case *escp:
		d.epsonSettings = *saved.Epson
		d.updatePen()
	case *ecma:
		d.ecmaSettings = *saved.ECMA
	case *pcl:
		d.laserSettings = *saved.Laser
		d.resume()
	}
	return nil
}
