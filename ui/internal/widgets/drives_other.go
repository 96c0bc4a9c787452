//go:build !windows

package widgets

// drives returns nothing, because all folders lie under one root.
func drives() []string { return nil }
