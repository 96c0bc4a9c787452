//go:build manual

package cli

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
)

// execute, in a program built with the tag "manual", writes the program's
// manual pages and shell completions under the share folder that is its
// argument. The tag keeps the generator out of the programs that are shipped.
func execute(root *cobra.Command) (*cobra.Command, error) {
	if len(os.Args) != 2 {
		return root, errors.New("give the folder to write in")
	}
	var faults []error
	folder := func(path string) string {
		path = filepath.Join(os.Args[1], path)
		faults = append(faults, os.MkdirAll(path, 0o755))
		return path + string(filepath.Separator)
	}
	man, bash := folder("man/man1"), folder("bash-completion/completions")
	zsh, fish := folder("zsh/site-functions"), folder("fish/vendor_completions.d")

	root.DisableAutoGenTag = true
	root.InitDefaultVersionFlag()
	for _, cmd := range root.Commands() {
		cmd.Hidden = cmd.Hidden || cmd.Name() == "completion" // the packages install what it prints
	}
	return root, errors.Join(append(faults,
		doc.GenManTree(root, &doc.GenManHeader{Section: "1", Source: "vipterm", Manual: "vipterm manual"}, man),
		root.GenBashCompletionFileV2(bash+root.Name(), true),
		root.GenZshCompletionFile(zsh+"_"+root.Name()),
		root.GenFishCompletionFile(fish+root.Name()+".fish", true),
	)...)
}
