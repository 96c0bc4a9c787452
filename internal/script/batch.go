package script

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// reference is ${COLUMN}, or $${ for a literal ${.
var reference = regexp.MustCompile(`\$\$\{|\$\{[^{}]*\}`)

// Row is one row of a batch.
type Row struct {
	Number int // as a spreadsheet shows it
	values map[string]string
}

func columnKey(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFC.String(name)), " "))
}

func (row *Row) lookup(column string) (string, bool) {
	if row == nil {
		return "", false
	}
	value, found := row.values[columnKey(column)]
	return value, found
}

// expand puts in the row's values, which stay text. Outside a batch there are no variables.
func (row *Row) expand(text string) (expanded string, err error) {
	if row == nil {
		return text, nil
	}
	expanded = reference.ReplaceAllStringFunc(text, func(match string) string {
		if match == "$${" {
			return "${"
		}
		column := match[2 : len(match)-1]
		value, found := row.lookup(column)
		switch {
		case !found:
			err = cmp.Or(err, fmt.Errorf("there is no column %q", column))
		case strings.ContainsAny(value, "\t\n"):
			err = cmp.Or(err, fmt.Errorf("the cell in column %q holds a tab or a line break, which would leave the field; remove it", column))
		}
		return value
	})
	return expanded, err
}

// Columns returns the columns that a script uses, and the labels of its prompts,
// which columns may answer. It fails if a line is not a valid action.
func Columns(script string) (used, prompts []string, err error) {
	number := 0
	for line := range strings.Lines(script) {
		number++
		if _, err := new(Runner).parse(line); err != nil {
			return nil, nil, fmt.Errorf("line %d: %w", number, err)
		}
		args := &arguments{rest: line, expand: (*Row)(nil).expand}
		action := args.keyword()
		quote := strings.IndexByte(args.rest, '"')
		if strings.HasPrefix(action, "#") || quote < 0 {
			continue
		}
		args.rest = args.rest[quote:]
		text := args.text()
		if action == "prompt" {
			prompts = append(prompts, text)
		}
		for _, match := range reference.FindAllString(text, -1) {
			if match != "$${" && !slices.Contains(used, match[2:len(match)-1]) {
				used = append(used, match[2:len(match)-1])
			}
		}
	}
	return used, prompts, nil
}

// RunRow runs a script with a row's variables, and waits until the host has
// taken all that it typed, so that a failure belongs to this row.
func (r *Runner) RunRow(ctx context.Context, script string, row Row, report func(Answer)) error {
	r.row, r.quit = &row, false
	defer func() { r.row = nil }()
	// A bad cell must stop the row before half a form is filled in.
	for line := range strings.Lines(script) {
		if _, err := r.parse(line); err != nil {
			return err
		}
	}
	if err := r.Run(ctx, script, report); err != nil {
		return err
	}
	return r.Drain(ctx)
}
