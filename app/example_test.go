package app_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"strings"
	"time"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/profiles"
	"vipterm/tnvip"
)

// A program waits for a prompt, answers it, and reads the host's reply.
func Example() {
	profile := profiles.New()
	check(profile.Set("host", startHost()))
	check(profile.Set("model", "VIP7804"))
	session, err := app.Open(profile, app.Options{})
	check(err)
	defer session.Close()

	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	waitForText := func(text string) *emulator.Snapshot {
		view, err := session.Wait(ctx, func(v *app.View) bool {
			return strings.Contains(strings.Join(v.Screen.Lines(), "\n"), text)
		})
		check(err)
		return view.Screen
	}

	waitForText("Your name:")
	if err := session.Do(app.Text("€")); errors.Is(err, app.ErrBadCharacter) {
		fmt.Println("This terminal has no euro sign.")
	}
	check(session.Do(app.Text("Ada")))
	check(session.Do(app.Key(emulator.Transmit)))
	fmt.Println(strings.TrimSpace(waitForText("Hello").Lines()[1]))
	// Output:
	// This terminal has no euro sign.
	// Hello, Ada
}

// startHost stands in for a mainframe, and returns its address.
func startHost() string {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	check(err)
	go func() {
		socket, err := listener.Accept()
		check(err)
		check(listener.Close())
		server, err := tnvip.Accept(socket)
		check(err)
		show := func(text string) {
			check(server.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.Data, Data: []byte(text)}))
		}
		show("Your name: ")
		answer, err := server.Next()
		check(err)
		show("\r\nHello, " + string(answer.Data))
		check(socket.Close())
	}()
	return listener.Addr().String()
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
