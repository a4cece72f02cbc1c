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
			m, err := menuFor(cmd, args[0], secondOr(args, ""))
			if err != nil {
				return err
			}
			server, err := play.Listen(port, m.subject, m.games, m.first)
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

// menu is what the page offers to play.
type menu struct {
	subject string // the name of the exercise, program or test
	games   []*harness.Game
	first   int // the index of the game to begin with
}

// menuFor works out whether what names an exercise, a program or a failure, and loads its games.
func menuFor(cmd *cobra.Command, what, path string) (menu, error) {
	kit, c, err := openCourse(cmd)
	if err != nil {
		return menu{}, err
	}
	ex, root, unknown := findExercise(c, what)
	_, missing := os.Stat(what)
	switch {
	case unknown == nil:
		subject, err := loadSolution(kit, ex, cmp.Or(path, root), false)
		if err != nil {
			return menu{}, err
		}
		return exerciseMenu(cmd, ex.Name, subject)
	case missing == nil && path != "":
		return menu{}, errors.New("a program is played by itself: name one file or folder")
	case missing == nil:
		subject, err := program.Load(what)
		if err != nil {
			return menu{}, err
		}
		return menu{subject: what, games: []*harness.Game{subject.Play(0)}}, nil
	case what == "" || what[0] < '0' || what[0] > '9': // a token begins with its version
		return menu{}, fmt.Errorf("no such file or folder, and %w", unknown)
	}
	return tokenMenu(cmd, what, cmp.Or(path, "."))
}

// exerciseMenu offers the visible checks that are small enough to prove, and begins with the first that fails.
func exerciseMenu(cmd *cobra.Command, name string, subject *harness.Subject) (menu, error) {
	m := menu{subject: name}
	var small []int
	for i, check := range subject.Checks() {
		if check.Search == scenario.Prove || i == 0 {
			small = append(small, i)
			m.games = append(m.games, subject.Play(i))
		}
	}
	results, err := subject.Run(cmd.Context(), harness.Options{Checks: small, FailFast: true, NoTrace: true})
	if err != nil {
		return menu{}, err
	}
	m.first = max(0, slices.IndexFunc(small, func(i int) bool { return results[i].Verdict == harness.Failed }))
	return m, nil
}

func tokenMenu(cmd *cobra.Command, text, path string) (menu, error) {
	token, err := harness.ParseToken(text)
	if err != nil {
		return menu{}, err
	}
	subject, err := loadForReplay(cmd, token, path)
	if err != nil {
		return menu{}, err
	}
	game, err := subject.Walk(cmd.Context(), token)
	if errors.Is(err, harness.ErrNoFailure) {
		warn(cmd, "The check that the token names passes now, so there is no way to show.")
		game = subject.Play(token.Check)
	} else if err != nil {
		return menu{}, explainMissingCheck(err, token)
	}
	return menu{subject: cmp.Or(token.Exercise, token.Test, path), games: []*harness.Game{game}}, nil
}
