package app

import (
	"net"
	"sync"
	"time"
)

const (
	smallestRead = 4 << 10
	largestRead  = 64 << 10
	flushTimeout = 2 * time.Second
	// lingerTimeout is how long a closed connection is still read: closing a
	// socket with unread data resets it, which can cost the host our last message.
	lingerTimeout = 250 * time.Millisecond
)

// arrival is what one read brought. Its data is valid until the next arrival is taken.
type arrival struct {
	data   []byte
	urgent bool
	err    error
}

// socket moves bytes on two goroutines of its own, so that a session never waits for the network.
type socket struct {
	conn       net.Conn
	arrivals   chan arrival
	departures chan outbox
	last       chan outbox // what was still unsent at close
	closed     chan struct{}
}

func openSocket(conn net.Conn, watchUrgent bool, background *sync.WaitGroup) *socket {
	s := &socket{
		conn: conn, arrivals: make(chan arrival), departures: make(chan outbox),
		last: make(chan outbox, 1), closed: make(chan struct{}),
	}
	readDone := make(chan struct{})
	background.Go(func() {
		s.read(watchUrgent)
		close(readDone)
	})
	background.Go(func() {
		s.write()
		_ = conn.SetReadDeadline(time.Now().Add(lingerTimeout)) // fails only on a dead socket, whose read ends anyway
		<-readDone
		_ = conn.Close()
	})
	return s
}

func (s *socket) close(unsent outbox) {
	_ = s.conn.SetWriteDeadline(time.Now().Add(flushTimeout))
	s.last <- unsent
	close(s.closed)
}

// read fills one buffer while the session works on the other.
func (s *socket) read(watchUrgent bool) {
	var buffers [2][]byte
	size := smallestRead
	for turn := 0; ; turn ^= 1 {
		if len(buffers[turn]) < size {
			buffers[turn] = make([]byte, size)
		}
		n, err := s.conn.Read(buffers[turn])
		if n == size {
			size = min(2*size, largestRead)
		}
		select {
		case s.arrivals <- arrival{data: buffers[turn][:n], urgent: watchUrgent && urgentPending(s.conn), err: err}:
		case <-s.closed:
		}
		if err != nil {
			return
		}
	}
}

func (s *socket) write() {
	for {
		select {
		case out := <-s.departures:
			s.send(out)
		case out := <-s.last:
			s.send(out)
			if half, ok := s.conn.(interface{ CloseWrite() error }); ok {
				_ = half.CloseWrite()
			}
			return
		}
	}
}

// send leaves errors to the reader, which meets them after the host's last words.
func (s *socket) send(out outbox) {
	from := 0
	for _, at := range out.urgent {
		_, _ = s.conn.Write(out.data[from:at])
		if from = at; sendUrgent(s.conn, out.data[at]) {
			from++
		}
	}
	if from < len(out.data) {
		_, _ = s.conn.Write(out.data[from:])
	}
}
