package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"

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
			options := audit.Options{Mutate: !quick, Verbose: verbose}
			sound, err := audit.Kit(cmd.Context(), cmd.OutOrStdout(), os.DirFS(dir), names, options)
			if err == nil && !sound {
				return exitStatus(1)
			}
			return err
		},
	}
	command.Flags().BoolVar(&quick, "quick", false, "leave out the mutants")
	command.Flags().BoolVarP(&verbose, "verbose", "v", false, "list every survivor with its reason")
	return command
}

// checkout returns the folder of an instructor's copy of the kit: --kit, or else the current one.
// The built-in kit will not do, as it holds no solutions and cannot be written to.
func checkout(cmd *cobra.Command) (string, error) {
	dir := cmp.Or(cmd.Flag("kit").Value.String(), ".")
	for _, part := range []string{"harness", "exercises", "solutions"} {
		if _, err := fs.Stat(os.DirFS(dir), part); err != nil {
			return "", fmt.Errorf("%q has no %s folder: run this at the top of a checkout of the kit, or name one with --kit", dir, part)
		}
	}
	return dir, nil
}
