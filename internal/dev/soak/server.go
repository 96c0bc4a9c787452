package main

import (
	"net"
	"sync"
)

// server gives each connection on a loopback port a goroutine.
type server struct {
	listener net.Listener
	running  sync.WaitGroup
}

func (s *server) start(serve func(conn net.Conn, number uint64)) (err error) {
	s.listener, err = net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	s.running.Go(func() {
		for number := uint64(0); ; number++ {
			conn, err := s.listener.Accept()
			if err != nil {
				return
			}
			s.running.Go(func() {
				defer conn.Close()
				serve(conn, number)
			})
		}
	})
	return nil
}

// close waits for the connections, which their clients must have ended.
func (s *server) close() {
	_ = s.listener.Close() // it may be closed already
	s.running.Wait()
}
