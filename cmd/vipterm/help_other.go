//go:build !windows

package main

import "io"

// helpOutput returns nil, for standard output: here --help is only ever typed in a terminal.
func helpOutput() (out io.Writer, show func()) { return nil, func() {} }
