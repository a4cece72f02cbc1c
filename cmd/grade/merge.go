package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"turnstile/grader/class"
	"turnstile/grader/gradebook"
	"turnstile/grader/report"
)

func newMergeCommand() *cobra.Command {
	var flags outputFlags
	cmd := &cobra.Command{
		Use:   "merge [flags] SHARD.json...",
		Short: "Join the shards of a class, and write what grade class would have",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			paths = expand(paths)
			r, err := class.Merge(paths)
			if err != nil {
				return err
			}
			defer r.Close()
			if err := flags.prepare(cmd, r.Course, termsOfReport(r), paths...); err != nil {
				return err
			}
			if err := flags.match(r.Summaries); err != nil {
				return err
			}
			if err := flags.matched.Settle(r); err != nil {
				return err
			}
			return flags.write(cmd, r, flags.classViews(cmd, r))
		},
	}
	flags.register(cmd)
	return cmd
}

// termsOfReport is [termsOf] for a merge, which knows the course only from the shards.
func termsOfReport(r *report.Report) gradebook.Terms {
	terms := gradebook.Terms{Points: map[string]float64{}, Deadline: r.Deadline}
	for _, s := range r.Summaries {
		for _, m := range s.Marks {
			terms.Points[m.Name] = m.MaxScore
		}
	}
	return terms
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
