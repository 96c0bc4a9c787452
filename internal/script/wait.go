package script

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/internal/phrase"
)

// drainTime is how long the end of a script waits for the host to take its type-ahead.
const drainTime = 10 * time.Second

func (r *Runner) wait(a *arguments) step {
	var waiting step
	switch a.keyword() {
	case "text":
		text := a.text()
		waiting = func(ctx context.Context) (Answer, error) { return Answer{}, r.waitText(ctx, text) }
	case "unlock":
		waiting = r.waitUnlock
	case "disconnect":
		waiting = r.waitDisconnect
	case "print":
		waiting = r.waitPrint
	case "file":
		waiting = r.waitFile
	default:
		a.fail(phrase.Errorf("wait must be followed by text, unlock, disconnect, print or file"))
	}
	limit := a.seconds()
	return func(ctx context.Context) (Answer, error) {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		answer, err := waiting(ctx)
		var late *tooLate
		if errors.As(err, &late) {
			err = phrase.Errorf("timed out after %v: %w", limit, late.state)
		}
		return answer, err
	}
}

// tooLate is a wait that ran out, with how things stood.
type tooLate struct{ state error }

func (e *tooLate) Error() string { return e.state.Error() }

// until waits for a view. If time runs out, state describes the last one.
func (r *Runner) until(ctx context.Context, ready func(*app.View) bool, state func(*app.View) error) (*app.View, error) {
	view, err := r.session.Wait(ctx, ready)
	if errors.Is(err, context.DeadlineExceeded) {
		err = &tooLate{state(view)}
	}
	return view, err
}

// stuck is true when nothing will change until the script acts.
func stuck(v *app.View) bool {
	return v.State == app.Disconnected || v.Lock == emulator.LockError && v.OperatorError != nil
}

func (r *Runner) waitText(ctx context.Context, text string) error {
	shows := func(v *app.View) bool {
		if r.row != nil && (v.Lock == emulator.LockWaiting || v.TypeAhead > 0) {
			return false // the screen may still confirm the row before
		}
		return slices.ContainsFunc(v.Screen.Lines(), func(line string) bool { return strings.Contains(line, text) }) ||
			strings.Contains(v.Screen.StatusText(), text)
	}
	missing := func(v *app.View) error {
		if v.Lock == emulator.Unlocked {
			return phrase.Errorf("the text %q is not on the screen", text)
		}
		return phrase.Errorf("the text %q is not on the screen, and %w", text, lockError(v))
	}
	found := false
	view, err := r.until(ctx, func(v *app.View) bool { found = shows(v); return found || stuck(v) }, missing)
	if err != nil || found {
		return err
	}
	return missing(view)
}

func (r *Runner) waitUnlock(ctx context.Context) (Answer, error) {
	switch unlocked, err := r.session.WaitUnlock(ctx); {
	case errors.Is(err, context.DeadlineExceeded):
		return Answer{}, &tooLate{lockError(r.session.View())}
	case err != nil || unlocked:
		return Answer{}, err
	default:
		return Answer{}, lockError(r.session.View())
	}
}

func (r *Runner) waitDisconnect(ctx context.Context) (Answer, error) {
	_, err := r.until(ctx, func(v *app.View) bool { return v.State == app.Disconnected },
		func(*app.View) error { return phrase.Errorf("the connection is still open") })
	return Answer{}, err
}

func (r *Runner) waitPrint(ctx context.Context) (Answer, error) {
	view, err := r.until(ctx, func(v *app.View) bool { return v.Prints > r.printsSeen },
		func(*app.View) error { return phrase.Errorf("no print job or screen copy has ended") })
	if err != nil {
		return Answer{}, err
	}
	r.printsSeen++
	result, kept := view.Print(r.printsSeen)
	if !kept {
		return Answer{}, phrase.Errorf("this print is no longer listed; wait for each print sooner")
	}
	return Answer{job: &result.Job}, result.Err
}

func lockError(v *app.View) error {
	switch {
	case v.State == app.Disconnected && v.Problem != nil:
		return phrase.Errorf("the session is disconnected: %w", v.Problem)
	case v.State == app.Disconnected:
		return phrase.Errorf("the session is disconnected")
	case v.State != app.Connected:
		return phrase.Errorf("the server has not yet agreed to the protocol")
	case v.OperatorError != nil:
		return phrase.Errorf("input typed ahead was refused: %w; use key reset to go on", v.OperatorError)
	case v.Lock == emulator.LockOverflow:
		return phrase.Errorf("the page is full; use key continue, or set page_overflow to clear")
	default:
		return phrase.Errorf("the keyboard is locked (%s); key reset frees it", v.Lock)
	}
}
