package printer

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"vipterm/internal/filename"
	"vipterm/internal/phrase"
)

// maxStem leaves room for the suffixes within the usual limit of 255 bytes.
const maxStem = 200

var nameField = regexp.MustCompile(`\{(?:profile|kind|date|time|id)\}`)

// CheckFileName returns why a template is no good for [Settings.FileName], or nil.
func CheckFileName(template string) error {
	switch rest := nameField.ReplaceAllString(template, "x"); {
	case strings.TrimSpace(rest) == "":
		return phrase.Errorf("a file name is needed, such as %s", DefaultSettings().FileName)
	case strings.ContainsAny(rest, "{}"):
		return phrase.Errorf("the file name has an unknown field; use {profile}, {kind}, {date}, {time} or {id}")
	case strings.ContainsAny(rest, filename.Forbidden) || filename.Printable(rest) != rest:
		return phrase.Errorf("a file name cannot hold a folder or any of %s", filename.Forbidden)
	default:
		return nil
	}
}

// fileStem fills in the template. Whatever it and the profile's name hold, the
// result is one plain name on every system.
func (t *ticket) fileStem(id string) string {
	stem := strings.NewReplacer(
		"{profile}", cmp.Or(t.Profile, "vipterm"), "{kind}", string(t.Kind), "{id}", id,
		"{date}", t.Started.Format("2006-01-02"), "{time}", t.Started.Format("150405"),
	).Replace(cmp.Or(t.Setup.FileName, DefaultSettings().FileName))
	return cmp.Or(filename.Safe(withoutPDF(stem), maxStem), string(t.Kind))
}

func withoutPDF(name string) string {
	if cut := len(name) - len(".pdf"); cut >= 0 && strings.EqualFold(name[cut:], ".pdf") {
		return name[:cut]
	}
	return name
}

// volumeName returns the name of a volume, given that of the first.
func volumeName(first string, volume int) string {
	if volume == 1 {
		return first
	}
	return withoutPDF(first) + "-vol" + strconv.Itoa(volume) + ".pdf"
}
