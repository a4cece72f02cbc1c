package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"turnstile/grader/atomicfile"
	"turnstile/grader/program"
	"turnstile/harness"
)

type checkFlags struct {
	json, once bool
	maxStates  int
	html       string
}

func newCheckCommand() *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check [flags] PATH",
		Short: "Check any Go main program, a file or a folder, under every schedule",
		Long: `Check any Go main program, a file or a folder, under every schedule.

The program may import turnstile/harness/prim, and needs no go.mod. A panic is its way to assert.
When main returns the other goroutines run on, and one that can never end is a leak.

The exit status is 0 for no fault, 1 for a fault, and 2 if the program could not be checked.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.check(cmd, args[0]) },
	}
	cmd.Flags().BoolVar(&flags.json, "json", false, "print the outcome as JSON, and nothing else")
	cmd.Flags().BoolVar(&flags.once, "once", false, "run one schedule, and pass on what the program prints")
	cmd.Flags().IntVar(&flags.maxStates, "max-states", 0, "search at most `N` states, and then sample schedules")
	cmd.Flags().StringVar(&flags.html, "html", "", "also write a page that steps through the fault to `FILE`")
	return cmd
}

func (f checkFlags) check(cmd *cobra.Command, path string) error {
	if cmd.Flags().Changed("max-states") && f.maxStates < 1 {
		return errors.New("--max-states must be at least 1")
	}
	outcome, err := program.Check(path, func(s *harness.Subject) (harness.Result, error) { return f.run(cmd, s) })
	if err := errors.Join(err, cmd.Context().Err()); err != nil {
		return err
	}
	status := map[harness.Verdict]exitStatus{harness.Failed: 1, program.Rejected: 2, program.Review: 2}[outcome.Verdict]
	switch {
	case f.json:
		err = outcome.WriteJSON(cmd.OutOrStdout())
	case !f.once && status != 2:
		err = outcome.WriteText(cmd.OutOrStdout(), traceOptions(cmd.OutOrStdout()))
	case status != 0: // under --once, standard output is the program's alone
		err = outcome.WriteText(cmd.ErrOrStderr(), traceOptions(cmd.ErrOrStderr()))
	}
	if err == nil && f.html != "" {
		err = atomicfile.Write(f.html, outcome.WriteHTML)
	}
	if err == nil && status != 0 {
		return status
	}
	return err
}

func (f checkFlags) run(cmd *cobra.Command, subject *harness.Subject) (harness.Result, error) {
	how := harness.Token{Once: f.once, MaxStates: f.maxStates}
	if f.json {
		return subject.Search(cmd.Context(), how, io.Discard, io.Discard)
	}
	return subject.Search(cmd.Context(), how, cmd.OutOrStdout(), cmd.ErrOrStderr())
}
