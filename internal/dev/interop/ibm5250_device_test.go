package interop_test

import (
	"strings"
	"testing"

	"vipterm/app"
	"vipterm/emulator"
)

// Bytes of RFC 4777.
const (
	askEnvironment = "\xFF\xFA\x27\x01\x03IBMRSEED\x7D\x3E\x48\x8F\x18\x08\x04\x04\x00\x03\xFF\xF0"
	askName        = "\xFF\xFA\x27\x01\x03DEVNAME\xFF\xF0"
	usVariables    = "\x03KBDTYPE\x01USB\x03CODEPAGE\x0137\x03CHARSET\x01697\x03IBMSENDCONFREC\x01YES"

	// The codes and names of a startup response, in EBCDIC.
	started, inUse, notFound = "C9F9F0F2", "F8F9F0F2", "F2F7F0F2"
	noDevice, deviceDSP2     = "40404040404040404040", "C4E2D7F2404040404040"

	// A screen with one field at row 5, column 10.
	oneField = "001D 12A0 0000 0400 0003 0440 0411 0008 110509 1D4000 24 0005 0452 0000 FFEF"
)

func environment(variables string) string { return "\xFF\xFA\x27\x00" + variables + "\xFF\xF0" }

// negotiateDevice agrees everything in the order of an IBM i, and demands these variables.
func (d *fixture) negotiateDevice(model, variables string) {
	d.t.Helper()
	d.host.Send("\xFF\xFD\x27" + askEnvironment)
	d.host.Expect("\xFF\xFB\x27" + environment(variables))
	d.host.Negotiate(model)
}

func (d *fixture) sendStartup(code, device string) {
	d.t.Helper()
	d.host.Send(fromHex(d.t, "0049 12A0 9000 0560 0600 20C0 003D 0000"+code+"E3C1D9C7C5E34040"+device+strings.Repeat("00", 35)+"FFEF"))
}

func (d *fixture) wantProblem(parts ...string) {
	d.t.Helper()
	problem := d.until(func(v *app.View) bool { return v.State == app.Disconnected }).Problem
	for _, part := range parts {
		if problem == nil || !strings.Contains(problem.Error(), part) {
			d.t.Errorf("%q is missing from: %v", part, problem)
		}
	}
}

func TestHostIsToldTheDeviceAndItsCodePage(t *testing.T) {
	const confirm = "\x03IBMSENDCONFREC\x01YES"
	for variables, settings := range map[string][]string{
		usVariables:                          nil,
		"\x03DEVNAME\x01DSP@1" + usVariables: {"mailbox", "dsp@1"},
		"\x03KBDTYPE\x01AGB\x03CODEPAGE\x011141\x03CHARSET\x01695" + confirm: {"charset", "cp1141"},
		"\x03KBDTYPE\x01PLB\x03CODEPAGE\x01870\x03CHARSET\x01959" + confirm:  {"charset", "cp870", "keyboard_type", "plb"},
		"\x03DEVNAME\x01DESK12": {"mailbox", "DESK12", "environment", "name-only"},
	} {
		d := fixtureWithHost(t, "IBM-3179-2", settings...)
		d.negotiateDevice("IBM-3179-2", variables)
		d.wantReplayWithout()
	}
}

func TestNextDeviceNameIsTriedOnTheSameConnection(t *testing.T) {
	d := fixtureWithHost(t, "IBM-3179-2", "mailbox", "DSP0, DSP1, DSP2")
	d.negotiateDevice("IBM-3179-2", "\x03DEVNAME\x01DSP0"+usVariables)
	for _, next := range []string{"DSP1", "DSP2"} {
		d.sendStartup(inUse, noDevice)
		d.host.Send(askName)
		d.host.Expect(environment("\x03DEVNAME\x01" + next))
	}
	d.sendStartup(started, deviceDSP2)
	d.host.Send(fromHex(t, oneField))
	d.run("wait unlock\ntype \"A\"\nkey transmit")
	d.host.Expect(fromHex(t, "0011 12A0 0000 0400 0000 050B F1 11050A C1 FFEF"))
	if v := d.session.View(); v.Mailbox != "DSP2" || v.Unknown != 0 {
		t.Errorf("the device is %q, with %d unknown commands", v.Mailbox, v.Unknown)
	}
	d.wantReplayWithout()
}

