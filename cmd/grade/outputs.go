package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"turnstile/grader/atomicfile"
	"turnstile/grader/gradebook"
	"turnstile/grader/output"
	"turnstile/grader/report"
	"turnstile/harness/plain"
)

// outputFlags say what becomes of a report.
type outputFlags struct {
	recordFlags
	json                  bool
	csv, html, junit      string
	feedback, feedbackZip string
	hidden, failUnder     string

	// These are made from the flags by prepare.
	reveal report.Reveal
	floor  float64 // the percentage of --fail-under
}

func (f *outputFlags) register(cmd *cobra.Command) {
	f.recordFlags.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.json, "json", false, "print the report as JSON, and nothing else")
	flags.StringVar(&f.csv, "csv", "", "also write a table of scores to `FILE`")
	flags.StringVar(&f.html, "html", "", "also write a report page to `FILE`")
	flags.StringVar(&f.junit, "junit", "", "also write JUnit XML to `FILE`")
	flags.StringVar(&f.feedback, "feedback", "", "also write a text and a page for each student into `DIR`")
	flags.StringVar(&f.feedbackZip, "feedback-zip", "", "also write the feedback to `FILE`, for one upload to Moodle or Canvas")
	flags.StringVar(&f.hidden, "hidden", "", "show `promise|message|trace` of hidden checks, whatever the course says")
	flags.StringVar(&f.failUnder, "fail-under", "", "exit with status 1 if a score is under `PERCENT` of the maximum")
}

// files lists the files that the flags ask for, some of them empty.
func (f *outputFlags) files() []string {
	return []string{f.csv, f.html, f.junit, f.gradebook, f.feedbackZip}
}

func (f *outputFlags) wantsFeedback() bool { return f.feedback != "" || f.feedbackZip != "" }

// prepare finds the mistakes in the flags, so that none waits until a class has been graded.
func (f *outputFlags) prepare(cmd *cobra.Command, course string, terms gradebook.Terms, inputs ...string) (err error) {
	if f.hidden != "" {
		if f.reveal, err = report.ParseReveal(f.hidden); err != nil {
			return fmt.Errorf("--hidden: %w", err)
		}
	}
	if f.failUnder != "" {
		f.floor, err = strconv.ParseFloat(strings.TrimSuffix(f.failUnder, "%"), 64)
		if err != nil || f.floor < 0 || math.IsNaN(f.floor) {
			return fmt.Errorf("--fail-under: %q is not a percentage", f.failUnder)
		}
	}
	inputs = slices.Concat(inputs, f.inputs(), []string{cmd.Flag("course").Value.String()})
	if err := checkTargets(inputs, f.files()); err != nil {
		return err
	}
	if info, err := os.Stat(f.feedback); err == nil && !info.IsDir() {
		return fmt.Errorf("--feedback: %s is not a folder", f.feedback)
	}
	return f.read(cmd, course, terms)
}

// checkTargets makes sure that each file can be written, and would replace no other of the run.
func checkTargets(inputs, targets []string) error {
	for _, target := range targets {
		if target == "" {
			continue
		}
		if strings.HasPrefix(target, "-") { // "--csv --json", or "-" for standard output
			return fmt.Errorf("%s stands where the name of a file should", target)
		}
		if dir, err := os.Stat(filepath.Dir(target)); err != nil || !dir.IsDir() {
			return fmt.Errorf("cannot write %s: there is no folder %s", target, filepath.Dir(target))
		}
		info, err := os.Stat(target)
		if err == nil && info.IsDir() {
			return fmt.Errorf("cannot write %s: it is a folder", target)
		}
		for _, other := range inputs {
			if known, _ := os.Stat(other); filepath.Clean(other) == filepath.Clean(target) || os.SameFile(info, known) {
				return fmt.Errorf("%s is named twice, and would be overwritten", target)
			}
		}
		inputs = append(inputs, target)
	}
	return nil
}

// views are the outputs in which a class and a list of submissions differ.
type views struct {
	table, page func(io.Writer) error
	remarks     []string
}

// write makes every output, even if one of them fails, and then applies --fail-under.
func (f *outputFlags) write(cmd *cobra.Command, r *report.Report, v views) error {
	if f.reveal != "" {
		r.Hidden = f.reveal
	}
	var errs []error
	file := func(path string, write func(io.Writer) error) {
		if path != "" {
			errs = append(errs, atomicfile.Write(path, write))
		}
	}
	// The files come first, since a closed pipe on standard output ends the program.
	file(f.csv, func(w io.Writer) error { return output.CSV(w, r.Summaries) })
	file(f.html, v.page)
	file(f.junit, func(w io.Writer) error { return output.JUnit(w, r) })
	if f.feedback != "" {
		errs = append(errs, output.Feedback(f.feedback, r))
	}
	remarks, err := f.record(r)
	errs = append(errs, err)
	file(f.feedbackZip, func(w io.Writer) error {
		more, err := f.writeFeedbackZip(w, r)
		remarks = append(remarks, more...)
		return err
	})
	defer warn(cmd, append(v.remarks, remarks...)...) // below the table, where they are seen
	if f.json {
		v.table = r.WriteJSON
	}
	if err := errors.Join(append(errs, v.table(cmd.OutOrStdout()))...); err != nil {
		return err
	}
	const slack = 1e-6 // so that floating point cannot fail a score that is exactly at the floor
	for _, s := range r.Summaries {
		if 100*s.Score < f.floor*s.MaxScore-slack {
			return exitStatus(1)
		}
	}
	return nil
}

func (f *outputFlags) writeFeedbackZip(w io.Writer, r *report.Report) (remarks []string, err error) {
	participants, checked := f.matched.Participants()
	leftOut, err := output.FeedbackZip(w, r, participants)
	if err == nil && len(leftOut) == len(r.Summaries) {
		return nil, errors.New("only a download from Canvas or Moodle, or Moodle's worksheet as --sheet, says where feedback goes")
	}
	for _, id := range leftOut {
		remarks = append(remarks, "Not in "+f.feedbackZip+": "+id+", for which the platform has no place.")
	}
	if !checked && slices.ContainsFunc(participants, func(s report.Student) bool { return s.MoodleID != "" }) {
		remarks = append(remarks, "If the assignment is for groups, do not upload "+f.feedbackZip+
			": Moodle would take a group's number for a student's. Make it again with the worksheet as --sheet.")
	}
	return remarks, err
}

// warn tells the user of something that is no error. The text may come from a submission.
func warn(cmd *cobra.Command, remarks ...string) {
	const longest = 1000
	for _, remark := range remarks {
		fmt.Fprintln(cmd.ErrOrStderr(), output.Defuse(plain.Line(remark, longest)))
	}
}
