package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"turnstile/grader/program"
	"turnstile/harness"
	"turnstile/harness/trace"
)

func newReplayCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "replay TOKEN [PATH]",
		Short: "Run a failure again, and show it with no step folded away",
		Long: `Run a failure again, and show it with no step folded away.

Every failure ends with the command that replays it. PATH is the submission, or the program that
grade check was given; the default is the current folder. If the source has changed so that the
schedule no longer applies, replay says so, and shows what the check finds now.

The exit status is 0 if the check passes now, 1 if it fails, and 2 if it could not be run.`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error { return replay(cmd, args[0], secondOr(args, ".")) },
	}
}

// secondOr returns a command's optional second argument, or else fallback.
func secondOr(args []string, fallback string) string {
	if len(args) < 2 {
		return fallback
	}
	return args[1]
}

func replay(cmd *cobra.Command, text, path string) error {
	token, err := harness.ParseToken(text)
	if err != nil {
		return err
	}
	subject, err := loadForReplay(cmd, token, path)
	if err != nil {
		return err
	}
	replayed, err := subject.Replay(cmd.Context(), token)
	if err != nil {
		return explainMissingCheck(err, token)
	}
	out := cmd.OutOrStdout()
	if _, err := io.WriteString(out, caveat(replayed)); err != nil {
		return err
	}
	if replayed.Verdict != harness.Failed {
		_, err := fmt.Fprintf(out, "%s %s: %s\n", replayed.Verdict, replayed.Check.Name(), replayed.Message)
		return err
	}
	options := traceOptions(out)
	options.Full = true
	title := cmp.Or(token.Exercise, cmp.Or(token.Test, path)+program.ClockNote(subject.Setup().Clock))
	if err := trace.Write(out, title, harness.Failures([]harness.Result{replayed.Result}), options); err != nil {
		return err
	}
	return exitStatus(1)
}

func loadForReplay(cmd *cobra.Command, token harness.Token, path string) (*harness.Subject, error) {
	if token.Exercise == "" {
		return program.LoadFor(path, token)
	}
	kit, c, err := openCourse(cmd)
	if err != nil {
		return nil, err
	}
	ex, err := c.Exercise(token.Exercise)
	if err != nil {
		return nil, err
	}
	return loadSolution(kit, ex, path, token.Hidden)
}

// explainMissingCheck adds to an error the likely reason why a token's check is not there.
func explainMissingCheck(err error, token harness.Token) error {
	if errors.Is(err, harness.ErrNoSuchCheck) && token.Hidden {
		return fmt.Errorf("%w: only an instructor's copy has the hidden ones", err)
	}
	return err
}

// caveat says how a replay differs from the failure that its token was made from.
func caveat(r harness.Replayed) string {
	switch {
	case r.SameSource && r.SameSchedule:
		return ""
	case r.SameSchedule:
		return "The source has changed, but the same schedule still fails.\n\n"
	case r.SameSource:
		return "The token was made with another copy of the kit. This is what this one finds.\n\n"
	}
	return "The source has changed, and the token's schedule no longer applies.\nThis is what the check finds now.\n\n"
}
