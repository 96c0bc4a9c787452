//go:build !windows

package main

import "github.com/spf13/cobra"

// systemCommands returns the commands that only this operating system needs.
func systemCommands() []*cobra.Command { return nil }
