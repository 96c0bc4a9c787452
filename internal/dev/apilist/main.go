// Command apilist compares the exported API of the module's public packages with its committed list.
//
//	apilist [-write] LIST PACKAGES
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

func main() {
	write := flag.Bool("write", false, "rewrite the list")
	flag.Parse()
	if err := run(flag.Arg(0), flag.Arg(1), *write); err != nil {
		fmt.Fprintln(os.Stderr, "apilist:", err)
		os.Exit(1)
	}
}

func run(list, pattern string, write bool) error {
	api, err := load(pattern)
	if err != nil {
		return err
	}
	if write {
		return os.WriteFile(list, []byte(strings.Join(api, "\n")+"\n"), 0o644)
	}
	listed, err := os.ReadFile(list)
	if err != nil {
		return err
	}
	return compare(strings.FieldsFunc(string(listed), func(r rune) bool { return r == '\n' || r == '\r' }), api)
}

// load describes the public packages that match pattern, from the compiler's export data.
func load(pattern string) ([]string, error) {
	list := exec.Command("go", "list", "-export", "-json=ImportPath,Name,Export", pattern)
	list.Stderr = os.Stderr
	output, err := list.Output()
	if err != nil {
		return nil, err
	}
	var api []string
	for packages := json.NewDecoder(bytes.NewReader(output)); packages.More(); {
		var listed struct{ ImportPath, Name, Export string }
		if err := packages.Decode(&listed); err != nil {
			return nil, err
		}
		if listed.Name == "main" || listed.Export == "" || slices.Contains(strings.Split(listed.ImportPath, "/"), "internal") {
			continue
		}
		open := func(string) (io.ReadCloser, error) { return os.Open(listed.Export) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(listed.ImportPath)
		if err != nil {
			return nil, err
		}
		api = append(api, describe(pkg)...)
	}
	return api, nil
}

func compare(listed, api []string) error {
	return errors.Join(
		lacking("removed or changed, which breaks programs that use them", listed, api),
		lacking(`not in the list; unexport them, or promise them for good with "make api"`, api, listed),
	)
}

func lacking(what string, lines, from []string) error {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(from, line) })
	if len(lines) == 0 {
		return nil
	}
	return fmt.Errorf("these are %s:\n\t%s", what, strings.Join(lines, "\n\t"))
}
