// Package script runs the action language of vipctl run and of macros on a session.
package script

import (
	"context"
	"errors"
	"strings"

	"vipterm/app"
	"vipterm/internal/config"
	"vipterm/internal/phrase"
)

// Runner runs actions on one session, from one goroutine.
type Runner struct {
	// Prompt asks for a value. Without it, the prompt action fails.
	Prompt func(label string, hidden bool) (string, error)

	session    *app.Session
	printsSeen int
	dropped    int  // keystrokes given up before the script began, or by its own key reset
	row        *Row // the variables, in a batch
	quit       bool
}

// NewRunner returns a runner whose wait print sees only what ends from now on.
func NewRunner(session *app.Session) *Runner {
	view := session.View()
	return &Runner{session: session, printsSeen: view.Prints, dropped: view.Dropped}
}

// HasQuit reports whether a quit action has run. Closing the session is the caller's matter.
func (r *Runner) HasQuit() bool { return r.quit }

// step is a parsed action.
type step func(context.Context) (Answer, error)

// Do runs one line. A blank line or a comment has no answer.
func (r *Runner) Do(ctx context.Context, line string) (answer Answer, answered bool) {
	run, err := r.parse(line)
	if run == nil && err == nil {
		return Answer{}, false
	}
	if err == nil {
		answer, err = run(ctx)
	}
	answer.err = err
	return answer, true
}

// Run runs a script until it ends, quits or fails, and passes each answer to
// report, which may be nil. The error names the line.
func (r *Runner) Run(ctx context.Context, script string, report func(Answer)) error {
	if err := config.CheckScript(script); err != nil {
		return err
	}
	number := 0
	for line := range strings.Lines(script) {
		number++
		if err := ctx.Err(); err != nil {
			return err
		}
		answer, answered := r.Do(ctx, line)
		if answered && report != nil {
			report(answer)
		}
		if answer.err != nil {
			return phrase.Errorf("line %d: %w", number, answer.err)
		}
		if r.quit {
			break
		}
	}
	return nil
}

func (r *Runner) parse(line string) (step, error) {
	line = strings.TrimSpace(strings.TrimPrefix(line, "\uFEFF"))
	if line == "" || line[0] == '#' {
		return nil, nil
	}
	args := &arguments{rest: line, expand: r.row.expand}
	build, known := actions[args.keyword()]
	if !known {
		return nil, phrase.Errorf("the line does not start with an action; use one of %s", actionNames())
	}
	run := build(r, args)
	return run, args.end()
}

// Drain waits until type-ahead has been entered and screen copies are
// answered, and says if they never will be.
func (r *Runner) Drain(ctx context.Context) error {
	if err := r.drainFile(ctx); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, drainTime)
	defer cancel()
	view, err := r.session.Wait(ctx, func(v *app.View) bool { return v.TypeAhead == 0 && v.CopiesPending == 0 })
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return phrase.Errorf("keystrokes typed ahead were never entered (%d): %w", view.TypeAhead, lockError(view))
	case err != nil:
		return err
	case view.OperatorError != nil:
		return lockError(view)
	case view.Dropped > r.dropped:
		return phrase.Errorf("keystrokes typed ahead were never entered (%d): %w", view.Dropped-r.dropped, lockError(view))
	default:
		return nil
	}
}
