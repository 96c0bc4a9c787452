// Package tn5250 has what RFC 4777 adds to the 5250's Telnet interface: the
// variables that describe a device (environment.go), the host's startup response
// (startup.go) and the records of a printer (print.go). It reads and builds bytes,
// and leaves the conversation to the session's link.
package tn5250

import (
	"cmp"
	"strconv"

	"vipterm/emulator"
	"vipterm/internal/charset"
	"vipterm/internal/telnet"
)

// deviceName is the variable that holds the device's name.
const deviceName = "DEVNAME"

// Name returns the variable for a device's name. Without a name there is none,
// and the host chooses.
func Name(name string) []telnet.Variable {
	if name == "" {
		return nil
	}
	return []telnet.Variable{{Name: deviceName, Value: name}}
}

// AsksForName reports whether a request is for the device's name alone. That is
// how a host says that the name it was given is taken (RFC 4777, 7).
func AsksForName(requested []string) bool { return len(requested) == 1 && requested[0] == deviceName }

// DisplayVariables describes a display, apart from its name (RFC 4777, 4). The
// host ignores the code page unless it is also told a keyboard.
func DisplayVariables(set *charset.Set, settings emulator.IBMSettings) []telnet.Variable {
	device := set.IBMDevice()
	return []telnet.Variable{
		{Name: "KBDTYPE", Value: cmp.Or(settings.KeyboardType, device.Keyboard)},
		{Name: "CODEPAGE", Value: strconv.Itoa(device.CodePage)},
		{Name: "CHARSET", Value: strconv.Itoa(device.CharacterSet)},
		{Name: "IBMSENDCONFREC", Value: "YES"},
	}
}
