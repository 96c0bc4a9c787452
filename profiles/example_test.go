package profiles_test

import (
	"fmt"
	"log"
	"os"

	"vipterm/profiles"
)

// A program saves a profile where the window and vipctl can find it, and reads it back.
func Example() {
	dir, err := os.MkdirTemp("", "profiles")
	if err != nil {
		log.Panic(err)
	}
	defer os.RemoveAll(dir)
	store := profiles.Store{Dir: dir} // profiles.DefaultStore() is the user's own

	profile := profiles.New()
	profile.Name, profile.Model = "sales", "DKU7211"
	if err := profile.Set("host", "gcos.example.com:7323"); err != nil {
		log.Panic(err)
	}
	if err := profile.Set("fallback", "gcos2.example.com"); err != nil {
		log.Panic(err)
	}
	if err := store.Add(profile); err != nil {
		log.Panic(err)
	}

	saved, err := store.Load("Sales")
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(saved.Addresses(), saved.TerminalCharset())
	fmt.Println(saved.Set("model", "DKU7107"))
	// Output:
	// [gcos.example.com:7323 gcos2.example.com:7323] ss2
	// DKU7107 is a DSA name, which TNVIP does not have; choose the model DKU7105
}
