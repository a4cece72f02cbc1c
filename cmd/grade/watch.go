package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"turnstile/grader/watch"
)

func newWatchCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "watch [NAME] [PATH]",
		Short: "Check an exercise again on every save, and show progress through the course",
		Long: `Check an exercise again on every save, and show progress through the course.

It starts with the exercise NAME, or else the first that is unfinished, and then follows the files
that you save. PATH is the folder that holds exercises/; the default is the current one.`,
		Args: cobra.MaximumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			kit, c, err := openCourse(cmd)
			if err != nil {
				return err
			}
			out := cmd.OutOrStdout()
			w := watch.Watcher{Kit: kit, Exercises: c.Exercises, Electives: c.Electives, Dir: ".", Out: out, Options: traceOptions(out)}
			for _, arg := range args {
				if ex, root, unknown := findExercise(c, arg); unknown == nil {
					w.Focus = ex.Name
					if root != "." {
						w.Dir = root
					}
				} else if _, err := os.Stat(arg); err == nil {
					w.Dir = arg
				} else {
					return fmt.Errorf("no such folder, and %w", unknown)
				}
			}
			w.Options.Path = w.Dir
			w.Clear = w.Options.Color // both need a terminal that takes escape codes
			w.Screen = func() (width, height int) {
				width, height, _ = term.GetSize(int(os.Stdout.Fd())) // zeros if it is no terminal
				return width, height
			}
			return w.Run(cmd.Context())
		},
	}
}
