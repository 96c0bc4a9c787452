package script

import (
	"cmp"
	"context"

	"vipterm/app"
	"vipterm/internal/phrase"
)

// file reads: file send "PATH" | interrupt | resume.
func (r *Runner) file(a *arguments) step {
	switch a.keyword() {
	case "send":
		path := a.text()
		return func(context.Context) (Answer, error) { return Answer{}, r.session.SendFile(path) }
	case "interrupt":
		return func(context.Context) (Answer, error) {
			next, err := r.session.InterruptFile()
			return Answer{nextLine: next}, err
		}
	case "resume":
		return func(context.Context) (Answer, error) { return Answer{}, r.session.ResumeFile() }
	default:
		a.fail(phrase.Errorf("file must be followed by send, interrupt or resume"))
		return nil
	}
}

// log reads: log output|input|both "PATH" | stop.
func (r *Runner) log(a *arguments) step {
	switch content := app.LogContent(a.keyword()); content {
	case app.LogOutput, app.LogInput, app.LogBoth:
		path := a.text()
		return func(context.Context) (Answer, error) { return Answer{}, r.session.StartLog(path, content) }
	case "stop":
		return func(context.Context) (Answer, error) { return Answer{}, r.session.StopLog() }
	default:
		a.fail(phrase.Errorf("log must be followed by output, input, both or stop"))
		return nil
	}
}

func (r *Runner) waitFile(ctx context.Context) (Answer, error) {
	view, err := r.until(ctx, func(v *app.View) bool { return !v.Transfer.Running }, fileState)
	return Answer{}, cmp.Or(err, view.Transfer.Problem)
}

func fileState(v *app.View) error {
	return phrase.Errorf("line %d of the file's %d has yet to be sent", v.Transfer.NextLine, v.Transfer.Lines)
}

// drainFile waits for a file that is being sent, for as long as the host takes its lines.
func (r *Runner) drainFile(ctx context.Context) error {
	for now := r.session.View().Transfer; now.Running; {
		patience, cancel := context.WithTimeout(ctx, drainTime)
		view, err := r.until(patience, func(v *app.View) bool { return !v.Transfer.Running || v.Transfer.NextLine != now.NextLine }, fileState)
		cancel()
		if now = view.Transfer; err != nil || now.Problem != nil {
			return cmp.Or(err, now.Problem)
		}
	}
	return nil
}
