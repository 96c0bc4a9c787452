package cli

import (
	"fmt"
	"os"
	"path/filepath"

	"vipterm/internal/atomicfile"
)

// CheckOutput returns a usage error if writing a file would destroy one that the command reads.
func CheckOutput(output string, inputs ...string) error {
	for _, input := range inputs {
		if atomicfile.Same(output, input) && !isDevice(output) {
			return Usage(fmt.Errorf("%s is read by this run, and would be overwritten; choose another file for the output", output))
		}
	}
	return nil
}

// CheckOutputsDiffer returns a usage error if two outputs are one file, which need not exist yet.
func CheckOutputsDiffer(first, second string) error {
	if first == "" || second == "" || isDevice(first) {
		return nil
	}
	sameName := filepath.Base(first) == filepath.Base(second) && atomicfile.Same(filepath.Dir(first), filepath.Dir(second))
	if sameName || atomicfile.Same(first, second) {
		return Usage(fmt.Errorf("%s is named for two outputs, and each would overwrite the other; choose another file for one of them", first))
	}
	return nil
}

// isDevice is true for a terminal, for example, which a command may both read and write.
func isDevice(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}
