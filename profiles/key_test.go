package profiles

import (
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"vipterm/emulator/models"
)

func withHost(t *testing.T, settings ...string) Profile {
	t.Helper()
	p := New()
	p.Host = "h"
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, "=")
		if err := p.Set(key, value); err != nil {
			t.Fatalf("%s: %v", setting, err)
		}
	}
	return p
}

func TestHostTakesAPortAndIPv6(t *testing.T) {
	for host, want := range map[string]string{
		"gcos": "gcos:23", "GCOS.example.com : 7323": "gcos.example.com:7323", "192.0.2.7:023": "192.0.2.7:23",
		"::1": "[::1]:23", "[::1]": "[::1]:23", "[2001:db8::7]:992": "[2001:db8::7]:992", "fe80::1%eth0": "[fe80::1%eth0]:23",
	} {
		if p := withHost(t, "host="+host); p.Address() != want {
			t.Errorf("%q gives %s, want %s", host, p.Address(), want)
		}
	}
	if p := withHost(t, "tls=true"); p.Address() != "h:992" {
		t.Errorf("with TLS the address is %s", p.Address())
	}
}

func TestValuesAreReadAsPeopleWriteThem(t *testing.T) {
	for setting, want := range map[string]string{
		"connect_timeout=5": "5s", "connect_timeout=1.5": "1.5s", "keep_alive=120 S": "2m", "printer.keep_time=1.5d": "36h",
		"printer.idle_time=": "5s", "unlock=Never_Lock": "never-lock", "blink_blank=no": "false", "colour=Gray": "grey",
		"theme=color": "colour", "charset=Latin1": "iso-8859-1", "field_bits.numeric=16": "0x10", "model=": "VIP7804", "printer.queue=Laser\u00a02": "Laser 2",
		"keys.F3.fc1=0x41": "A", "keys.f3.fc1=7": "7", "keys.f3.fc2= ": `\x20`, `field_separator=\e|\\`: `\x1b|\\`,
		"field_separator=": "", "row_separator=\r\n": `\r\n`, "transmit_suffix=é": `\xe9`, `keys.f1.text=é\r`: `é\r`,
		"pin=" + strings.Repeat("AB:", 31) + "AB": strings.Repeat("ab", 32),
	} {
		key, _, _ := strings.Cut(setting, "=")
		if p := withHost(t, setting); p.Get(key) != want {
			t.Errorf("%q gives %q, want %q", setting, p.Get(key), want)
		}
	}
}

func TestWrongValueIsExplainedAndChangesNothing(t *testing.T) {
	for setting, want := range map[string]string{
		"host=": "required", "host=a b": "not a host", "host=telnet://h": "not a host", "host=h:0": "not a port", "host=h:": "not a port",
		"host=-h": "not a host", "port=-1": "not a port", "mailbox=ABCDEFGHIJKLM": "at most 12", "mailbox=A,B C": "without @ or spaces",
		"mailbox=A B": "spaces", "mailbox=É": "ASCII", "mailbox=A\x01": "ASCII", "tls=maybe": "neither", "wrap=soon": "late, immediate",
		"connect_timeout=0": "longer", "keep_alive=-1s": "not a time", "printer.keep_time=999999d": "not a time", "rows=0": "from 2",
		`field_separator=\q`: "escape", `field_separator=\x1`: "escape", "field_separator=€": "not one byte", "pin=abcd": "64",
		"keys.f1.fc1=AB": "function code", `keys.f1.fc1=\t`: "function code", "field_bits.numeric=256": "0 to 255",
		"macro=../x": "cannot be a name", "printer.file_name=../{date}": "folder", "terminal_type=é": "ASCII", "control_character=ab": "one character",
	} {
		p := withHost(t)
		key, value, _ := strings.Cut(setting, "=")
		wantError(t, p.Set(key, value), want)
		wantProfile(t, withHost(t), p, nil)
	}
}

