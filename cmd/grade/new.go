package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"turnstile/grader/scaffold"
)

const nextSteps = `
These make a small exercise that works. Turn it into yours as docs/authoring.md shows,
and test it with: go run ./cmd/grade audit %s
An installed grade knows of it once you install it again, or name this checkout with --kit.
`

func newNewCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "new NAME",
		Short: "Lay out an exercise of your own in a checkout of the kit",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir, err := checkout(cmd)
			if err != nil {
				return err
			}
			files, err := scaffold.New(dir, args[0])
			if err != nil {
				return err
			}
			for _, file := range files {
				fmt.Fprintln(cmd.OutOrStdout(), file)
			}
			fmt.Fprintf(cmd.OutOrStdout(), nextSteps, args[0])
			return nil
		},
	}
}
