package config

import (
	"testing"

	"golang.org/x/sys/windows"
)

// The identifiers are from Microsoft's list of well-known SIDs.
func TestOnlyAnAdministratorIsATrustedOwner(t *testing.T) {
	const domain = "S-1-5-21-1004336348-1177238915-682003330"
	for identifier, trusted := range map[string]bool{
		"S-1-5-32-544":   true,  // Administrators
		"S-1-5-18":       true,  // SYSTEM
		domain + "-500":  true,  // Administrator
		domain + "-512":  true,  // Domain Admins
		domain + "-513":  false, // Domain Users
		domain + "-1001": false, // a clerk
		"S-1-5-32-545":   false, // Users
		"S-1-1-0":        false, // Everyone
	} {
		owner, err := windows.StringToSid(identifier)
		if err != nil {
			t.Fatal(err)
		}
		if got := isAdministrator(owner); got != trusted {
			t.Errorf("%s: trusted is %v", identifier, got)
		}
	}
}
