package main

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"turnstile/grader"
	"turnstile/grader/course"
	"turnstile/grader/deadline"
	"turnstile/grader/gradebook"
	"turnstile/grader/report"
	"turnstile/grader/submission"
	"turnstile/grader/version"
)

// gradingFlags say how submissions are graded.
type gradingFlags struct {
	only              []string
	noNative, noCache bool
	cacheDir          string
	noTraces          bool // set by a command that will show none
}

func (f *gradingFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.only, "only", nil, "grade the exercises `a,b` alone")
	cmd.Flags().BoolVar(&f.noNative, "no-native", false, "the checker alone: compile and run nothing of a submission")
	cmd.Flags().BoolVar(&f.noCache, "no-cache", false, "reuse no earlier result")
	cmd.Flags().StringVar(&f.cacheDir, "cache-dir", "", "keep results in `DIR` (default $TURNSTILE_CACHE, or the user's cache folder)")
}

// open returns a grader, which must be closed.
func (f *gradingFlags) open(cmd *cobra.Command) (*grader.Grader, error) {
	kit, c, err := openCourse(cmd)
	if err == nil {
		c, err = c.Only(f.only)
	}
	if err != nil {
		return nil, err
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	options := grader.Options{
		NoNative: f.noNative, NoTraces: f.noTraces,
		Refresh: f.noCache, CacheDir: cmp.Or(f.cacheDir, os.Getenv("TURNSTILE_CACHE")),
		Worker: []string{self, "worker", "--kit=" + cmd.Flag("kit").Value.String()},
	}
	if users, err := os.UserCacheDir(); options.CacheDir == "" && err == nil {
		options.CacheDir = filepath.Join(users, "turnstile")
	}
	return grader.New(kit, c, options)
}

func newWorkerCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "worker",
		Short:  "Check exercises for the grade process that started this one",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			kit, err := openKit(cmd)
			if err != nil {
				return err
			}
			return grader.Serve(cmd.Context(), kit, cmd.InOrStdin(), cmd.OutOrStdout())
		},
	}
}

func headingOf(g *grader.Grader) report.Heading {
	c := g.Course()
	return report.Heading{Kit: version.String(), Course: c.Title, Hidden: c.Hidden, Deadline: c.Deadline}
}

func termsOf(c course.Course) gradebook.Terms {
	terms := gradebook.Terms{Points: map[string]float64{}, LeftOut: c.LeftOut, Deadline: c.Deadline}
	for _, ex := range c.Exercises {
		terms.Points[ex.Name] = float64(ex.Points)
	}
	for _, mistake := range c.Broken {
		terms.Points[mistake.Exercise] = 0
	}
	return terms
}

// identities returns what is known of submissions before they are graded.
func identities(sources []submission.Source) (class []report.Summary) {
	for _, s := range sources {
		class = append(class, report.Summary{ID: s.ID, Student: s.Student, Origin: s.Origin})
	}
	return class
}

// gradeAll returns the report on sources, which must be closed. If the heading has a deadline, due gives
// each submission's own, and each source is replaced by the version of it that counts.
func gradeAll(cmd *cobra.Command, g *grader.Grader, heading report.Heading, sources []submission.Source, due func(int) report.Deadline) (*report.Report, error) {
	r, err := report.New(heading, len(sources))
	if err != nil {
		return nil, err
	}
	candidates, keep := sources, r.Set
	if heading.Deadline != nil {
		choice := deadline.NewChoice(sources, due)
		candidates = choice.Candidates
		keep = func(i int, s report.Submission) error { return choice.Offer(i, s, r.Set) }
		defer func() { copy(sources, choice.Chosen()) }()
	}
	bar := newProgress(len(candidates))
	err = g.GradeAll(cmd.Context(), candidates, func(i int, s report.Submission) error {
		bar.advance()
		return keep(i, s)
	})
	bar.clear()
	if err != nil {
		r.Close()
		if cmd.Context().Err() != nil && len(sources) > 1 {
			err = errors.New("interrupted: what was finished is kept, and a run without --no-cache goes on from there")
		}
		return nil, err
	}
	warn(cmd, g.Notes()...)
	return r, nil
}
