package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"turnstile/grader/class"
	"turnstile/grader/output"
	"turnstile/grader/report"
)

type classFlags struct {
	gradeFlags
	shard string
}

func newClassCommand() *cobra.Command {
	var flags classFlags
	cmd := &cobra.Command{
		Use:   "class [flags] PATH",
		Short: "Grade a class: a folder of clones, or a Canvas or Moodle download, zipped or not",
		Long: `Grade a class: a folder of clones, or a Canvas or Moodle download, zipped or not.

Results are kept, so an interrupted run resumes, and a regrade does only what has changed.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.gradeClass(cmd, args[0]) },
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.shard, "shard", "", "grade only part `i/n` of the class; with --json, for grade merge")
	return cmd
}

func (f *classFlags) gradeClass(cmd *cobra.Command, path string) (err error) {
	var shard *report.Shard
	if f.shard != "" {
		if shard, err = class.ParseShard(f.shard); err != nil {
			return err
		}
		if f.sheet != "" {
			return errors.New("a shard is only part of the class: give --sheet to grade merge")
		}
	}
	f.noTraces = shard == nil && f.feedback == ""
	g, err := f.open(cmd)
	if err != nil {
		return err
	}
	defer g.Close()
	c, err := class.Open(path, g.Exercises())
	if err != nil {
		return err
	}
	defer c.Close()
	for _, name := range c.PassedOver {
		warn(cmd, "Passed over "+name+", which is no submission.")
	}
	heading, sources := headingOf(g), c.Submissions
	if shard != nil {
		shard.Grading = g.Fingerprint()
		heading.Shard, sources = shard, c.Take(shard)
	}
	r, err := gradeAll(cmd, g, heading, sources)
	if err != nil {
		return err
	}
	defer r.Close()
	return f.write(cmd, r, classViews(r))
}

func classViews(r *report.Report) views {
	return views{
		table: func(w io.Writer) error { return output.Roll(w, r.Summaries, traceOptions(w).Color) },
		page:  func(w io.Writer) error { return output.ClassPage(w, r.Course, r.Summaries) },
	}
}
