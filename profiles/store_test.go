package profiles

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func newStore(t *testing.T) Store {
	root := t.TempDir()
	return Store{Dir: filepath.Join(root, "user"), SystemDirs: []string{filepath.Join(root, "system")}}
}

func named(t *testing.T, name string, settings ...string) Profile {
	p := withHost(t, settings...)
	p.Name = name
	return p
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantListing(t *testing.T, store Store, want ...string) {
	t.Helper()
	entries, err := store.List()
	var got []string
	for _, entry := range entries {
		line := entry.Name
		if entry.ReadOnly {
			line += " (read-only)"
		}
		if entry.Err != nil {
			line += " (broken)"
		}
		got = append(got, line)
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("the store lists %q, %v; want %q", got, err, want)
	}
}

func TestSavedProfileLoadsUnderAnyLetterCase(t *testing.T) {
	store := newStore(t)
	wantListing(t, store)
	must(t, store.Save(named(t, "Été 2.0")))
	must(t, store.Save(named(t, "ÉTÉ 2.0", "port=24")))
	got, err := store.Load("été 2.0")
	wantProfile(t, named(t, "Été 2.0", "port=24"), got, err)
	wantError(t, store.Add(named(t, "été 2.0")), "already")
	must(t, store.Remove("Été 2.0"))
	wantListing(t, store)
}

func TestInvalidProfileIsNotSaved(t *testing.T) {
	store := newStore(t)
	wantError(t, store.Save(named(t, "p", "charset=cp437")), "charset")
	wantListing(t, store)
}

func TestBrokenAndNewerFilesAreShownKeptAndHideNothing(t *testing.T) {
	store := newStore(t)
	must(t, store.Save(named(t, "Good")))
	writeFile(t, filepath.Join(store.SystemDirs[0], "bad.TOML"), "host = 'h'")
	writeFile(t, filepath.Join(store.Dir, "notes.txt"), "not a profile")
	for name, text := range map[string]string{"bad": "host = [", "newer": "version = 2\nhost = 'h'"} {
		path := writeFile(t, filepath.Join(store.Dir, name+".toml"), text)
		wantError(t, store.Save(named(t, name)), "not saved", path)
		wantError(t, store.Add(named(t, name)), "already")
		wantError(t, store.Rename("Good", name), "already")
		_, err := store.Import(writeFile(t, filepath.Join(t.TempDir(), name+".toml"), "host = 'h'"))
		wantError(t, err, "already")
		if contents(t, path) != text {
			t.Errorf("%s was rewritten", name)
		}
	}
	wantListing(t, store, "bad (broken)", "bad (read-only)", "Good", "newer (broken)")
}

func TestAdministratorsProfileLoadsButCannotBeChanged(t *testing.T) {
	store := newStore(t)
	writeFile(t, filepath.Join(store.SystemDirs[0], "site.toml"), "host = 'h'")
	p, err := store.Load("site")
	wantProfile(t, named(t, "site"), p, err)
	for _, err := range []error{store.Save(p), store.Remove("site"), store.Rename("site", "mine")} {
		wantError(t, err, "read-only")
	}
	p.Name = "mine"
	must(t, store.Add(p))
	wantListing(t, store, "mine", "site (read-only)")
}

func TestNameIsNeverAPath(t *testing.T) {
	store := newStore(t)
	must(t, store.Save(named(t, "p")))
	outside := writeFile(t, filepath.Join(store.Dir, "..", "outside.toml"), "host = 'outside'")
	for _, name := range []string{"../outside", `..\outside`, outside[:len(outside)-5], "", "..", ".hidden", "NUL", "a:b", "a\nb", "end ", strings.Repeat("n", 61)} {
		_, loadError := store.Load(name)
		for i, err := range []error{loadError, store.Save(named(t, name)), store.Remove(name), store.Rename("p", name)} {
			if err == nil {
				t.Errorf("operation %d took the name %q", i, name)
			}
		}
	}
	if contents(t, outside) != "host = 'outside'" {
		t.Error("a file outside the store changed")
	}
	wantListing(t, store, "p")
}

func TestRenameKeepsTheTextAndMayChangeOnlyTheCase(t *testing.T) {
	store := newStore(t)
	const text = "# ask the help desk\nhost = 'h'"
	writeFile(t, filepath.Join(store.Dir, "old.toml"), text)
	must(t, store.Rename("old", "new"))
	must(t, store.Rename("new", "New"))
	wantListing(t, store, "New")
	if got := contents(t, filepath.Join(store.Dir, "New.toml")); got != text {
		t.Errorf("the file now holds %q", got)
	}
}

func TestExportedProfileServesAnotherUser(t *testing.T) {
	first, second := newStore(t), newStore(t)
	newHome(t)
	must(t, first.Save(named(t, "p", "pdf_dir=~/prints")))
	data, err := first.Export("p")
	must(t, err)

	home := newHome(t)
	_, err = second.Import(writeFile(t, filepath.Join(t.TempDir(), "sales.toml"), string(data)))
	must(t, err)
	got, err := second.Load("sales")
	wantProfile(t, named(t, "sales", "pdf_dir="+filepath.Join(home, "prints")), got, err)
}

func TestUnreadableFolderHidesNoOther(t *testing.T) {
	store := newStore(t)
	must(t, store.Save(named(t, "p")))
	must(t, os.WriteFile(store.SystemDirs[0], nil, 0o600))
	if entries, err := store.List(); len(entries) != 1 || err == nil {
		t.Errorf("got %d entries, error %v", len(entries), err)
	}
}

func TestSearchNeedsEveryWord(t *testing.T) {
	entry := Entry{Name: "Sales", Profile: withHost(t, "host=gcos", "mailbox=DESK12")}
	for search, want := range map[string]bool{"": true, "sal GCOS": true, "desk 7804": true, "sales test": false} {
		if entry.Matches(search) != want {
			t.Errorf("Matches(%q) is %v", search, !want)
		}
	}
}

func ExampleProfile_Set() {
	p := New()
	for key, value := range map[string]string{"host": "gcos.example.com:7323", "model": "dku7105", "field_separator": `\x1f`} {
		if err := p.Set(key, value); err != nil {
			fmt.Println(err)
		}
	}
	file, err := p.TOML()
	fmt.Print(string(file), err)
	// Output:
	// version = 1
	// host = "gcos.example.com"
	// port = 7323
	// model = "DKU7105"
	// field_separator = "\u001f"
	// <nil>
}
