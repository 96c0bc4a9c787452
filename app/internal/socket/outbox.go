package socket

// Outbox is the bytes that wait for the socket.
type Outbox struct {
	Data   []byte
	urgent []int // indexes of the bytes that go as urgent data
}

// MarkUrgent makes the last byte so far go as TCP urgent data.
func (o *Outbox) MarkUrgent() {
	if len(o.Data) > 0 {
		o.urgent = append(o.urgent, len(o.Data)-1)
	}
}

// Full is true when a host keeps asking and does not read the answers.
func (o *Outbox) Full() bool { return len(o.Data) > 1<<20 }
