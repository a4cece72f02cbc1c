package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"turnstile/grader/play"
	"turnstile/grader/program"
	"turnstile/harness"
	"turnstile/harness/scenario"
)

func newPlayCommand() *cobra.Command {
	var port int
	cmd := &cobra.Command{
		Use:   "play NAME|PROGRAM|TOKEN [PATH]",
		Short: "Be the scheduler: choose who moves, and try to break a promise",
		Long: `Be the scheduler: choose who moves, and try to break a promise.

It serves a page that shows each goroutine at its line, with the variables and the queues. You can
undo a step, and ask whether a fault can still be reached and how.

Start from your solution to the exercise NAME, from any main PROGRAM, or from the replay TOKEN of a
failure, whose schedule is then the way that the page offers. PATH is the folder that holds
exercises/, or a token's program; the default is the current folder.

The page is served to this machine alone, and needs no network.`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			t, err := setTable(cmd, args[0], append(args, "")[1])
			if err != nil {
				return err
			}
			server, err := play.Listen(port, t.subject, t.games, t.first)
			if err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Open %s in a browser. Ctrl-C ends.\n", server.URL())
			return server.Serve(cmd.Context())
		},
	}
	cmd.Flags().IntVar(&port, "port", 0, "serve on port `N`, and not on any that is free")
	return cmd
}

// table is the games on offer, and the index of the one to begin with.
type table struct {
	subject string
	games   []*harness.Game
	first   int
}

// setTable works out whether what names an exercise, a program or a failure.
func setTable(cmd *cobra.Command, what, path string) (table, error) {
	kit, c, err := openCourse(cmd)
	if err != nil {
		return table{}, err
	}
	ex, root, unknown := findExercise(c, what)
	_, missing := os.Stat(what)
	switch {
	case unknown == nil:
		subject, err := loadSolution(kit, ex, cmp.Or(path, root), false)
		if err != nil {
			return table{}, err
		}
		return exerciseTable(cmd, ex.Name, subject)
	case missing == nil && path != "":
		return table{}, errors.New("a program is played by itself: name one file or folder")
	case missing == nil:
		subject, err := program.Load(what)
		if err != nil {
			return table{}, err
		}
		return table{subject: what, games: []*harness.Game{subject.Play(0)}}, nil
	case what == "" || what[0] < '0' || what[0] > '9': // a token begins with its version
		return table{}, fmt.Errorf("no such file or folder, and %w", unknown)
	}
	return tokenTable(cmd, what, cmp.Or(path, "."))
}

// exerciseTable offers the visible checks that are small enough to prove, and begins with the first that fails.
func exerciseTable(cmd *cobra.Command, name string, subject *harness.Subject) (table, error) {
	t := table{subject: name}
	var small []int
	for i, check := range subject.Checks() {
		if check.Search == scenario.Prove || i == 0 {
			small, t.games = append(small, i), append(t.games, subject.Play(i))
		}
	}
	results, err := subject.Run(cmd.Context(), harness.Options{Checks: small, FailFast: true, NoTrace: true})
	if err != nil {
		return table{}, err
	}
	t.first = max(0, slices.IndexFunc(small, func(i int) bool { return results[i].Verdict == harness.Failed }))
	return t, nil
}

func tokenTable(cmd *cobra.Command, text, path string) (table, error) {
	token, err := harness.ParseToken(text)
	if err != nil {
		return table{}, err
	}
	subject, err := loadForReplay(cmd, token, path)
	if err != nil {
		return table{}, err
	}
	game, err := subject.Walk(cmd.Context(), token)
	if errors.Is(err, harness.ErrNoFailure) {
		warn(cmd, "The check that the token names passes now, so there is no way to show.")
		game = subject.Play(token.Check)
	} else if err != nil {
		return table{}, explainMissingCheck(err, token)
	}
	return table{subject: cmp.Or(token.Exercise, token.Test, path), games: []*harness.Game{game}}, nil
}
