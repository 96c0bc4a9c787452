//go:build !linux

package nowait

import (
	"io"
	"net"
)

// NewReader returns conn itself.
func NewReader(conn net.Conn) io.Reader { return conn }

// Writer writes nothing on this system.
type Writer struct{}

func NewWriter(io.Writer) *Writer { return &Writer{} }

func (*Writer) TryWrite([]byte) int { return 0 }
