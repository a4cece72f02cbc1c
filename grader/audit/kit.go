package audit

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"turnstile/harness/exercise"
	"turnstile/harness/plain"
)

const (
	row         = "%-20s %6v %6v %8v %7v %10v %9v\n"
	longestLine = 400
)

// Kit audits the named exercises, or all if none is named. It writes a row of counts as each is
// done and then the problems, and reports whether there were none.
func Kit(ctx context.Context, out io.Writer, kit fs.FS, names []string, options Options) (sound bool, err error) {
	exercises, problems, err := choose(kit, names)
	if err != nil {
		return false, err
	}
	fmt.Fprintf(out, row, "EXERCISE", "RIGHT", "WRONG", "MUTANTS", "KILLED", "SURVIVORS", "PROBLEMS")
	total := Report{Problems: problems}
	for _, ex := range exercises {
		report, err := Exercise(ctx, kit, ex, options)
		if err != nil {
			return false, fmt.Errorf("auditing %s: %w", ex.Name, err)
		}
		report.writeRow(out, ex.Name, options)
		total.add(report)
	}
	if len(exercises) > 1 {
		total.writeRow(out, "all", options)
	}
	if options.Verbose {
		for _, survivor := range total.Survivors {
			if survivor.Reason != "" {
				fmt.Fprintf(out, "\n%s:%d: %s\n    %s\n", survivor.File, survivor.Line, survivor.Name, survivor.Reason)
			}
		}
	}
	if len(total.Problems) > 0 {
		fmt.Fprintln(out)
	}
	for _, problem := range total.Problems {
		fmt.Fprintln(out, plain.Line(problem.Error(), longestLine))
	}
	if slices.ContainsFunc(total.Survivors, func(s Survivor) bool { return s.Reason == "" }) {
		fmt.Fprintf(out, "\nIf a survivor is wrong, add a check that it fails. If it is still right, say why in\n%s: see docs/audit.md.\n", recordsFile("NAME"))
	}
	return len(total.Problems) == 0, nil
}

// choose reads the exercises to audit. One that cannot be read is a problem, and stops no other.
func choose(kit fs.FS, names []string) (exercises []exercise.Exercise, problems []*exercise.Error, err error) {
	if len(names) == 0 {
		exercises, err = exercise.All(kit)
		if broken, ok := errors.AsType[exercise.Broken](err); ok {
			return exercises, broken, nil
		}
		return exercises, nil, err
	}
	for _, name := range names {
		ex, err := exercise.Read(kit, name)
		if mistake, ok := errors.AsType[*exercise.Error](err); ok {
			problems = append(problems, mistake)
		} else if err != nil {
			return nil, nil, err
		} else {
			exercises = append(exercises, ex)
		}
	}
	return exercises, problems, nil
}

func (r *Report) add(other Report) {
	r.Right += other.Right
	r.Wrong += other.Wrong
	r.Killed += other.Killed
	r.Survivors = append(r.Survivors, other.Survivors...)
	r.Problems = append(r.Problems, other.Problems...)
}

func (r *Report) writeRow(out io.Writer, name string, options Options) {
	if options.Quick {
		fmt.Fprintf(out, row, name, r.Right, r.Wrong, "-", "-", "-", len(r.Problems))
		return
	}
	fmt.Fprintf(out, row, name, r.Right, r.Wrong, r.Killed+len(r.Survivors), r.Killed, len(r.Survivors), len(r.Problems))
}
