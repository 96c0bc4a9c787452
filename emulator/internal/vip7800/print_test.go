package vip7800_test

import (
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
	"vipterm/internal/term"
)

type runs = []blocktest.Run

func TestPrint(t *testing.T) {
	blocktest.Cases{
		"PDENQ in printer data is answered in the response": func(r *rig) {
			status := r.ReceivePrint([]byte("\x1b[9p\x1b[4pa\x1b[3p\x1b[8pb\x1b[<p"))
			r.Want("status", string(status), "\x1b[9p  OT").WantSent().Want("syncs", r.Line.Syncs, 1)
			r.Want("print", r.Line.Runs, runs{{Stream: term.Transparent, Data: "a\x1b[3p\x1b[8pb"}})
		},
		"PDENQ is answered although the last message had no PDT": func(r *rig) {
			r.Want("status", len(r.ReceivePrint([]byte("\x1b[4pa"))), 0)
			r.Want("status", string(r.ReceivePrint([]byte("\x1b[9p\x1b[4pb"))), "\x1b[9p  OT")
			r.Want("print", r.Line.Printed(), runs{{Stream: term.Transparent, Data: "ab"}})
		},
		"PHD and data with no introducer are formatted": func(r *rig) {
			r.ReceivePrint([]byte("a\x1b[3p\x1bsIb\x1b[<p\x1b[;3pc\x1b[<p"))
			r.Want("print", r.Line.Printed(), runs{{Stream: term.Formatted, Data: "a\x1bsIbc"}})
		},
		"printer data may be cut at any byte": func(r *rig) {
			const data = "\x1b[4pa\x1b[<b\x1b\x1b[<pc"
			for cut := range len(data) {
				r.Restart().ReceivePrint([]byte(data[:cut]))
				r.ReceivePrint([]byte(data[cut:]))
				r.Want("print", r.Line.Printed(), runs{{Stream: term.Transparent, Data: "a\x1b[<b\x1b"}, {Stream: term.Formatted, Data: "c"}})
			}
		},
		"print data in the screen flow spans messages and stays off the screen": func(r *rig) {
			r.Host("a\x1b[9p\x1b[3", "pone", " two\x1b[").WantSent().Host("<pb").WantText("ab").WantSent("\x1b[9p  OT")
			r.Want("print", r.Line.Printed(), runs{{Stream: term.Formatted, Data: "one two"}})
		},
		"the two flows keep their own state": func(r *rig) {
			r.ReceivePrint([]byte("\x1b[4pa"))
			r.Host("shown").WantText("shown")
		},
		"many enquiries sync the spool once": func(r *rig) {
			r.Host("\x1b[9p\x1b[9p").WantSent("\x1b[9p  OT", "\x1b[9p  OT").Want("syncs", r.Line.Syncs, 1)
		},
		"PDS prints the screen": func(r *rig) { r.Host("\x1b[0p").Want("copies", r.Line.Copies, 1) },
		"formatted print has addresses, tabs, attributes and graphics": func(r *rig) {
			page := r.Format("\x1bGai\x1bF\tb\x1b[002130f\x1bsIend\x1b[003001f\x1bsHpw\x1bsOnp\x1bsR!")[0]
			r.Want("text", blocktest.Text(page), "┌─      b\n"+spaces(129)+"end\n  np!")
			r.Want("inverse", page.Row(2)[131].Style, emulator.Inverse).Want("no-print", blocktest.Mask(page.Row(3), emulator.NoPrint), "..xx")
		},
	}.Run(t, "VIP7804")
}
