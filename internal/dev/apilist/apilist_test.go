package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const source = `package lib
const Limit, hidden = 1 << 10, 2
type Kind string
const Plain Kind = "plain"
type base struct{ Depth int }
type Box struct { base; Size int; secret bool }
func (Box) Len() int { return 0 }
func (b *Box) Fill(names ...string) (err error) { return }
func (b *Box) empty() {}
type Sink interface{ Put(k Kind) }
func New(size int) *Box { return nil }
`

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func listedModule(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("go is not installed, as under Wine")
	}
	t.Chdir(t.TempDir())
	write(t, "go.mod", "module m\n")
	write(t, "lib/lib.go", source)
	write(t, "lib/internal/x/x.go", "package x\nconst Private = 1\n")
	if err := run("api.txt", "./...", true); err != nil {
		t.Fatal(err)
	}
}

func TestListHoldsEveryPromiseAndNothingElse(t *testing.T) {
	listedModule(t)
	const want = `m/lib: type Box struct
m/lib: field Box.Depth int
m/lib: field Box.Size int
m/lib: method (*Box) Fill(...string) error
m/lib: method (Box) Len() int
m/lib: type Kind string
m/lib: const Limit untyped int = 1024
m/lib: func New(int) *Box
m/lib: const Plain Kind = "plain"
m/lib: type Sink interface { Put(Kind) }
`
	got, err := os.ReadFile("api.txt")
	if diff := cmp.Diff(want, string(got)); err != nil || diff != "" {
		t.Errorf("error %v; (-want +got):\n%s", err, diff)
	}
}

func TestCheckFailsOnRemovalsChangesAndAdditions(t *testing.T) {
	listedModule(t)
	for _, edit := range []struct{ old, new, want string }{
		{"size int", "length int", ""},
		{"Size int;", "", "removed or changed"},
		{`"plain"`, `"flat"`, "removed or changed"},
		{"empty", "Empty", "not in the list"},
	} {
		write(t, "lib/lib.go", strings.Replace(source, edit.old, edit.new, 1))
		err := run("api.txt", "./...", false)
		if (err == nil) != (edit.want == "") || err != nil && !strings.Contains(err.Error(), edit.want) {
			t.Errorf("%s to %s: got %v, want %q", edit.old, edit.new, err, edit.want)
		}
	}
}
