package profiles

import (
	"maps"
	"strings"
	"testing"

	"vipterm/emulator"
)

func TestAKeyGivenItsOldDefaultKeepsItsMeaning(t *testing.T) {
	for text, want := range map[string]emulator.FieldEndRule{
		"":                           "",
		`field_separator = "\t"`:     emulator.FieldSeparators,
		"field_separator = 9":        emulator.FieldSeparators,
		"trailing_separator = false": emulator.FieldSeparators,
		"trailing_separator = ''":    "",
		"field_ends = 'auto'\ntrailing_separator = false":        "",
		"trailing_separator = false\nfield_ends = 'terminators'": emulator.FieldTerminators,
	} {
		p, err := parse("version = 1\nhost = 'h'\n"+text, ".")
		saved, _ := p.TOML()
		again, _ := parse(string(saved), ".")
		if err != nil || p.Terminal.FieldEnds != want || again.Terminal.FieldEnds != want {
			t.Errorf("%q gives %q, and %q once saved (%v); want %q", text, p.Terminal.FieldEnds, again.Terminal.FieldEnds, err, want)
		}
	}
	if p := withHost(t, "field_bits.numeric=0"); p.Terminal.NumericFields != emulator.Off {
		t.Errorf("numeric fields are %q", p.Terminal.NumericFields)
	}
}

func TestDescribedProfileLeavesTheModelItsChoices(t *testing.T) {
	p := withHost(t, "model=DKU7211")
	again, err := parse(p.Describe(), ".")
	if err != nil || again.Terminal.FieldEnds != "" || again.Terminal.NumericFields != "" {
		t.Errorf("got %+v, %v", again.Terminal, err)
	}
}

func TestOwnCharacters(t *testing.T) {
	p, err := parse("host = 'h'\nmodel = 'DKU7105'\ncharacters = ['€ = 1b 45 24', 'U+00A3=0x23', '==A4', 'u+2c=B8']\nkeys.f1.text = '€'", ".")
	want := map[rune]string{'€': "\x1bE$", '£': "#", '=': "\xa4", ',': "\xb8"}
	saved, _ := p.TOML()
	again, _ := parse(string(saved), ".")
	if err != nil || !maps.Equal(p.Terminal.Characters, want) || !maps.Equal(again.Terminal.Characters, want) {
		t.Errorf("got %q (%v), saved as %s", p.Terminal.Characters, err, saved)
	}
}

func TestWrongSettingsOfTheBullModelsAreExplained(t *testing.T) {
	for text, want := range map[string]string{
		"characters = '€'":                         "not a character with its bytes",
		"characters = 'EUR=A4'":                    "not a character with its bytes",
		"characters = '€=0D'":                      "not a control code",
		"characters = '€=1B 45 42'":                "G2 code",
		"characters = '€=A4, £=A4'":                "give each once",
		"characters = '€=1B 45 24'":                "VIP7804 has no SS2",
		"charset = 'ss2'":                          "cannot use ss2",
		"fill_character = '€'":                     "has no '€'",
		"keys.f1.type = true":                      "nothing to type",
		`keys.f1 = {type = true, text = "\u001b"}`: "cannot be typed",
		"model = 'dku9107'":                        "DKU7105 with the character set iso-8859-1",
		"model = 'HDS5'":                           "choose the model HDS7",
		"ssh = 'anne:sesame@gateway'":              "holds no password",
		"ssh_password = 'x'":                       "holds no password",
		"ssh_command = 'nc'":                       "no command to run",
		"ssh = '-oProxyCommand=nc@gateway'":        "without a command",
		"ssh = 'anne@gateway nc host 23'":          "without a command",
		"ssh = 'gateway'":                          "USER@HOST",
		"ssh_key = 'id'":                           "without an SSH server",
		"ssh = 'a@g'\nssh_pin = 'MD5:12:34'":       "not an SSH fingerprint",
		"tls_rsa_key_exchange = true":              "turn TLS on",
		"fallback = ['a', 'b:0']":                  "not a port",
	} {
		if _, err := parse("host = 'h'\n"+text, "."); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "sesame") {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestBareDigitsAreAnENQAnswer(t *testing.T) {
	if p, err := parse("host = 'h'\nenq_answer = 7801", "."); err != nil || p.Terminal.ENQAnswer != "7801" {
		t.Errorf("got %q, %v", p.Terminal.ENQAnswer, err)
	}
}

func TestAddressesOfFallbackAndSSH(t *testing.T) {
	p := withHost(t, "port=7323", "fallback=B, [::1]:24, h, ::1", `ssh=CORP\anne@[::1]:2222`)
	if got := strings.Join(p.Addresses(), " "); got != "h:7323 b:7323 [::1]:24 [::1]:7323" {
		t.Errorf("the addresses are %s", got)
	}
	if user, address := p.SSHServer(); user != `CORP\anne` || address != "[::1]:2222" {
		t.Errorf("the SSH server is %s at %s", user, address)
	}
}
