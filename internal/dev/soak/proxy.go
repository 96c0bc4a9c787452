package main

import (
	"math/rand/v2"
	"net"
	"sync"
	"sync/atomic"
	"time"
)

// One in so many pieces is followed by each fault.
const (
	delayOdds = 40
	cutOdds   = 1500
)

// proxy is a bad line.
type proxy struct {
	server
	cuts atomic.Int64
}

func startProxy(target string, seed uint64) (*proxy, error) {
	p := &proxy{}
	return p, p.start(func(terminal net.Conn, number uint64) {
		host, err := net.Dial("tcp", target)
		if err != nil {
			return
		}
		var directions sync.WaitGroup
		directions.Go(func() { p.relay(host, terminal, rand.New(rand.NewPCG(seed, 2*number))) })
		directions.Go(func() { p.relay(terminal, host, rand.New(rand.NewPCG(seed, 2*number+1))) })
		directions.Wait()
	})
}

func (p *proxy) relay(to, from net.Conn, random *rand.Rand) {
	defer to.Close()
	defer from.Close()
	buffer := make([]byte, 4096)
	for {
		n, err := from.Read(buffer)
		for data := buffer[:n]; len(data) > 0 && err == nil; {
			piece := data[:min(len(data), 1+random.IntN(2*len(data)))]
			data = data[len(piece):]
			_, err = to.Write(piece)
			if random.IntN(cutOdds) == 0 {
				p.cuts.Add(1)
				return
			}
			if random.IntN(delayOdds) == 0 {
				time.Sleep(time.Duration(random.Int64N(int64(3 * time.Millisecond))))
			}
		}
		if err != nil {
			return
		}
	}
}
