package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"turnstile/grader/atomicfile"
	"turnstile/grader/page"
	"turnstile/grader/report"
	"turnstile/grader/tree"
	"turnstile/harness/trace"
)

// Page writes the page on which students step through their failures. It takes the submissions'
// paths, for the commands that replay them, or else nil.
func Page(w io.Writer, r *report.Report, paths []string) error {
	var views []page.Submission
	err := r.Each(func(s report.Submission) error {
		v := view(s.ForStudents(r.Hidden))
		if paths != nil {
			v.Path = paths[len(views)]
		}
		views = append(views, v)
		return nil
	})
	if err != nil {
		return err
	}
	return page.Write(w, views)
}

func view(s report.Submission) page.Submission {
	v := page.Submission{ID: s.ID, Message: strings.Join(s.Notes, "\n"), Score: s.Score, MaxScore: s.MaxScore}
	if s.NeedsReview() { // without a maximum the page shows no score
		v.MaxScore, v.Message = 0, strings.TrimSpace("The score "+outOf(s.Summary())+".\n"+v.Message)
	}
	for _, e := range s.Exercises {
		ex := page.Exercise{Name: e.Name, Status: string(e.Status), Message: e.Message, Failures: told(e)}
		if e.Status != report.Review {
			ex.Score, ex.MaxScore = e.Score, e.MaxScore
		}
		for _, c := range e.Checks {
			ex.Checks = append(ex.Checks, page.Check{Name: c.Name, Verdict: string(c.Verdict), Message: c.Message, Hidden: c.Hidden})
		}
		v.Exercises = append(v.Exercises, ex)
	}
	return v
}

// Feedback writes ID.txt and ID.html into dir for each submission, as its student may see it.
func Feedback(dir string, r *report.Report) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	names := tree.Namer{}
	return r.Each(func(s report.Submission) error {
		s = s.ForStudents(r.Hidden)
		stem := filepath.Join(dir, names.Name(s.ID))
		return errors.Join(
			atomicfile.Write(stem+".txt", func(w io.Writer) error { return Details(w, s, trace.Options{Command: trace.GoRun}) }),
			atomicfile.Write(stem+".html", func(w io.Writer) error { return page.Write(w, []page.Submission{view(s)}) }),
		)
	})
}
