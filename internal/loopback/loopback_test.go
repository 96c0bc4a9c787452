package loopback

import "testing"

func TestOnlyLoopbackWithAPortPasses(t *testing.T) {
	for address, want := range map[string]bool{
		"127.0.0.1:23": true, "localhost:0": true, "[::1]:23": true,
		"127.0.0.1": false, ":23": false, "0.0.0.0:23": false, "[::]:23": false, "192.0.2.7:23": false, "example.com:23": false,
	} {
		if _, got := Address(address); got != want {
			t.Errorf("%s: got %v", address, got)
		}
	}
}
