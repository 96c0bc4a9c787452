//go:build !windows

package system

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"

	"vipterm/internal/phrase"
	"vipterm/printer/internal/pdf"
)

const commandTime = 5 * time.Minute

// Queues returns the names of the system's printers.
func Queues(ctx context.Context) ([]string, error) {
	names, err := run(ctx, "lpstat", "-e")
	return strings.Fields(names), err
}

// ToQueue prints the pages on a queue, or on the default one: one CUPS job for each volume.
func (h Handover) ToQueue(ctx context.Context, queue string) error {
	shelf := h.lp(ctx, queue)
	defer shelf.clear()
	return h.Job.WritePDF(ctx, pdf.Info{Title: h.Title, Created: time.Now()}, shelf)
}

// ToRawQueue passes the raw bytes through a queue.
func (h Handover) ToRawQueue(ctx context.Context, queue string) error {
	shelf := h.lp(ctx, queue, "-o", "raw")
	defer shelf.clear()
	file, err := shelf.Begin(1)
	if err != nil {
		return err
	}
	if err := h.Job.WriteRaw(ctx, file); err != nil {
		return err
	}
	return shelf.End()
}

// lpShelf gives lp whole files only, so that it can never print part of one.
type lpShelf struct {
	path   string
	file   *os.File
	submit func() error
}

func (h Handover) lp(ctx context.Context, queue string, args ...string) *lpShelf {
	if queue != "" {
		args = append(args, "-d", queue)
	}
	args = append(args, "-t", h.Title, "--", h.Scratch)
	commit := sync.OnceValue(h.Commit)
	return &lpShelf{path: h.Scratch, submit: func() error {
		if err := commit(); err != nil {
			return err
		}
		_, err := run(ctx, "lp", args...)
		return err
	}}
}

func (s *lpShelf) Begin(int) (_ io.Writer, err error) {
	s.clear()
	s.file, err = os.OpenFile(s.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	return s.file, err
}

func (s *lpShelf) End() error {
	if err := s.file.Close(); err != nil {
		return err
	}
	return s.submit()
}

func (s *lpShelf) clear() {
	_ = s.file.Close() // it may be nil or closed
	_ = os.Remove(s.path)
}

func run(ctx context.Context, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, commandTime)
	defer cancel()
	command := exec.CommandContext(ctx, name, args...)
	command.WaitDelay = time.Second
	output, err := command.Output()
	var exit *exec.ExitError
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", phrase.Errorf("the %s command is missing; install the CUPS client programs", name)
	case errors.As(err, &exit) && len(exit.Stderr) > 0:
		return "", errors.New(string(bytes.TrimSpace(exit.Stderr)))
	default:
		return string(output), err
	}
}
