package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"vipterm/app"
	"vipterm/internal/script"
	"vipterm/internal/textfile"
	"vipterm/printer"
)

// console puts answers on standard output and remarks on standard error.
type console struct {
	out      io.Writer
	writeErr error

	mu  sync.Mutex
	log io.Writer
}

func (c *console) answer(answer script.Answer) {
	if c.writeErr == nil {
		_, c.writeErr = c.out.Write(answer.JSON())
	}
}

func (c *console) failure() error {
	if c.writeErr != nil {
		return fmt.Errorf("cannot write the answers: %w", c.writeErr)
	}
	return nil
}

func (c *console) say(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	_, _ = fmt.Fprintln(c.log, "vipctl:", text) // there is nowhere left to complain
}

func (c *console) notice(notice app.Notice) {
	switch {
	case notice.Kind == app.JobEnded && notice.Job.State == printer.Failed:
		c.say(describeJob(notice.Job))
	case notice.Kind == app.Warning, notice.Kind == app.CopyRefused:
		c.say(notice.Err.Error())
	}
}

// runInteractive answers each line of stdin, whatever became of the last.
func runInteractive(ctx context.Context, runner *script.Runner, stdin io.Reader, console *console) error {
	var busy sync.Mutex // held but for while the reader waits for a line, the only place where it may be abandoned
	done := make(chan error, 1)
	go func() {
		lines := bufio.NewReaderSize(stdin, textfile.Limit+len("\r\n"))
		for {
			line, err := readLine(lines)
			busy.Lock()
			if errors.Is(err, bufio.ErrBufferFull) {
				console.answer(script.Failure(errors.New("the line is longer than the limit of 1 MiB; split it into several actions")))
			} else if answer, answered := runner.Do(ctx, line); answered {
				console.answer(answer)
			}
			if runner.HasQuit() || err != nil && !errors.Is(err, bufio.ErrBufferFull) {
				done <- endOfInput(ctx, runner, console, err)
				busy.Unlock()
				return
			}
			busy.Unlock()
		}
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		busy.Lock()
		return ctx.Err()
	}
}

func endOfInput(ctx context.Context, runner *script.Runner, console *console, readErr error) error {
	if runner.HasQuit() {
		return nil
	}
	if err := runner.Drain(ctx); err != nil {
		console.say(err.Error())
	}
	if errors.Is(readErr, io.EOF) {
		return nil
	}
	return fmt.Errorf("cannot read the actions: %w", readErr)
}

// readLine skips a line that does not fit the buffer, and returns bufio.ErrBufferFull for it.
func readLine(lines *bufio.Reader) (string, error) {
	line, err := lines.ReadSlice('\n')
	if !errors.Is(err, bufio.ErrBufferFull) {
		return string(line), err
	}
	for errors.Is(err, bufio.ErrBufferFull) {
		_, err = lines.ReadSlice('\n')
	}
	return "", bufio.ErrBufferFull
}
