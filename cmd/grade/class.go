package main

import (
	"errors"
	"io"
	"path/filepath"
	_ "time/tzdata" // a deadline's zone must be known on Windows too

	"github.com/spf13/cobra"

	"turnstile/grader"
	"turnstile/grader/class"
	"turnstile/grader/output"
	"turnstile/grader/report"
	"turnstile/grader/submission"
)

type classFlags struct {
	gradeFlags
	shard, sources string
}

func newClassCommand() *cobra.Command {
	var flags classFlags
	cmd := &cobra.Command{
		Use:   "class [flags] PATH",
		Short: "Grade a class: a folder of clones, or a platform's download, zipped or not",
		Long: `Grade a class: a folder of clones, or a download from Canvas, Moodle, Blackboard, Brightspace or
Gradescope, zipped or not.

Results are kept, so an interrupted run resumes, and a regrade does only what has changed.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.gradeClass(cmd, args[0]) },
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.shard, "shard", "", "grade only part `i/n` of the class; with --json, for grade merge")
	cmd.Flags().StringVar(&flags.sources, "sources", "", "also lay out the solutions in `DIR`, for Dolos or JPlag")
	return cmd
}

func (f *classFlags) gradeClass(cmd *cobra.Command, path string) (err error) {
	var shard *report.Shard
	if f.shard != "" {
		if shard, err = class.ParseShard(f.shard); err != nil {
			return err
		}
		if f.sheet != "" || f.previous != "" || f.feedbackZip != "" || f.sources != "" {
			return errors.New("a shard is only part of the class: give --sheet, --previous and --feedback-zip to grade merge, and leave out --sources")
		}
	}
	f.noTraces = shard == nil && !f.wantsFeedback()
	g, err := f.open(cmd, []string{path})
	if err != nil {
		return err
	}
	defer g.Close()
	c, err := class.OpenWithout(path, g.Exercises(), append(f.files(), f.feedback, f.sources))
	if err != nil {
		return err
	}
	defer c.Close()
	for _, name := range c.PassedOver {
		warn(cmd, "Passed over "+name+", which is no submission.")
	}
	var r *report.Report
	if shard != nil {
		r, err = f.gradeShard(cmd, g, c, shard)
	} else {
		r, err = f.gradeWhole(cmd, g, c.Submissions)
	}
	if r != nil {
		defer r.Close()
	}
	if err != nil {
		return err
	}
	return f.write(cmd, r, f.classViews(cmd, r))
}

// gradeShard leaves the scores as the checker gives them, since the merge adjusts them. Of the
// adjustments it needs only the extensions, which decide the commit or the attempt to grade.
func (f *classFlags) gradeShard(cmd *cobra.Command, g *grader.Grader, c *class.Class, shard *report.Shard) (*report.Report, error) {
	// A row of the adjustments may need the sheet to match anybody. Only the merge has that, so it
	// is left to report the rows that match nobody.
	_ = f.match(identities(c.Submissions))
	heading := headingOf(g)
	heading.Shard = shard
	shard.Grading = g.Fingerprint()
	return gradeAll(cmd, g, heading, c.Take(shard), func(i int) report.Deadline { return f.matched.Deadline(shard.Place(i)) })
}

// gradeWhole returns the settled report, which must be closed unless it is nil.
func (f *classFlags) gradeWhole(cmd *cobra.Command, g *grader.Grader, sources []submission.Source) (*report.Report, error) {
	if err := f.match(identities(sources)); err != nil {
		return nil, err
	}
	r, err := gradeAll(cmd, g, headingOf(g), sources, f.matched.Deadline)
	if err != nil {
		return nil, err
	}
	if err := f.matched.Settle(r); err != nil {
		return r, err
	}
	if f.sources == "" {
		return r, nil
	}
	kit, err := openKit(cmd)
	if err != nil {
		return r, err
	}
	return r, class.WriteSources(f.sources, kit, sources, r.Summaries, g.Exercises())
}

func (f *outputFlags) classViews(cmd *cobra.Command, r *report.Report) views {
	var solutions string
	if kit := cmd.Flag("kit").Value.String(); kit != "" {
		solutions = filepath.Join(kit, "solutions")
	}
	identical := class.Identical(r.Summaries, solutions)
	overview := output.Overview{Title: r.Course, Kit: r.Kit, Class: r.Summaries, Remarks: identical}
	if f.feedback != "" {
		overview.Feedback = linkTo(f.feedback, f.html)
	}
	return views{
		table:   func(w io.Writer) error { return output.Roll(w, r.Summaries, traceOptions(w).Color) },
		page:    overview.Write,
		remarks: identical,
	}
}

// linkTo returns the path from a page to a folder, or "" if there is none, as between two drives.
func linkTo(folder, page string) string {
	to, _ := filepath.Abs(folder)
	from, _ := filepath.Abs(filepath.Dir(page))
	link, _ := filepath.Rel(from, to)
	return filepath.ToSlash(link)
}
