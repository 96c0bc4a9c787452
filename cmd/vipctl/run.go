package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"

	"github.com/spf13/cobra"

	"vipterm/app"
	"vipterm/internal/cli"
	"vipterm/internal/config"
	"vipterm/internal/script"
	"vipterm/internal/textfile"
	"vipterm/printer"
)

type runFlags struct {
	cli.Flags
	script, macro, setup, batch string
	fromRow                     int
}

func newRunCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run [flags] [--script FILE] (HOST[:PORT] | --profile NAME)",
		Short: "Run actions against a host, answering each with a line of JSON",
		Long: `Run reads one action a line, from standard input or a script, and answers each with one line of JSON.

  wait text "TEXT" [SECONDS]    wait unlock|disconnect|print [SECONDS]
  type "TEXT"    paste "TEXT"    type-env NAME    prompt "LABEL" [hidden]
  key NAME    move ROW COL    codes "XY"    screen    quit

From standard input it goes on after a failure; a script stops at the first.`,
		Example: `  printf 'wait unlock\nscreen\n' | vipctl run gcos.example.com
  vipctl run --profile orders --setup signon.vip --script order.vip --batch orders.csv`,
		Args: cobra.MaximumNArgs(1),
		RunE: flags.run,
	}
	flags.Register(cmd)
	cmd.Flags().StringVar(&flags.script, "script", "", "run the actions in `FILE`, and stop at the first failure")
	cmd.Flags().StringVar(&flags.macro, "macro", "", "run the saved macro `NAME` as the script")
	cmd.Flags().StringVar(&flags.setup, "setup", "", "run `FILE` once before the script, to sign on")
	cmd.Flags().StringVar(&flags.batch, "batch", "", "run the script once for each row of the CSV `FILE`, with ${COLUMN} for its cells")
	cmd.Flags().IntVar(&flags.fromRow, "from-row", 0, "resume a batch at row `N`, as a spreadsheet counts")
	cmd.MarkFlagsMutuallyExclusive("script", "macro")
	return cmd
}

// plan is everything that a run reads from files, checked before it connects.
type plan struct {
	setupFile, setup   string
	scriptFile, script string
	batch              *batch
}

func (f *runFlags) plan() (p plan, err error) {
	p.setupFile, p.scriptFile = f.setup, f.script
	switch {
	case f.batch != "" && f.script == "" && f.macro == "":
		return p, cli.Usage(errors.New("--batch needs --script or --macro"))
	case f.batch == "" && f.fromRow != 0:
		return p, cli.Usage(errors.New("--from-row needs --batch"))
	case f.macro != "":
		if p.scriptFile, err = config.UserMacros().Path(f.macro); err != nil {
			return p, err
		}
	}
	if p.setup, err = readScript(p.setupFile); err != nil {
		return p, err
	}
	if p.script, err = readScript(p.scriptFile); err != nil || f.batch == "" {
		return p, err
	}
	p.batch, err = readBatch(f.batch, f.fromRow, p.scriptFile, p.script)
	return p, err
}

func readScript(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	text, err := textfile.Read(path)
	if err != nil {
		return "", err
	}
	return text, inFile(path, config.CheckScript(text))
}

func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}

func (f *runFlags) run(cmd *cobra.Command, args []string) error {
	profile, err := f.Resolve(args)
	if err != nil {
		return err
	}
	plan, err := f.plan()
	if err != nil {
		return err
	}
	// A script and its session only ever take turns, and waking a second thread costs more than a turn.
	runtime.GOMAXPROCS(1)
	ctx, stop := untilStopped(cmd)
	defer stop()

	console := &console{out: cmd.OutOrStdout(), log: cmd.ErrOrStderr()}
	var recovery sync.WaitGroup
	defer recovery.Wait()
	recovery.Go(func() { recoverSpool(console.say) })

	profile.Reconnect = false // a script must not go on in another connection
	session, err := app.Open(profile, app.Options{TraceFile: f.TraceFile(), OnNotice: console.notice})
	if err != nil {
		return err
	}
	defer session.Close()
	runner := script.NewRunner(session)
	runner.Prompt = newPrompter(plan.batch != nil).ask
	view, err := session.Wait(ctx, func(v *app.View) bool { return v.State != app.Connecting })
	if err != nil || view.State == app.Disconnected && !view.Opened {
		return cmp.Or(err, view.Problem)
	}
	err = plan.run(ctx, runner, cmd.InOrStdin(), console)
	problem := session.View().Problem
	session.Close()
	if ctx.Err() != nil && plan.batch == nil {
		return errors.New("interrupted")
	}
	return cmp.Or(err, console.failure(), outcome(session.View(), problem, plan.scriptFile != ""))
}

// outcome is what fails a run although no action did.
func outcome(view *app.View, problem error, scripted bool) error {
	if view.Connections == 0 && problem != nil {
		return problem
	}
	for n := 1; scripted && n <= view.Prints; n++ {
		if result, _ := view.Print(n); result.Job.State == printer.Failed {
			return errors.New("a print was not delivered; it stays in the spool: see vipctl jobs")
		}
	}
	return nil
}

func (p *plan) run(ctx context.Context, runner *script.Runner, stdin io.Reader, console *console) error {
	err := inFile(p.setupFile, runner.Run(ctx, p.setup, console.answer))
	switch {
	case err != nil:
		return err
	case p.batch != nil:
		return p.batch.run(ctx, runner, console)
	case p.scriptFile == "":
		return runInteractive(ctx, runner, stdin, console)
	}
	if err = runner.Run(ctx, p.script, console.answer); err == nil && !runner.HasQuit() {
		err = runner.Drain(ctx)
	}
	return inFile(p.scriptFile, err)
}

// recoverSpool finishes the jobs of a process that was killed.
func recoverSpool(say func(string)) {
	err := printer.OpenSpool("").Recover(func(job printer.Job) {
		if job.State == printer.Done || job.State == printer.Failed {
			say("recovered " + describeJob(job))
		}
	})
	if err != nil {
		say(err.Error())
	}
}
