//go:build !linux

// Bench runs on Linux only.
package main

import "log"

func main() { log.Fatal("the benchmarks read /proc and need Xvfb; run them on Linux") }
