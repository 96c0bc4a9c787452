package tnvip_test

import (
	"context"
	"fmt"
	"log"
	"net"

	"vipterm/tnvip"
)

// A server greets a terminal, which prints the greeting.
func Example() {
	ctx := context.Background()
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	check(err)
	go func() {
		socket, err := listener.Accept()
		check(err)
		server, err := tnvip.Accept(socket)
		check(err)
		model, mailbox := server.Terminal()
		check(server.Send(tnvip.Message{Address: tnvip.Screen, Command: tnvip.Data, Data: []byte("Hello, " + model + " at " + mailbox)}))
		check(socket.Close())
	}()

	socket, err := new(net.Dialer).DialContext(ctx, "tcp", listener.Addr().String())
	check(err)
	client, err := tnvip.Connect(socket, "VIP7804@DESK12")
	check(err)
	event, err := client.Next()
	check(err)
	fmt.Printf("%v: %s\n", event.Message, event.Data)
	check(socket.Close())
	check(listener.Close())
	// Output: SCREEN DATA: Hello, VIP7804 at DESK12
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