func TestEveryByteSurvivesTheEditorAndASave(t *testing.T) {
	p := withHost(t)
	p.Terminal.FieldSeparator = ""
	for b := range 256 {
		p.Terminal.FieldSeparator += string([]byte{byte(b)})
	}
	wantProfile(t, p, withHost(t, "field_separator="+p.Get("field_separator")), nil)

	saved, err := p.TOML()
	if err != nil {
		t.Fatal(err)
	}
	read, err := parse(string(saved), ".")
	wantProfile(t, p, read, err)

	var file struct {
		Separator string `toml:"field_separator"`
	}
	if err := toml.Unmarshal(saved, &file); err != nil || len([]rune(file.Separator)) != 256 {
		t.Errorf("a strict TOML reader gets %q, %v", file.Separator, err)
	}
}

func TestSettingEachKeyToItsOwnValueChangesNothing(t *testing.T) {
	full, err := ReadFile("testdata/version1.toml")
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []Profile{full, withHost(t)} {
		got := New()
		got.Name = want.Name
		for _, key := range Keys() {
			if err := got.Set(key.Name, want.Get(key.Name)); err != nil {
				t.Errorf("%s: %v", key.Name, err)
			}
		}
		wantProfile(t, want, got, nil)
	}
}

func TestProgrammingAKeyLeavesCopiesAlone(t *testing.T) {
	original := withHost(t, "keys.f1.text=old")
	edited := original
	if err := edited.Set("keys.f1.text", ""); err != nil || len(edited.Terminal.Keys) != 0 || original.Get("keys.f1.text") != "old" {
		t.Errorf("edited %v, original %v, error %v", edited.Terminal.Keys, original.Terminal.Keys, err)
	}
}

func TestValidateFindsFieldsSetByAProgram(t *testing.T) {
	p := withHost(t)
	p.Terminal.Unlock = "sometimes"
	wantError(t, p.Validate(), "unlock", "go-ahead")
}

func TestOnlyWhatDiffersFromTheDefaultsIsWritten(t *testing.T) {
	p := withHost(t, "model=VIP7804", "mailbox=desk12")
	if got, err := p.TOML(); err != nil || string(got) != "version = 1\nhost = \"h\"\nmailbox = \"DESK12\"\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDescriptionFillsInDefaultsAndIsItselfAProfile(t *testing.T) {
	p := withHost(t)
	got, err := parse(p.Describe(), ".")
	wantProfile(t, withHost(t, "port=23", "charset=iso-8859-1"), got, err)
	if text := p.Describe(); !strings.Contains(text, `model = "VIP7804"`) || strings.Contains(text, "field_bits") {
		t.Errorf("a 7800 is described as:\n%s", text)
	}
}

func TestEverySettingThatAModelObeysIsAKey(t *testing.T) {
	for _, model := range models.All() {
		p := withHost(t, "model="+model.Name)
		if err := p.Validate(); err != nil {
			t.Errorf("%s: %v", model.Name, err)
		}
		for _, name := range model.Keys {
			if !slices.ContainsFunc(Keys(), func(k Key) bool { return strings.HasPrefix(k.Name+".", name+".") && k.Applies(&p) }) {
				t.Errorf("%s obeys %s, which is not a key", model.Name, name)
			}
		}
	}
}

func TestManualGivesEveryKeyWithItsDefaultAndChoices(t *testing.T) {
	manual, defaults := contents(t, "../docs/profiles.md"), New()
	for _, key := range Keys() {
		if key.FunctionKey.Function() > 1 {
			continue
		}
		_, rest, found := strings.Cut(manual, "\n| `"+key.Name+"` |")
		row, _, _ := strings.Cut(rest, "\n")
		values := []string{defaults.Get(key.Name)}
		if key.Name != "model" && !strings.HasSuffix(key.Name, "charset") {
			values = append(values, key.Choices(&defaults)...)
		}
		for _, value := range values {
			if !found || value != "" && !strings.Contains(row, "`"+value+"`") {
				t.Errorf("docs/profiles.md has no row for %s that gives %q", key.Name, value)
			}
		}
	}
}
