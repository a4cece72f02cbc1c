package main

import (
	"os"
	"path/filepath"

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
			r, err := class.Merge(expand(paths))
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

// expand does for patterns such as shard-*.json what the shells of Windows do not.
func expand(patterns []string) (paths []string) {
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(pattern)
		if _, err := os.Stat(pattern); err == nil || len(matches) == 0 {
			matches = []string{pattern}
		}
		paths = append(paths, matches...)
	}
	return paths
}
