package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"vipterm/internal/script"
	"vipterm/internal/spreadsheet"
)

// rowOutcome is a value of the results file's outcome column.
type rowOutcome string

const (
	rowDone    rowOutcome = "done"
	rowFailed  rowOutcome = "failed"
	rowNotRun  rowOutcome = "not run" // The run stopped before it.
	rowSkipped rowOutcome = "skipped" // It lies before --from-row.
)

const byteOrderMark = "\uFEFF"

// results writes the file of --results, a line as each row ends, so that a killed
// run leaves the rows that it finished. A nil one ignores every call.
type results struct {
	path      string
	separator rune
	readings  []string     // These name the columns after row, outcome and error.
	skipped   []script.Row // These lie before --from-row.
	pending   []script.Row // These have no line yet.

	file *os.File
	err  error // It is the first failure to write.
}

func newResults(path string, table *script.Table, firstRow int, readings []string) *results {
	r := &results{path: path, separator: ',', readings: readings, skipped: table.Rows[:firstRow], pending: table.Rows[firstRow:]}
	if table.Separator == ';' {
		r.separator = ';' // The spreadsheet that saved the batch expects the same.
	}
	return r
}

func (r *results) header() []string {
	return append([]string{"row", "outcome", "error"}, r.readings...)
}

// create starts the file. A resumed batch keeps the lines that the file has for the rows before it.
func (r *results) create() error {
	if r == nil {
		return nil
	}
	earlier, err := r.earlierLines()
	if err != nil {
		return err
	}
	r.file, err = os.Create(r.path)
	if err != nil {
		return r.explain(err)
	}
	_, r.err = r.file.WriteString(byteOrderMark) // Without it, Excel does not read UTF-8.
	r.writeLine(r.header())
	for _, row := range r.skipped {
		if line, found := earlier[strconv.Itoa(row.Number)]; found {
			r.writeLine(line)
		} else {
			r.writeRow(row, rowSkipped, "", nil)
		}
	}
	if r.err != nil {
		return r.close()
	}
	return nil
}

// earlierLines returns the lines of an earlier run by their row number, if this run resumes it.
func (r *results) earlierLines() (map[string][]string, error) {
	if len(r.skipped) == 0 {
		return nil, nil
	}
	data, err := os.ReadFile(r.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, r.explain(err)
	}
	if len(data) == 0 {
		return nil, nil
	}
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(data), byteOrderMark)))
	reader.Comma = r.separator
	lines, err := reader.ReadAll()
	sameName := func(written, name string) bool { return written == spreadsheet.Defuse(name) }
	if err != nil || len(lines) == 0 || !slices.EqualFunc(lines[0], r.header(), sameName) {
		return nil, fmt.Errorf("%s does not hold the results of this script, so they cannot be continued; choose another file for --results", r.path)
	}
	byRow := map[string][]string{}
	for _, line := range lines[1:] {
		byRow[line[0]] = line
	}
	return byRow, nil
}

// add records how the next row ended, and reports whether the line could be written.
func (r *results) add(rowErr error, readings map[string]string) bool {
	if r == nil {
		return true
	}
	if rowErr != nil {
		r.writeRow(r.pending[0], rowFailed, rowErr.Error(), readings)
	} else {
		r.writeRow(r.pending[0], rowDone, "", readings)
	}
	r.pending = r.pending[1:]
	return r.err == nil
}

// close lists the rows that were not reached, and returns the first failure to write.
func (r *results) close() error {
	if r == nil {
		return nil
	}
	for _, row := range r.pending {
		r.writeRow(row, rowNotRun, "", nil)
	}
	if err := cmp.Or(r.err, r.file.Close()); err != nil {
		return r.explain(err)
	}
	return nil
}

func (r *results) explain(err error) error {
	return fmt.Errorf("cannot write the results: %w; close the file if a spreadsheet has it open, or choose another", err)
}

func (r *results) writeRow(row script.Row, outcome rowOutcome, reason string, readings map[string]string) {
	cells := []string{strconv.Itoa(row.Number), string(outcome), reason}
	for _, name := range r.readings {
		cells = append(cells, readings[name])
	}
	r.writeLine(cells)
}

func (r *results) writeLine(cells []string) {
	if r.err == nil {
		_, r.err = r.file.WriteString(spreadsheet.Line(cells, r.separator) + "\r\n")
	}
}
