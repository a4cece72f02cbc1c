package main

import (
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"turnstile"
	"turnstile/grader/course"
	"turnstile/grader/version"
)

func newRootCommand() *cobra.Command {
	root := newGradeCommand()
	root.Version = version.String()
	root.SetVersionTemplate("{{.Version}}\n")
	root.SilenceErrors = true
	root.SilenceUsage = true
	// Cobra calls this once it has accepted a command's flags and arguments. By the mark that it leaves,
	// run tells a wrong call, which deserves a line of usage, from any later error.
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) { cmd.SilenceUsage = true }
	root.CompletionOptions.HiddenDefaultCmd = true
	root.PersistentFlags().String("kit", "", "use the exercises of the checkout in `DIR`, not the built-in ones")
	root.PersistentFlags().String("course", "", "read exercises, points and rules from the course `FILE`")
	root.AddCommand(
		newWorkerCommand(),
		newListCommand(),
		newCheckCommand(),
		newReplayCommand(),
		newPlayCommand(),
		newWatchCommand(),
		newHintCommand(),
		newCICommand(),
	)
	root.AddCommand(instructorCommands()...)
	return root
}

// openKit returns the kit that --kit names, or else the built-in one.
func openKit(cmd *cobra.Command) (fs.FS, error) {
	dir := cmd.Flag("kit").Value.String()
	if dir == "" {
		return turnstile.Kit(), nil
	}
	kit := os.DirFS(dir)
	if _, err := fs.Stat(kit, "harness/prim"); err != nil {
		return nil, fmt.Errorf("--kit %s is not a checkout of the kit: %w", dir, err)
	}
	return kit, nil
}

// openCourse returns the kit, and the course that --course names or else all the kit's exercises.
func openCourse(cmd *cobra.Command) (fs.FS, course.Course, error) {
	kit, err := openKit(cmd)
	if err != nil {
		return nil, course.Course{}, err
	}
	if path := cmd.Flag("course").Value.String(); path != "" {
		c, err := course.Read(kit, path)
		warn(cmd, c.Notes...)
		return kit, c, err
	}
	c, err := course.Default(kit)
	for _, mistake := range c.Broken {
		warn(cmd, "The exercise "+mistake.Exercise+" is broken: "+mistake.Error())
	}
	return kit, c, err
}
