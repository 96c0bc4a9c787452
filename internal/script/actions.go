package script

import (
	"context"
	"maps"
	"os"
	"slices"
	"strings"

	"vipterm/app"
	"vipterm/emulator"
	"vipterm/internal/phrase"
)

// actions maps the first word of a line to what reads the rest.
var actions = map[string]func(*Runner, *arguments) step{
	"type":     (*Runner).typeText,
	"paste":    func(r *Runner, a *arguments) step { return r.enter(app.Paste(a.text())) },
	"move":     (*Runner).move,
	"key":      (*Runner).key,
	"codes":    (*Runner).codes,
	"type-env": (*Runner).typeEnv,
	"prompt":   (*Runner).prompt,
	"file":     (*Runner).file,
	"log":      (*Runner).log,
	"wait":     (*Runner).wait,
	"screen":   (*Runner).screen,
	"quit":     (*Runner).stop,
}

func actionNames() string { return strings.Join(slices.Sorted(maps.Keys(actions)), ", ") }

func (r *Runner) enter(in app.Input) step {
	return func(context.Context) (Answer, error) { return Answer{}, r.session.Do(in) }
}

func (r *Runner) typeText(a *arguments) step {
	hasCell := r.row != nil && reference.MatchString(a.rest)
	if hasCell {
		return r.enter(app.Value(a.text()))
	}
	return r.enter(app.Text(a.text()))
}

func (r *Runner) move(a *arguments) step {
	return r.enter(app.MoveTo(emulator.Position{Row: a.number(), Col: a.number()}))
}

func (r *Runner) key(a *arguments) step {
	action, err := emulator.ParseAction(a.word())
	if err != nil {
		a.fail(err)
	}
	return func(context.Context) (Answer, error) {
		err := r.session.Do(app.Key(action))
		if action == emulator.Reset {
			r.dropped = r.session.View().Dropped
		}
		return Answer{}, err
	}
}

func (r *Runner) codes(a *arguments) step {
	codes := a.text()
	if len(codes) == 0 || len(codes) > 2 {
		a.fail(phrase.Errorf("codes takes a string of one or two ASCII characters: FC1, then FC2"))
	}
	codes += "  "
	return r.enter(app.Codes(codes[0], codes[1]))
}

func (r *Runner) typeEnv(a *arguments) step {
	name := a.word()
	return func(context.Context) (Answer, error) {
		value, set := os.LookupEnv(name)
		if !set {
			return Answer{}, phrase.Errorf("the environment variable %q is not set; set it before running the script", name)
		}
		return Answer{}, r.session.Do(app.Secret(value))
	}
}

func (r *Runner) prompt(a *arguments) step {
	label, option := a.text(), a.keyword()
	if option != "" && option != "hidden" {
		a.fail(phrase.Errorf("only the word hidden may follow a prompt's label"))
	}
	return func(context.Context) (Answer, error) {
		value, err := r.ask(label, option != "")
		switch {
		case err != nil:
			return Answer{}, err
		case option != "":
			return Answer{}, r.session.Do(app.Secret(value))
		default:
			return Answer{}, r.session.Do(app.Value(value))
		}
	}
}

func (r *Runner) ask(label string, hidden bool) (string, error) {
	if value, found := r.row.lookup(label); found {
		return value, nil
	}
	if r.Prompt == nil {
		return "", phrase.Errorf("there is nobody to ask for %q", label)
	}
	return r.Prompt(label, hidden)
}

func (r *Runner) screen(*arguments) step {
	return func(context.Context) (Answer, error) { return Answer{view: r.session.View()}, nil }
}

func (r *Runner) stop(*arguments) step {
	return func(ctx context.Context) (Answer, error) {
		r.quit = true
		return Answer{}, r.Drain(ctx)
	}
}
