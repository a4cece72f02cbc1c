package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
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
	json                             bool
	csv, html, junit, feedback       string
	sheet, column, roster, gradebook string
	hidden, failUnder                string

	// These are made from the flags by prepare.
	reveal report.Reveal
	floor  float64
	filled *gradebook.Sheet
}

func (f *outputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.json, "json", false, "print the report as JSON, and nothing else")
	flags.StringVar(&f.csv, "csv", "", "also write a table of scores to `FILE`")
	flags.StringVar(&f.html, "html", "", "also write a report page to `FILE`")
	flags.StringVar(&f.junit, "junit", "", "also write JUnit XML to `FILE`")
	flags.StringVar(&f.feedback, "feedback", "", "also write a text and a page for each student into `DIR`")
	flags.StringVar(&f.sheet, "sheet", "", "the CSV `FILE` that Canvas or Moodle exported")
	flags.StringVar(&f.gradebook, "gradebook", "", "write that sheet, filled in for import, to `FILE`")
	flags.StringVar(&f.column, "column", "", "the `TITLE` of the sheet's column for the scores")
	flags.StringVar(&f.roster, "roster", "", "a Classroom roster `FILE` that ties user names to the sheet's students")
	flags.StringVar(&f.hidden, "hidden", "", "show `promise|message|trace` of hidden checks, whatever the course says")
	flags.StringVar(&f.failUnder, "fail-under", "", "exit with status 1 if a score is under `PERCENT` of the maximum")
	cmd.MarkFlagsRequiredTogether("sheet", "gradebook")
}

// prepare finds the mistakes in the flags, so that none waits until a class has been graded.
func (f *outputFlags) prepare(course string) (err error) {
	if f.hidden != "" {
		if f.reveal, err = report.ParseReveal(f.hidden); err != nil {
			return fmt.Errorf("--hidden: %w", err)
		}
	}
	if f.failUnder != "" {
		if f.floor, err = strconv.ParseFloat(strings.TrimSuffix(f.failUnder, "%"), 64); err != nil || f.floor < 0 || math.IsNaN(f.floor) {
			return fmt.Errorf("--fail-under: %q is not a percentage", f.failUnder)
		}
	}
	if err := checkTargets([]string{f.sheet, f.roster}, []string{f.csv, f.html, f.junit, f.gradebook}); err != nil {
		return err
	}
	if info, err := os.Stat(f.feedback); err == nil && !info.IsDir() {
		return fmt.Errorf("--feedback: %s is not a folder", f.feedback)
	}
	if f.sheet == "" {
		if f.column != "" || f.roster != "" {
			return errors.New("--column and --roster need --sheet and --gradebook")
		}
		return nil
	}
	if f.filled, err = gradebook.Read(f.sheet, f.column, course); err != nil || f.roster == "" {
		return err
	}
	return f.filled.UseRoster(f.roster)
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
type views struct{ table, page func(io.Writer) error }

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
	if f.filled != nil {
		defer warn(cmd, f.filled.Fill(r.Summaries)...)
		file(f.gradebook, f.filled.Write)
	}
	if f.json {
		v.table = r.WriteJSON
	}
	if err := errors.Join(append(errs, v.table(cmd.OutOrStdout()))...); err != nil {
		return err
	}
	for _, s := range r.Summaries {
		if 100*s.Score < f.floor*s.MaxScore-1e-6 {
			return exitStatus(1)
		}
	}
	return nil
}

// warn tells the user of something that is no error. The text may come from a submission.
func warn(cmd *cobra.Command, remarks ...string) {
	const longest = 1000
	for _, remark := range remarks {
		fmt.Fprintln(cmd.ErrOrStderr(), output.Defuse(plain.Line(remark, longest)))
	}
}
