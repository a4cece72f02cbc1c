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
		v := view(s.ForStudents(r.Hidden), r.Kit)
		if len(views) < len(paths) {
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

func view(s report.Submission, kit string) page.Submission {
	v := page.Submission{ID: s.ID, Kit: kit, Message: strings.Join(append(decisions(s.Summary()), s.Notes...), "\n"), Score: s.Score, MaxScore: s.MaxScore}
	if s.NeedsReview() { // without a maximum the page shows no score
		v.MaxScore, v.Message = 0, strings.TrimSpace("The score "+outOf(s.Summary())+".\n"+v.Message)
	}
	for _, e := range s.Exercises {
		ex := page.Exercise{Name: e.Name, Status: string(e.Status), Message: e.Message, Failures: told(e)}
		if !e.NeedsReview() {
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
	stems := feedbackStems(r.Summaries)
	return r.Each(func(s report.Submission) error {
		f, stem := newFeedback(s, r.Heading), filepath.Join(dir, stems[0])
		stems = stems[1:]
		return errors.Join(atomicfile.WriteUnsynced(stem+".txt", f.text), atomicfile.WriteUnsynced(stem+".html", f.page))
	})
}

// feedbackStems names the files of each submission, without their endings.
func feedbackStems(class []report.Summary) (stems []string) {
	names := tree.Namer{}
	for _, s := range class {
		stems = append(stems, names.Name(s.ID))
	}
	return stems
}

// feedback is a submission as its student gets it back. It suggests only commands that work in a
// handout, which has no installed grade and no hidden check to replay.
type feedback struct {
	submission report.Submission
	kit        string
}

func newFeedback(s report.Submission, heading report.Heading) feedback {
	return feedback{s.ForStudents(heading.Hidden).WithoutHiddenReplays(), heading.Kit}
}

func (f feedback) text(w io.Writer) error {
	return Details(w, f.submission, trace.Options{Command: trace.GoRun})
}

func (f feedback) page(w io.Writer) error {
	v := view(f.submission, f.kit)
	v.Command = trace.GoRun
	return page.Write(w, []page.Submission{v})
}
