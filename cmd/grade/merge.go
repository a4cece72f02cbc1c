package main

import (
	"github.com/spf13/cobra"

	"turnstile/grader/class"
)

func newMergeCommand() *cobra.Command {
	var flags outputFlags
	cmd := &cobra.Command{
		Use:   "merge [flags] SHARD.json...",
		Short: "Join the shards of a class, and write what grade class would have",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			r, err := class.Merge(paths)
			if err != nil {
				return err
			}
			defer r.Close()
			if err := flags.prepare(r.Course); err != nil {
				return err
			}
			return flags.write(cmd, r, classViews(r))
		},
	}
	flags.register(cmd)
	return cmd
}
