package tr

import (
	"errors"
	"os"
	"runtime"
	"testing"

	"vipterm/internal/phrase"
)

func TestMain(m *testing.M) {
	if runtime.GOOS != "linux" {
		return // elsewhere the locale is not in the environment
	}
	os.Setenv("LC_ALL", "fr_FR.UTF-8")
	os.Setenv("LANGUAGE", "")
	m.Run()
}

func TestFrenchCountsZeroAsSingular(t *testing.T) {
	for count, want := range []string{"0 page", "1 page", "2 pages"} {
		if got := N("%d page", "%d pages", count); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestErrorsAreTranslatedSentences(t *testing.T) {
	for want, err := range map[string]error{
		"Le fichier /tmp/100%s n’existe pas.": phrase.Errorf("there is no file %s", "/tmp/100%s"),
		"Impossible de lancer l’hôte de démonstration\u00a0: le fichier a n’existe pas.": phrase.Errorf(
			"cannot start the demo host: %w", phrase.Errorf("there is no file %s", "a")),
		"gcos.example.com is down.": errors.New("gcos.example.com is down"),
		"Did you mean host?":        errors.New("did you mean host?"),
	} {
		if got := Error(err); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
