package app

import (
	"slices"

	"vipterm/app/internal/secrets"
	"vipterm/internal/trace"
)

// skipped counts a command that was not recognised.
func (e *engine) skipped(raw []byte) {
	raw = e.secrets.MaskBytes(raw, secrets.InTrace)
	raw = raw[:min(len(raw), unknownLength)]
	e.unknown.add(raw)
	if e.tracer.MayNote() {
		e.tracer.Note("unknown command: " + trace.Plain(raw).String())
	}
}

const (
	unknownKept   = 50
	unknownLength = 24
)

// unknownLog keeps the latest unknown commands for the inspector.
type unknownLog struct {
	count     int
	ring      [unknownKept][]byte
	described []string
}

func (u *unknownLog) add(raw []byte) {
	slot := &u.ring[u.count%unknownKept]
	*slot = append((*slot)[:0], raw...)
	u.count++
	u.described = nil
}

func (u *unknownLog) describe() []string {
	if u.described == nil {
		for n := max(0, u.count-unknownKept); n < u.count; n++ {
			u.described = append(u.described, trace.Plain(u.ring[n%unknownKept]).String())
		}
	}
	return slices.Clip(u.described)
}
