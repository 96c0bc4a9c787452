//go:build cgo

package native

/*
#include <string.h>

extern char **environ;

enum { locale_variables = 4 };
static const char *const emptied[locale_variables] = {"LANGUAGE=", "LC_ALL=", "LC_MESSAGES=", "LANG="};
static const char *hidden[locale_variables];

// hide_locale runs before the Go runtime copies the environment.
__attribute__((constructor)) static void hide_locale(void) {
	for (char **entry = environ; *entry != NULL; entry++) {
		for (int i = 0; i < locale_variables; i++) {
			if (strncmp(*entry, emptied[i], strlen(emptied[i])) == 0) {
				hidden[i] = *entry;
				*entry = (char *)emptied[i];
			}
		}
	}
}

static const char *hidden_variable(int i) { return hidden[i]; }
*/
import "C"

import (
	"os"
	"strings"

	"github.com/jeandeaual/go-locale"
	"golang.org/x/text/language"

	_ "fyne.io/fyne/v2/lang" // It must be initialised while the locale is hidden.
)

// Fyne prints an error for a locale that names no language, such as C.UTF-8 or
// fr_FR@euro. It first does so while its package is initialised, before any Go
// code of ours can run. So the C code above hides the locale until this point.
func init() {
	for i := range C.int(C.locale_variables) {
		if name, value, found := strings.Cut(C.GoString(C.hidden_variable(i)), "="); found {
			_ = os.Setenv(name, value) // It fails only for a bad name.
		}
	}
	names, _ := locale.GetLocales() // It never fails on Linux.
	if languages, corrected := correctLanguages(names); corrected {
		_ = os.Setenv("LANGUAGE", languages) // It takes precedence, and leaves the character set alone.
	}
}

// correctLanguages returns a value for LANGUAGE that Fyne can read, and whether
// any of the names needed correcting. English replaces what names no language.
func correctLanguages(names []string) (languages string, corrected bool) {
	var readable []string
	for _, name := range names {
		bare, _, _ := strings.Cut(name, "@")
		if _, err := language.Parse(bare); err != nil {
			bare = "en"
		}
		corrected = corrected || bare != name
		readable = append(readable, strings.ReplaceAll(bare, "-", "_"))
	}
	return strings.Join(readable, ":"), corrected
}
