package shortcut

import (
	"path/filepath"
	"strings"

	"vipterm/internal/atomicfile"
)

const extension = ".app"

const propertyList = `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict>
<key>CFBundleExecutable</key><string>launch</string>
<key>CFBundlePackageType</key><string>APPL</string>
</dict></plist>
`

// write makes a small application, because an alias cannot carry arguments.
func (l launcher) write(path string) error {
	if err := atomicfile.Create(filepath.Join(path, "Contents", "Info.plist"), []byte(propertyList), 0o600); err != nil {
		return err
	}
	script := "#!/bin/sh\nexec " + shellWord(l.program) + " " + shellWord(l.argument()) + "\n"
	return atomicfile.Create(filepath.Join(path, "Contents", "MacOS", "launch"), []byte(script), 0o700)
}

func shellWord(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
