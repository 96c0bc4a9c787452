package script

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// headerSearch is how many rows of titles and notes may stand above the header.
const headerSearch = 20

var totalLabel = regexp.MustCompile(`(?i)^((grand )?totals?|total général|totaux|sum|somme) ?:?$`)

type record struct {
	number int
	cells  []string
}

// ReadRows reads CSV as spreadsheets save it. The header is the first row that
// has every used column; the separator is the one with which there is such a row.
func ReadRows(text string, used, optional []string) ([]Row, error) {
	separators := []rune{',', ';', '\t', '|'}
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.EqualFold(first[:4], "sep=") {
		separators, text = []rune{rune(first[4])}, rest // Excel's hint, which it does not show as a row
	}
	var best []record
	var bestErr error
	bestScore := 0
	for _, separator := range separators {
		records, err := readRecords(text, separator)
		for i, r := range records[:min(len(records), headerSearch)] {
			if score := headerScore(r.cells, used, optional); score > bestScore && (i == 0 || score > len(r.cells)) {
				best, bestErr, bestScore = records[i:], err, score
			}
		}
	}
	switch {
	case best == nil:
		return nil, noHeader(text, used)
	case bestErr != nil:
		return nil, bestErr
	default:
		return toRows(best[0], best[1:], slices.Concat(used, optional))
	}
}

// headerScore is 0 for a row that lacks a used column. Named columns count for more than width.
func headerScore(cells, used, optional []string) int {
	const perName = 1 << 20
	score := len(cells)
	for i, name := range slices.Concat(used, optional) {
		if slices.ContainsFunc(cells, func(cell string) bool { return columnKey(cell) == columnKey(name) }) {
			score += perName
		} else if i < len(used) {
			return 0
		}
	}
	return score
}

func noHeader(text string, used []string) error {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if first == "" {
		return errors.New("the file is empty; it needs a header row and a row for each run")
	}
	return fmt.Errorf("no row has all the columns that the script uses (%s); the first row is %.100q. Correct the header or the script", strings.Join(used, ", "), first)
}

// readRecords returns the rows that are not empty, as far as they can be read.
func readRecords(text string, separator rune) ([]record, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	var records []record
	extraLines := 0 // line breaks inside cells start no new row
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return records, nil
		} else if err != nil {
			return records, fmt.Errorf("%w; save the file again as CSV", err)
		}
		line, _ := reader.FieldPos(0)
		number := line - extraLines
		for i, cell := range cells {
			extraLines += strings.Count(cell, "\n")
			cells[i] = strings.TrimSpace(cell)
			if strings.Contains(cell, "\n") && strings.Count(text, `"`)%2 == 1 {
				return records, fmt.Errorf("row %d has a quote that is never closed; close it, or save the file again as CSV", number)
			}
		}
		if slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
			records = append(records, record{number, cells})
		}
	}
}

func toRows(header record, records []record, wanted []string) ([]Row, error) {
	for header.cells[len(header.cells)-1] == "" {
		header.cells = header.cells[:len(header.cells)-1]
	}
	keys := make([]string, len(header.cells))
	for i, name := range header.cells {
		keys[i] = columnKey(name)
		if slices.Contains(keys[:i], keys[i]) && slices.ContainsFunc(wanted, func(w string) bool { return columnKey(w) == keys[i] }) {
			return nil, fmt.Errorf("row %d names the column %q twice; rename one", header.number, name)
		}
	}
	var rows []Row
	for _, r := range records {
		if len(r.cells) < len(keys) || strings.Join(r.cells[len(keys):], "") != "" {
			return nil, fmt.Errorf("row %d has %d cells and the header has %d; put quotes round a value that holds the separator, and remove totals and notes", r.number, len(r.cells), len(keys))
		}
		if slices.Equal(r.cells[:len(keys)], header.cells) {
			continue // the header again, from joined files or page titles
		}
		if r.number == records[len(records)-1].number && totalLabel.MatchString(r.cells[0]) {
			return nil, fmt.Errorf("row %d, %q, looks like a row of totals; remove it or, if it is data, move it up", r.number, r.cells[0])
		}
		row := Row{Number: r.number, values: make(map[string]string, len(keys))}
		for i, key := range keys {
			row.values[key] = r.cells[i]
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return nil, errors.New("there is no row below the header; add a row for each run")
	}
	return rows, nil
}
