package app

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"vipterm/emulator"
)

func TestProtocolPageNamesTestsThatExist(t *testing.T) {
	var known strings.Builder
	for _, pattern := range []string{"*_test.go", "../tnvip/*_test.go", "../internal/*/*_test.go", "../internal/dev/*/*_test.go", "testdata/scenarios/*"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			known.WriteString(" " + filepath.Base(path) + "(")
			known.Write(readFile(t, path))
		}
	}
	for _, match := range regexp.MustCompile("`(Test\\w+|[\\w-]+\\.trace)`").FindAllSubmatch(readFile(t, "../docs/protocol.md"), -1) {
		if !strings.Contains(known.String(), " "+string(match[1])+"(") {
			t.Errorf("there is no %s", match[1])
		}
	}
}

func TestScriptsPageNamesEveryKey(t *testing.T) {
	page := string(readFile(t, "../docs/scripts.md"))
	for _, action := range emulator.Actions() {
		if action.Function() == 0 && !strings.Contains(page, "`"+string(action)+"`") {
			t.Errorf("%s is missing", action)
		}
	}
}
