package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"turnstile/grader/audit"
)

func newAuditCommand() *cobra.Command {
	var quick, verbose bool
	command := &cobra.Command{
		Use:   "audit [EXERCISE...]",
		Short: "Test the exercises' tests against right, wrong and mutated solutions",
		RunE: func(cmd *cobra.Command, names []string) error {
			dir, err := checkout(cmd)
			if err != nil {
				return err
			}
			options := audit.Options{Quick: quick, Verbose: verbose}
			sound, err := audit.Kit(cmd.Context(), cmd.OutOrStdout(), os.DirFS(dir), names, options)
			if err == nil && !sound {
				return exitStatus(1)
			}
			return err
		},
	}
	command.Flags().BoolVar(&quick, "quick", false, "leave out the mutants, and the larger checks of right solutions other than the reference")
	command.Flags().BoolVarP(&verbose, "verbose", "v", false, "list every survivor with its reason")
	return command
}

// checkout returns the instructor's copy of the kit that --kit names, or else the one that
// holds the current folder. The built-in kit will not do: it has no solutions and is read-only.
func checkout(cmd *cobra.Command) (string, error) {
	start, err := filepath.Abs(cmd.Flag("kit").Value.String())
	if err != nil {
		return "", err
	}
	for dir := start; ; dir = filepath.Dir(dir) {
		lacks := func(part string) bool { _, err := os.Stat(filepath.Join(dir, part)); return err != nil }
		if !slices.ContainsFunc([]string{"harness", "exercises", "solutions"}, lacks) {
			return dir, nil
		}
		if dir == filepath.Dir(dir) || cmd.Flag("kit").Changed {
			return "", fmt.Errorf("%s is not a checkout of the kit with its solutions: run this in one, or name one with --kit", start)
		}
	}
}
