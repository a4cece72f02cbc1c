package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"turnstile/grader/atomicfile"
	"turnstile/grader/program"
	"turnstile/harness"
)

type checkFlags struct {
	json, once, tests, endless bool
	maxStates                  int
	html, run, clock           string
}

func newCheckCommand() *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check [flags] PATH... [-- ARGS]",
		Short: "Check any Go program, or a package's tests, under every schedule",
		Long: `Check any Go program, or a package's tests, under every schedule.

A PATH is a file, a folder, an import path or a pattern such as ./... It is loaded as the go command
would load it, but nothing is built, run natively or downloaded. ARGS are the program's arguments.

A main package is checked as a program. A panic is its way to assert. When main returns the other
goroutines run on, and one that can never end is a leak. It needs no go.mod, and may import
turnstile/harness/prim and golang.org/x/sync. Any other package has each of its tests checked.

The exit status is 0 for no fault, 1 for a fault, and 2 if something could not be checked.`,
		Args: func(cmd *cobra.Command, args []string) error {
			if paths, _ := splitAtDash(cmd, args); len(paths) == 0 {
				return errors.New("name at least one file, folder or pattern to check")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return flags.check(cmd, args) },
	}
	set := cmd.Flags()
	set.BoolVar(&flags.json, "json", false, "print the outcome as JSON, and nothing else")
	set.BoolVar(&flags.once, "once", false, "run one schedule, and pass on what the program prints")
	set.IntVar(&flags.maxStates, "max-states", 0, "search at most `N` states, and then sample schedules")
	set.StringVar(&flags.html, "html", "", "also write a page that steps through the fault to `FILE`")
	set.BoolVar(&flags.tests, "tests", false, "check the tests of a main package, in place of the program")
	set.StringVar(&flags.run, "run", "", "check only the tests whose names match `REGEXP`")
	set.StringVar(&flags.clock, "clock", "", "let a sleep or timer take `any` time (programs' default), or run on a virtual clock (tests')")
	set.BoolVar(&flags.endless, "endless", false, "make it no fault to run for ever, or to outlive main")
	return cmd
}

// splitAtDash parts the paths from the program's arguments. If no path comes before "--", that only
// ends the flags, so that a path may begin with a dash.
func splitAtDash(cmd *cobra.Command, args []string) (paths, programArgs []string) {
	dash := cmd.ArgsLenAtDash()
	if dash < 0 {
		return args, nil
	}
	dash = min(max(dash, 1), len(args))
	return args[:dash], args[dash:]
}

func (f checkFlags) request(cmd *cobra.Command, args []string) (r program.Request, err error) {
	r = program.Request{
		Tests: f.tests, MaxStates: f.maxStates, Once: f.once, Stdout: cmd.OutOrStdout(), Stderr: cmd.ErrOrStderr(),
		Setup: harness.Setup{Clock: harness.Clock(f.clock), Endless: f.endless},
	}
	r.Paths, r.Setup.Args = splitAtDash(cmd, args)
	if f.json {
		r.Stdout, r.Stderr = io.Discard, io.Discard
	}
	switch given := cmd.Flags().Changed; {
	case given("max-states") && f.maxStates < 1:
		return r, errors.New("--max-states must be at least 1")
	case given("clock") && r.Setup.Clock != harness.AnyClock && r.Setup.Clock != harness.VirtualClock:
		return r, fmt.Errorf("--clock must be %s or %s", harness.AnyClock, harness.VirtualClock)
	case given("run"):
		tests, _, _ := strings.Cut(f.run, "/") // as in go test, the rest is about subtests, which all run here
		if r.Run, err = regexp.Compile(tests); err != nil {
			return r, fmt.Errorf("--run: %w", err)
		}
	}
	return r, nil
}

func (f checkFlags) check(cmd *cobra.Command, args []string) error {
	request, err := f.request(cmd, args)
	if err != nil {
		return err
	}
	out, meter := cmd.OutOrStdout(), newSearchMeter()
	var writeErr error // the first failure to print a test's outcome
	request.Progress = meter.update
	request.Finished = func(test program.Test) {
		meter.finish()
		if !f.json {
			writeErr = cmp.Or(writeErr, test.WriteText(out, traceOptions(out)))
		}
	}
	outcome, err := program.CheckAll(cmd.Context(), request)
	meter.clear()
	if cmd.Context().Err() != nil {
		return meter.interruption()
	}
	if err := cmp.Or(err, writeErr); err != nil {
		return err
	}
	if err := f.write(cmd, outcome); err != nil {
		return err
	}
	if f.html != "" {
		if err := atomicfile.Write(f.html, outcome.WriteHTML); err != nil {
			return err
		}
	}
	switch outcome.Verdict {
	case harness.Failed:
		return exitStatus(1)
	case program.Rejected, program.Review:
		return exitStatus(2)
	}
	return nil
}

// write writes what is left to say. Each test has been written as it finished.
func (f checkFlags) write(cmd *cobra.Command, outcome program.Outcome) (err error) {
	unchecked := outcome.Verdict == program.Rejected || outcome.Verdict == program.Review
	switch {
	case f.json:
		err = outcome.WriteJSON(cmd.OutOrStdout())
	case len(outcome.Tests) > 1:
		_, err = fmt.Fprintln(cmd.OutOrStdout(), outcome.Tally())
	case len(outcome.Tests) == 1: // a tally would only repeat it
	case !f.once && !unchecked:
		err = outcome.WriteText(cmd.OutOrStdout(), traceOptions(cmd.OutOrStdout()))
	case unchecked || outcome.Verdict == harness.Failed: // under --once, standard output is the program's alone
		err = outcome.WriteText(cmd.ErrOrStderr(), traceOptions(cmd.ErrOrStderr()))
	}
	return err
}
