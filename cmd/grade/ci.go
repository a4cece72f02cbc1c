package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"turnstile/grader/platform"
	"turnstile/grader/report"
	"turnstile/grader/submission"
)

var platforms = map[string]func(log io.Writer, s report.Submission) error{
	"github":      platform.GitHub,
	"classroom50": platform.Classroom50,
	"gradescope":  platform.Gradescope,
}

func newCICommand() *cobra.Command {
	var flags gradingFlags
	cmd := &cobra.Command{
		Use:   "ci [flags] github|classroom50|gradescope PATH",
		Short: "Grade one submission on a platform, and report in that platform's format",
		Args:  cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			publish, known := platforms[args[0]]
			if !known {
				return fmt.Errorf("unknown platform %q: choose from github, classroom50, gradescope", args[0])
			}
			g, err := flags.open(cmd)
			if err != nil {
				return err
			}
			defer g.Close()
			sub, err := submission.Read(args[1], g.Exercises())
			if err != nil {
				return err
			}
			graded, err := g.Grade(cmd.Context(), sub)
			if err != nil {
				return err
			}
			warn(cmd, g.Notes()...)
			return publish(cmd.OutOrStdout(), graded.ForStudents(g.Course().Hidden))
		},
	}
	flags.register(cmd)
	return cmd
}
