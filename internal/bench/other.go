//go:build !linux

package main

import "log"

func main() { log.Fatal("the benchmarks read /proc and need Xvfb; run them on Linux") }
