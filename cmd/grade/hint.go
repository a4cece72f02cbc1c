package main

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"
)

func newHintCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "hint NAME [N]",
		Short: "Show a hint for an exercise: the first is a nudge, the last nearly the answer",
		Args:  cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			_, c, err := openCourse(cmd)
			if err != nil {
				return err
			}
			ex, _, err := findExercise(c, args[0])
			if err != nil {
				return err
			}
			if len(ex.Hints) == 0 {
				return fmt.Errorf("%s has no hints", ex.Name)
			}
			n := 1
			if len(args) > 1 {
				if n, err = strconv.Atoi(args[1]); err != nil || n < 1 || n > len(ex.Hints) {
					return fmt.Errorf("%s has hints 1 to %d, and no hint %q", ex.Name, len(ex.Hints), args[1])
				}
			}
			out := cmd.OutOrStdout()
			fmt.Fprintf(out, "Hint %d of %d for %s:\n\n%s\n", n, len(ex.Hints), ex.Name, ex.Hints[n-1])
			if n < len(ex.Hints) {
				fmt.Fprintf(out, "\nFor the next: %s hint %s %d\n", invocation(), ex.Name, n+1)
			}
			return nil
		},
	}
}
