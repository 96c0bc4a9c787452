package app_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"time"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/internal/demo"
	"vipterm/internal/term"
	"vipterm/profiles"
)

// Signing on to a host, here the one that vipctl host serves.
func Example() {
	host, err := demo.Listen("127.0.0.1:0", term.TNVIP)
	check(err)
	defer host.Close()

	profile := profiles.New()
	check(profile.Set("host", host.Addr().String()))
	session, err := app.Open(profile, app.Options{})
	check(err)
	defer session.Close()

	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	_, err = session.Wait(ctx, func(v *app.View) bool { return v.Screen.Mode == emulator.FormMode })
	check(err)
	for _, input := range []app.Input{app.Text("clerk\t"), app.Secret("sesame"), app.Key(emulator.Transmit)} {
		check(session.Do(input))
	}
	view, err := session.Wait(ctx, func(v *app.View) bool { return strings.Contains(v.Screen.StatusText(), "clerk") })
	check(err)
	fmt.Println(view.Screen.StatusText())
	// Output: Demo host: signed on as clerk
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
