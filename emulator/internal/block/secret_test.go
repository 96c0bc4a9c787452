package block_test

import (
	"strings"
	"testing"

	"vipterm/emulator"
	"vipterm/emulator/internal/block/blocktest"
	"vipterm/internal/term"
)

func TestSecrets(t *testing.T) {
	wantSecret := func(r *rig, secret bool) *rig { return r.Want("secret", r.Focus().Secret, secret) }
	wantRedacted := func(r *rig, text string) *rig {
		return r.Want("redacted", blocktest.Text(r.Snapshot().Redacted()), text)
	}
	blocktest.Cases{
		"a hidden field is sent but neither shown nor copied": func(r *rig) {
			wantSecret(r.Host(form("U", "HU")), false).Keys("user")
			wantSecret(r, true).Keys("pw").WantRow(2, ">     <").Want("copy", string(r.CopyData()), "> user<\r\n>     <").Transmits("user\x1f«pw»\t")
			r.Press(emulator.TransmitAll).WantSent("> user<\r\n> «pw  »<")
		},
		"removing the attribute does not reveal a password": func(r *rig) { r.Host("\x1bsH").Keys("pw").Host("\r\x1bsR").WantText("") },
		"a copy does not give away a length":                func(r *rig) { r.Host("a\x1bsH").Keys("pw").Want("copy", string(r.CopyData()), "a") },
		"host text in hidden cells is reported": func(r *rig) {
			r.Host("ab\x1bsH  \x1bsR").Host("\r123456").Want("concealed", r.Line.Concealed, []term.Span{{From: 5, To: 7}, {From: 3, To: 5}})
		},
		"hidden text rolls off as spaces": func(r *rig) {
			r.Host("\x1br\x1bsHpw"+strings.Repeat("\n", 24)).Want("cell", r.Line.Rolled[0][0], emulator.Cell{Rune: ' ', Style: emulator.Hidden})
		},
		"the answer to PASSW is hidden without a command, and the next is not": func(r *rig) {
			wantSecret(r.Signal(term.Secret).Host("Password ", "please:"), true).Keys("pw").Transmits("«pw»")
			wantSecret(r, false).Keys("a").WantText("Password please:  a").Transmits("a")
		},
		"a field is plain again after its PASSW": func(r *rig) {
			r.Signal(term.Secret).Host(form("U")).Keys("pw").WantText(">     <").Transmits("«pw»\t").Press(emulator.EraseField).Keys("a").Transmits("a\t")
		},
		"PASSW in character mode hides the host's echo": func(r *rig) {
			r.Signal(term.Secret).Host("\x1bk\x1bm:").Keys("pw").Host("p").Press(emulator.Transmit).Host("w\r\npw").Keys("a")
			r.WantSent("«p»", "«w»", "\r", "a").WantText(":\npw").Want("concealed", r.Line.Concealed, []term.Span{{To: 1}, {To: 1}})
		},
		"PASSW in character mode hides the local echo": func(r *rig) { r.Signal(term.Secret).Host("\x1bk:").Keys("pw").WantText(":") },
		"a command line is private after its first word": func(r *rig) {
			wantSecret(r.Host("> ").Keys("$*$CN"), false).Keys(" ")
			wantSecret(r, true).Keys("-PW pw").WantText("> $*$CN -PW pw").Transmits("$*$CN «-PW pw»").Host("\r\nok ")
			wantRedacted(wantSecret(r, false), "> $*$CN *** **\nok").Want("copy", string(r.CopyData()), "> $*$CN\r\nok")
			r.Host("\x1br"+strings.Repeat("\n", 23)).Want("rolled", blocktest.Mask(r.Line.Rolled[0], emulator.Private), "........xxxxxx")
		},
		"a command line stays private when it wraps or loses its first word": func(r *rig) {
			r.Click(1, 74).Keys("$*$CN abc").Click(1, 74).Keys("xxx")
			wantRedacted(r, strings.Repeat(" ", 73)+"xxxCN *\n**")
		},
		"a first word put in afterwards makes the rest private": func(r *rig) {
			wantRedacted(r.Keys(" pw").Press(emulator.Home, emulator.Insert).Keys("$*$CN"), "$*$CN **")
		},
		"a command line runs on through a form's fields": func(r *rig) {
			r.Host(form("U", "U", "U", "U")).Keys("$*$CN pass").Press(emulator.Tab).Keys("a").Transmits("$*$C\x1fN «pa»\x1f«ss»\ta\t")
		},
		"a command line in character mode is private before its echo": func(r *rig) {
			r.Host("\x1bk\x1bm").Keys("$*$C p\r").WantSent("$", "*", "$", "C", " ", "«p»", "\r").Host("$*$C p\r\n")
			wantRedacted(r, "$*$C *").Want("concealed", r.Line.Concealed, []term.Span{{From: 5, To: 6}})
		},
		"rubbing out the first word in character mode ends the privacy": func(r *rig) {
			wantSecret(r.Host("\x1bk\x1bm").Keys("$*$ "), true).Press(emulator.Backspace).Keys("\x7f ")
			wantSecret(r, false)
		},
		"the Swedish currency sign stands for the dollar": func(r *rig) { r.Charset("iso646-se").Keys("¤*¤CN pw").Transmits("$*$CN «pw»") },
	}.Run(t, "VIP7804")
}
