//go:build !linux

// Command wine runs the Windows build under Wine, on Linux only.
package main

import "log"

func main() { log.Fatal("make wine needs Linux") }
