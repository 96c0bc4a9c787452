package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"vipterm/printer"
)

// newJobsCommand is the job list for a machine that has no window.
func newJobsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "jobs",
		Short: "List the print spool, oldest first, or act on one job",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			jobs, err := printer.OpenSpool("").Jobs()
			for _, job := range slices.Backward(jobs) {
				fmt.Fprintln(cmd.OutOrStdout(), describeJob(job))
			}
			return err
		},
	}
	cmd.AddCommand(
		newDeliveryCommand("retry", "Carry on with a failed job", (*printer.Spool).Retry),
		newDeliveryCommand("reprint", "Deliver a job again", (*printer.Spool).Reprint),
		newDeliveryCommand("save", "Save a job as a PDF, wherever it was meant to go", (*printer.Spool).SaveAsPDF),
		&cobra.Command{
			Use: "cancel ID", Short: "Give a job up", Args: cobra.ExactArgs(1),
			RunE: func(_ *cobra.Command, args []string) error { return printer.OpenSpool("").Cancel(args[0]) },
		})
	return cmd
}

func newDeliveryCommand(name, short string, deliver func(*printer.Spool, string) (printer.Job, error)) *cobra.Command {
	return &cobra.Command{
		Use: name + " ID", Short: short, Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := deliver(printer.OpenSpool(""), args[0])
			if err == nil {
				fmt.Fprintln(cmd.OutOrStdout(), describeJob(job))
			}
			return err
		},
	}
}
