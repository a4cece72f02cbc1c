package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"turnstile/grader"
	"turnstile/grader/output"
	"turnstile/grader/report"
)

// gradeFlags are those of a command that both grades and writes a report.
type gradeFlags struct {
	gradingFlags
	outputFlags
}

func (f *gradeFlags) register(cmd *cobra.Command) {
	f.gradingFlags.register(cmd)
	f.outputFlags.register(cmd)
}

// open returns a grader, which must be closed, once the outputs are known to be in order.
func (f *gradeFlags) open(cmd *cobra.Command, inputs []string) (*grader.Grader, error) {
	g, err := f.gradingFlags.open(cmd)
	if err != nil {
		return nil, err
	}
	if err := f.prepare(cmd, g.Course().Title, termsOf(g.Course()), inputs...); err != nil {
		g.Close()
		return nil, err
	}
	return g, nil
}

func newGradeCommand() *cobra.Command {
	var flags gradeFlags
	cmd := &cobra.Command{
		Use:   "grade [flags] PATH...",
		Short: "Check and score solutions to the kit's exercises",
		Long: `Check and score solutions to the kit's exercises.

Each PATH is one submission: a folder or an archive that holds exercises/NAME/*.go. Nothing else of
it is used: tests, harness and go.mod come from the kit. To grade one exercise of it, name that
exercise's folder, as in "grade exercises/barrier".

The exit status is 0 when grading finished, whatever the score; 1 when --fail-under was missed; and
2 for a wrong call or trouble with the machine.`,
		Args: func(_ *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return errors.New(`name a submission, as in "grade .", or see "grade help"`)
			}
			return nil
		},
		SuggestionsMinimumDistance: 2,
		RunE:                       flags.grade,
	}
	flags.register(cmd)
	return cmd
}

func (f *gradeFlags) grade(cmd *cobra.Command, paths []string) error {
	kit, err := openKit(cmd)
	if err != nil {
		return err
	}
	paths, named := liftExercises(kit, paths)
	if f.only == nil {
		f.only = named
	}
	sources, err := openAll(cmd, paths)
	if err != nil {
		return err
	}
	f.noTraces = f.json && f.html == "" && !f.wantsFeedback()
	g, err := f.open(cmd, paths)
	if err != nil {
		return err
	}
	defer g.Close()
	if err := f.match(identities(sources)); err != nil {
		return err
	}
	r, err := gradeAll(cmd, g, headingOf(g), sources, f.matched.Deadline)
	if err != nil {
		return err
	}
	defer r.Close()
	if err := f.matched.Settle(r); err != nil {
		return err
	}
	return f.write(cmd, r, views{
		table: func(w io.Writer) error { return writeDetails(w, r, paths) },
		page:  func(w io.Writer) error { return output.Page(w, r, paths) },
	})
}

func writeDetails(w io.Writer, r *report.Report, paths []string) error {
	options, written := traceOptions(w), 0
	return r.Each(func(s report.Submission) error {
		if written > 0 {
			fmt.Fprintln(w)
		}
		options.Path = ""
		if written < len(paths) { // the others are for students without a submission
			options.Path = paths[written]
		}
		written++
		return output.Details(w, s.ForStudents(r.Hidden), options)
	})
}
