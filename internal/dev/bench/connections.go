//go:build linux

package main

import (
	"context"
	"fmt"
	"os"
	"sync"
	"time"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/profiles"
	"vipterm/tnvip"
)

const tripsPerConnection = 20

func (b *bench) manyConnections() []row {
	h := listen()
	defer h.Close()
	go serveForms(h)
	var peaks [2][]float64
	cost := func(i, connections int) func() float64 {
		return func() float64 {
			var peak, cpu float64
			must(fmt.Sscan(b.run(must(os.Executable()), "-connections", fmt.Sprint(connections), h.address()), &peak, &cpu))
			peaks[i] = append(peaks[i], peak)
			return cpu / float64(connections)
		}
	}
	cpu := medians(b.runs, cost(0, 100), cost(1, 1000))
	few, many := median(peaks[0]), median(peaks[1])
	return []row{
		{"1,000 headless connections: memory", fmt.Sprintf("%.0f MiB at the peak; %.0f KiB each, %.0f KiB at 100", many, many*1024/1000, few*1024/100),
			"under 256 MiB; each no more than at 100", many < 256 && many/1000 <= few/100},
		{"1,000 headless connections: CPU", fmt.Sprintf("%.2f ms each, %.2f times the %.2f ms at 100", cpu[1], cpu[1]/cpu[0], cpu[0]),
			"each no more than at 100", cpu[1] <= cpu[0]},
	}
}

// serveForms answers each transmission of each terminal with the form.
func serveForms(h host) {
	form := tnvip.Message{Address: tnvip.Screen, Command: tnvip.Data, Data: []byte(form7800(1))}
	for {
		socket, err := h.Accept()
		if err != nil {
			return
		}
		go func() {
			defer socket.Close()
			conn, err := tnvip.Accept(socket)
			for err == nil {
				if err = conn.Send(form); err == nil {
					_, err = conn.Next()
				}
			}
		}()
	}
}

// connectionsChild opens the connections, works on all at once, and prints its peak MiB and its CPU milliseconds.
func connectionsChild(connections int, address string) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	profile := profiles.New()
	profile.ConnectTimeout = time.Minute
	check(profile.Set("host", address))
	hasForm := func(v *app.View) bool { return v.Lock == emulator.Unlocked && v.Screen.Mode == emulator.FormMode }
	sessions := make([]*app.Session, connections)
	for i := range sessions {
		sessions[i] = must(app.Open(profile, app.Options{}))
		must(sessions[i].Wait(ctx, hasForm))
	}
	var clerks sync.WaitGroup
	for _, session := range sessions {
		clerks.Go(func() {
			for range tripsPerConnection {
				check(session.Do(app.Text("ORDER 12345")))
				check(session.Do(app.Key(emulator.Transmit)))
				must(session.Wait(ctx, hasForm))
			}
		})
	}
	clerks.Wait()
	fmt.Println(residentMiB(os.Getpid(), "VmHWM"), milliseconds(cpuTime(os.Getpid())))
}
