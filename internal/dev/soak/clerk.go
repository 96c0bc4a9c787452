package main

import (
	"context"
	"path/filepath"
	"strconv"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/profiles"
)

// work transmits each number once, some as type-ahead, and reconnects after each cut.
func work(ctx context.Context, address, dir string, next func() (number int, more bool)) error {
	profile := profiles.New()
	profile.PDFDir = filepath.Join(dir, "pdf")
	if err := profile.Set("host", address); err != nil {
		return err
	}
	session, err := app.Open(profile, app.Options{SpoolDir: filepath.Join(dir, "spool"), Interactive: true})
	if err != nil {
		return err
	}
	defer session.Close()
	for {
		view, err := session.Wait(ctx, func(v *app.View) bool {
			return v.State == app.Disconnected || v.Lock == emulator.Unlocked && v.Screen.Mode == emulator.FormMode
		})
		if err != nil {
			return err
		}
		if view.State == app.Disconnected {
			session.Reconnect()
			if _, err := session.Wait(ctx, func(v *app.View) bool { return v != view }); err != nil {
				return err
			}
			continue
		}
		for range 2 {
			number, more := next()
			if !more {
				return nil
			}
			// A refusal means that the line was cut, which the next wait sees.
			if session.Do(app.Text(strconv.Itoa(number))) == nil {
				_ = session.Do(app.Key(emulator.Transmit))
			}
		}
	}
}
