package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"
)

func newListCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the exercises, in the order of the course",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, c, err := openCourse(cmd)
			if err != nil {
				return err
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			fmt.Fprintln(table, "EXERCISE\tPOINTS\tTEACHES")
			for _, ex := range c.Exercises {
				fmt.Fprintf(table, "%s\t%d\t%s\n", ex.Name, ex.Points, ex.Teaches)
			}
			return table.Flush()
		},
	}
}
