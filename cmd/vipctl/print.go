package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"vipterm/internal/charset"
	"vipterm/internal/cli"
	"vipterm/printer"
)

func newPrintCommand() *cobra.Command {
	settings, out := printer.DefaultSettings(), ""
	cmd := &cobra.Command{
		Use:   "print [flags] -o OUT.pdf FILE",
		Short: "Convert a file of print data to PDF",
		Long: "Convert plain text, or the text in ESC/P, PCL 5 or ECMA-48 print data, to a searchable PDF.\n" +
			"Whatever cannot be drawn is named on stderr. Past 2,000 pages the PDF continues in OUT-vol2.pdf.",
		Example: "  vipctl print -o invoice.pdf invoice.prn\n  vipctl print --charset cp850 --green-bar -o ledger.pdf ledger.txt",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkPrintFlags(&settings, out); err != nil {
				return cli.Usage(err)
			}
			ctx, stop := untilStopped(cmd)
			defer stop()
			job, err := printer.Convert(ctx, args[0], out, settings)
			for _, warning := range job.Warnings {
				fmt.Fprintf(cmd.ErrOrStderr(), "warning: %v\n", warning)
			}
			if len(job.Files) > 1 {
				fmt.Fprintf(cmd.ErrOrStderr(), "the output is in %d volumes: %s\n", len(job.Files), strings.Join(job.Files, ", "))
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&out, "output", "o", "", "write the PDF to `OUT.pdf`, replacing any such file")
	flags.StringVar((*string)(&settings.Language), "language", "auto", "the printer `LANGUAGE`: "+strings.Join(printLanguages, ", "))
	flags.StringVar(&settings.Charset, "charset", "", "the `NAME` of the character set (default: Unicode if the file is, else windows-1252)")
	flags.StringVar((*string)(&settings.Paper), "paper", "auto", "the paper `SIZE`: "+strings.Join(paperSizes, ", "))
	flags.BoolVar(&settings.GreenBar, "green-bar", false, "shade bands of lines, as on listing paper")
	for flag, values := range map[string][]string{"language": printLanguages, "paper": paperSizes, "charset": printCharsets()} {
		cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
	}
	return cmd
}

var (
	printLanguages = []string{"auto", "text", "escp", "pcl", "ansi"}
	paperSizes     = []string{"auto", "a4", "letter"}
)

func printCharsets() []string {
	return append(charset.Names(charset.Plain, charset.National, charset.PC), "utf-8")
}

// checkPrintFlags also brings the values to their proper spelling.
func checkPrintFlags(settings *printer.Settings, out string) error {
	if out == "" {
		return errors.New("name the PDF to write, as in -o invoice.pdf")
	}
	if name := strings.ToLower(settings.Charset); name == "utf-8" || name == "utf8" {
		settings.Charset = "" // which detects it, and warns if the file is something else
	}
	if settings.Charset != "" {
		if set, err := charset.Lookup(settings.Charset); err != nil || set.Kind() == charset.EBCDIC {
			return fmt.Errorf("--charset cannot be %q; use one of %s", settings.Charset, strings.Join(printCharsets(), ", "))
		}
	}
	return errors.Join(
		checkChoice("--language", (*string)(&settings.Language), printLanguages),
		checkChoice("--paper", (*string)(&settings.Paper), paperSizes))
}

func checkChoice(flag string, value *string, choices []string) error {
	if *value = strings.ToLower(*value); !slices.Contains(choices, *value) {
		return fmt.Errorf("%s cannot be %q; use one of %s", flag, *value, strings.Join(choices, ", "))
	}
	return nil
}
