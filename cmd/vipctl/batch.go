package main

import (
	"context"
	"fmt"
	"slices"

	"vipterm/internal/script"
	"vipterm/internal/textfile"
)

// batch is a script and the rows to run it on.
type batch struct {
	file               string
	rows               []script.Row
	scriptFile, script string
}

func readBatch(file string, fromRow int, scriptFile, text string) (*batch, error) {
	used, prompts, err := script.Columns(text)
	if err != nil {
		return nil, inFile(scriptFile, err)
	}
	table, err := textfile.Read(file)
	if err != nil {
		return nil, err
	}
	rows, err := script.ReadRows(table, used, prompts)
	if err != nil {
		return nil, inFile(file, err)
	}
	first := slices.IndexFunc(rows, func(row script.Row) bool { return row.Number >= fromRow })
	if first < 0 {
		return nil, fmt.Errorf("%s ends at row %d; give a smaller --from-row", file, rows[len(rows)-1].Number)
	}
	return &batch{file: file, rows: rows[first:], scriptFile: scriptFile, script: text}, nil
}

func (b *batch) run(ctx context.Context, runner *script.Runner, console *console) error {
	for _, row := range b.rows {
		if err := runner.RunRow(ctx, b.script, row, console.answer); err != nil {
			return fmt.Errorf("%s: row %d failed at %w. The rows before it are done. Check whether the host took this one, then resume with --from-row %d",
				b.file, row.Number, inFile(b.scriptFile, err), row.Number)
		}
	}
	console.say(fmt.Sprintf("%s: all rows are done (%d)", b.file, len(b.rows)))
	return nil
}
