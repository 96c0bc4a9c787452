package printer

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"vipterm/internal/filename"
	"vipterm/internal/phrase"
)

const (
	// maxStem leaves room for the suffixes within the usual limit of 255 bytes.
	maxStem = 200
	// maxMatch keeps a long value from pushing the rest of a template out of the name.
	maxMatch   = 100
	matchField = "{match}"
)

var (
	nameField = regexp.MustCompile(`\{(?:profile|kind|date|time|id|match)\}`)
	// laterVolume matches what volumeName returns for any volume but the first.
	laterVolume = regexp.MustCompile(`^(.*)-vol[0-9]+\.pdf$`)
)

// CheckFileName returns why a template is no good for [Settings.FileName], or nil.
func CheckFileName(template string) error {
	switch rest := nameField.ReplaceAllString(template, "x"); {
	case strings.TrimSpace(rest) == "":
		return phrase.Errorf("a file name is needed, such as %s", DefaultSettings().FileName)
	case strings.ContainsAny(rest, "{}"):
		return phrase.Errorf("the file name has an unknown field; use {profile}, {kind}, {date}, {time}, {id} or {match}")
	case strings.ContainsAny(rest, filename.Forbidden) || filename.Printable(rest) != rest:
		return phrase.Errorf("a file name cannot hold a folder or any of %s", filename.Forbidden)
	default:
		return nil
	}
}

// CheckSplit returns why a pattern is no good for [Settings.Split], or nil.
func CheckSplit(pattern string) error {
	_, err := compileSplit(pattern)
	return err
}

// compileSplit returns nil for an empty pattern. In the result, ^ and $ match at each line of a page.
func compileSplit(pattern string) (*regexp.Regexp, error) {
	if pattern == "" {
		return nil, nil
	}
	// The pattern is first compiled as it was written, so that an error quotes only that.
	written, err := regexp.Compile(pattern)
	switch {
	case err != nil:
		return nil, phrase.Errorf("the pattern is not a regular expression: %w", err)
	case written.NumSubexp() == 0:
		return nil, phrase.Errorf("the pattern needs parentheses around the value that names a PDF, as in %s", `Invoice (\d+)`)
	default:
		return regexp.Compile("(?m)" + pattern)
	}
}

// fileStem fills in the template. Whatever it, the profile's name and the part's
// value hold, the result is one plain name on every system.
func (t *ticket) fileStem(id, match string) string {
	template := cmp.Or(t.Settings.FileName, DefaultSettings().FileName)
	if t.Settings.Split != "" {
		template = withMatchField(template)
	}
	stem := strings.NewReplacer(
		"{profile}", cmp.Or(t.Profile, "vipterm"), "{kind}", string(t.Kind), "{id}", id, matchField, safeMatch(match),
		"{date}", t.Started.Format("2006-01-02"), "{time}", t.Started.Format("150405"),
	).Replace(template)
	return cmp.Or(filename.Safe(withoutPDF(stem), maxStem), string(t.Kind))
}

// withMatchField makes sure that the parts of a job can be told apart by name. It drops the extension.
func withMatchField(template string) string {
	if strings.Contains(template, matchField) {
		return withoutPDF(template)
	}
	return withoutPDF(template) + "-" + matchField
}

func safeMatch(match string) string { return filename.Safe(match, maxMatch) }

func withoutPDF(name string) string {
	if cut := len(name) - len(".pdf"); cut >= 0 && strings.EqualFold(name[cut:], ".pdf") {
		return name[:cut]
	}
	return name
}

// volumeName returns the name of a later volume, given that of the first.
func volumeName(first string, volume int) string {
	return withoutPDF(first) + "-vol" + strconv.Itoa(volume) + ".pdf"
}

// numberedName returns the nth name to try in place of one that is taken.
func numberedName(name string, n int) string {
	if n == 1 {
		return name
	}
	return withoutPDF(name) + "-" + strconv.Itoa(n) + ".pdf"
}
