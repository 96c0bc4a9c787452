package main

import (
	"bufio"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"

	"golang.org/x/term"
)

// prompter answers a script's prompts from the environment, or else asks at the terminal.
type prompter struct {
	secrets map[string]string // hidden answers, where they are asked for only once
}

func newPrompter(askSecretsOnce bool) *prompter {
	if askSecretsOnce {
		return &prompter{secrets: map[string]string{}}
	}
	return &prompter{}
}

var notAlphanumeric = regexp.MustCompile(`[^A-Z0-9]+`)

func (p *prompter) ask(label string, hidden bool) (string, error) {
	variable := "VIPTERM_" + strings.Trim(notAlphanumeric.ReplaceAllString(strings.ToUpper(label), "_"), "_")
	if value, set := os.LookupEnv(variable); set {
		return value, nil
	}
	if value, known := p.secrets[label]; known && hidden {
		return value, nil
	}
	value, err := askTerminal(label, hidden)
	if err != nil {
		return "", fmt.Errorf("cannot ask for %q without a terminal; put the value in the environment variable %s", label, variable)
	}
	if hidden && p.secrets != nil {
		p.secrets[label] = value
	}
	return value, nil
}

// askTerminal leaves standard input alone, since it may carry the actions.
func askTerminal(label string, hidden bool) (string, error) {
	device := "/dev/tty"
	if runtime.GOOS == "windows" {
		device = "CONIN$"
	}
	tty, err := os.OpenFile(device, os.O_RDWR, 0)
	if err != nil {
		return "", err
	}
	defer func() { _ = tty.Close() }() // only read
	_, _ = fmt.Fprintf(os.Stderr, "%s: ", label)
	if !hidden {
		line, err := bufio.NewReader(tty).ReadString('\n')
		return strings.TrimRight(line, "\r\n"), err
	}
	secret, err := term.ReadPassword(int(tty.Fd()))
	_, _ = fmt.Fprintln(os.Stderr)
	return string(secret), err
}
