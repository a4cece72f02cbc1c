package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"turnstile/grader/course"
	"turnstile/harness/exercise"
)

func newListCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the exercises, in the order of the course, and then the electives",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, c, err := openCourse(cmd)
			if err != nil {
				return err
			}
			return list(cmd.OutOrStdout(), c)
		},
	}
}

func list(out io.Writer, c course.Course) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "EXERCISE\tPOINTS\tTEACHES")
	for _, ex := range c.Exercises {
		fmt.Fprintf(table, "%s\t%d\t%s\n", ex.Name, ex.Points, ex.Teaches)
	}
	if len(c.Electives) > 0 {
		fmt.Fprintln(table, "\nElectives count only when a course file or --only names them.")
		fmt.Fprintln(table, "\nELECTIVE\tPOINTS\tFITS AFTER\tTEACHES")
	}
	for _, ex := range c.Electives {
		fmt.Fprintf(table, "%s\t%d\t%s\t%s\n", ex.Name, ex.Points, fitsAfter(c, ex), ex.Teaches)
	}
	return table.Flush()
}

// fitsAfter names the last exercise of the course that comes before an elective.
func fitsAfter(c course.Course, elective exercise.Exercise) string {
	name := "-"
	for _, ex := range c.Exercises {
		if ex.Order <= elective.Order {
			name = ex.Name
		}
	}
	return name
}
