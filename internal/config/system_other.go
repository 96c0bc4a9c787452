//go:build !windows

package config

import "github.com/adrg/xdg"

func systemBases() []string { return xdg.ConfigDirs }

// checkOwner accepts every file, because only root can write under /etc/xdg.
func checkOwner(string) error { return nil }
