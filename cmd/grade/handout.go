package main

import (
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"turnstile/grader/course"
	"turnstile/grader/handout"
)

func newHandoutCommand() *cobra.Command {
	return packCommand("handout [flags] DIR", "Write the repository that students get into a new folder", handout.Write)
}

func newBundleCommand() *cobra.Command {
	var withHidden bool
	classroom50 := packCommand("classroom50 [flags] DIR", "Write an assignment's autograder for Classroom 50 into a new folder",
		func(dir string, kit fs.FS, c course.Course) error {
			return handout.Classroom50(dir, kit, c, withHidden)
		})
	classroom50.Flags().BoolVar(&withHidden, "with-hidden", false, "add the hidden checks, although students can download them")

	cmd := &cobra.Command{
		Use:   "bundle",
		Short: "Pack the grader for Classroom 50 or Gradescope",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return fmt.Errorf(`name a platform: "%[1]s bundle classroom50 DIR" or "%[1]s bundle gradescope FILE.zip"`, invocation())
		},
	}
	gradescope := packCommand("gradescope [flags] FILE.zip", "Write an autograder for Gradescope to a new file", handout.Gradescope)
	gradescope.PostRun = func(cmd *cobra.Command, _ []string) {
		fmt.Fprintln(cmd.OutOrStdout(), "Ordinary solutions fit Gradescope's default limits. If a run is killed or stops short, raise the container's memory from 768 MB to 3 GB.")
	}
	cmd.AddCommand(classroom50, gradescope)
	return cmd
}

// packCommand returns a command that writes the course to the path that it is given.
func packCommand(use, short string, write func(path string, kit fs.FS, c course.Course) error) *cobra.Command {
	var only []string
	cmd := &cobra.Command{
		Use:   use,
		Short: short,
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			kit, c, err := openCourse(cmd)
			if err != nil {
				return err
			}
			if c, err = c.Only(only); err != nil {
				return err
			}
			if err := write(args[0], kit, c); err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s. Exercises: %d.\n", args[0], len(c.Exercises))
			return nil
		},
	}
	cmd.Flags().StringSliceVar(&only, "only", nil, "take the exercises `a,b` alone")
	return cmd
}