func TestNameThatTheHostChoseIsShown(t *testing.T) {
	d := fixtureWithHost(t, "IBM-3179-2")
	d.negotiateDevice("IBM-3179-2", usVariables)
	d.sendStartup(started, deviceDSP2)
	d.until(func(v *app.View) bool { return v.Mailbox == "DSP2" })
}

func TestRefusedDeviceIsExplained(t *testing.T) {
	refused := func(t *testing.T) *fixture {
		t.Parallel()
		d := fixtureWithHost(t, "IBM-3179-2", "mailbox", "DSP1")
		d.negotiateDevice("IBM-3179-2", "\x03DEVNAME\x01DSP1"+usVariables)
		return d
	}
	t.Run("by a second request alone", func(t *testing.T) {
		d := refused(t)
		d.host.Send(askName)
		d.host.Expect(environment("\x03DEVNAME\x01DSP1"))
		_ = d.host.Close()
		d.wantProblem("DSP1", "8902", "in use")
	})
	t.Run("by a host that closes", func(t *testing.T) {
		d := refused(t)
		d.sendStartup(notFound, noDevice)
		_ = d.host.Close()
		d.wantProblem("DSP1", "2702", "no such device")
	})
	t.Run("by a host that stays silent", func(t *testing.T) {
		d := refused(t)
		d.sendStartup(inUse, noDevice)
		d.wantProblem("DSP1", "8902", "in use")
	})
}

func TestKeysAfterResetWaitForTheNextScreen(t *testing.T) {
	d := fixtureWithHost(t, "IBM-3179-2")
	d.host.Negotiate("IBM-3179-2").Send(fromHex(t, oneField))
	d.run("wait unlock\nkey transmit")
	d.host.Expect(fromHex(t, "000D 12A0 0000 0400 0000 050A F1 FFEF"))
	for _, in := range []app.Input{app.Key(emulator.Reset), app.Text("A"), app.Key(emulator.Transmit)} {
		<-d.session.Post(in)
	}
	d.host.Send(fromHex(t, oneField))
	d.host.Expect(fromHex(t, "0011 12A0 0000 0400 0000 050B F1 11050A C1 FFEF"))
}

func TestFunctionKeyEndsTheErrorOfTheHostAndIsSent(t *testing.T) {
	for key, aid := range map[string]string{"f3": "33", "transmit": "F1", "page-down": "F5"} {
		d := fixtureWithHost(t, "IBM-3179-2")
		d.host.Negotiate("IBM-3179-2").Send(fromHex(t, oneField+"0014 12A0 0000 0400 0003 0421 22D5D620 0452 0000 FFEF"))
		d.host.Sync()
		d.run("key %s", key)
		d.host.Expect(fromHex(t, "000D 12A0 0000 0400 0000 050A"+aid+"FFEF"))
		d.wantReplayWithout()
	}
}

func TestCursorThatARefusalMovedIsThereInTheReplayToo(t *testing.T) {
	for _, refused := range []string{`type "2"`, "key down"} {
		d := fixtureWithHost(t, "IBM-3179-2")
		d.host.Negotiate("IBM-3179-2").Send(fromHex(t, strings.Replace(oneField, "4000 24 0005", "4000 B1A0 24 0006", 1)))
		d.run("wait unlock\ntype \"61248\"")
		if d.try("%s", refused).Err() == nil {
			t.Fatalf("%s was accepted", refused)
		}
		if got := d.session.View().Screen.Cursor; got != (emulator.Position{Row: 5, Col: 10}) {
			t.Errorf("after %s the cursor is at %v", refused, got)
		}
		d.wantReplayWithout()
	}
}
