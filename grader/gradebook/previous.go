package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"turnstile/grader/report"
)

// Previous is what an earlier run gave each submission.
type Previous struct {
	path, kit string
	class     []report.Summary
}

// ReadPrevious reads the JSON report at path.
func ReadPrevious(path string) (*Previous, error) {
	stored, err := report.Read(path)
	if err == nil && stored.Submissions == nil {
		err = errors.New("not a report on submissions: make one with --json")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	p := &Previous{path: path, kit: stored.Kit}
	for _, s := range stored.Submissions {
		p.class = append(p.class, s.Summary())
	}
	return p, nil
}

// Compare returns a line for each submission whose score differs in r, which says why, and a count.
func (p *Previous) Compare(r *report.Report) (lines []string) {
	earlier := map[string][]report.Summary{} // grade PATH... may be given folders of one name
	for _, s := range p.class {
		earlier[s.ID] = append(earlier[s.ID], s)
	}
	for _, now := range r.Summaries {
		if len(earlier[now.ID]) == 0 {
			say(&lines, "New: %s has %s.", now.ID, outOf(now))
			continue
		}
		was := earlier[now.ID][0]
		earlier[now.ID] = earlier[now.ID][1:]
		if outOf(was) != outOf(now) {
			say(&lines, "Differs: %s from %s to %s: %s.", now.ID, outOf(was), outOf(now), strings.Join(p.reasons(was, now, r.Kit), "; "))
		}
	}
	for _, was := range p.class {
		if len(earlier[was.ID]) > 0 {
			say(&lines, "Gone: %s had %s.", was.ID, outOf(was))
		}
	}
	if lines == nil {
		return []string{"No score differs from " + p.path + "."}
	}
	return append(lines, fmt.Sprintf("Scores that differ from %s: %d.", p.path, len(lines)))
}

func outOf(s report.Summary) string {
	if s.Review {
		return s.Total()
	}
	return s.Total() + "/" + report.Points(s.MaxScore)
}

func (p *Previous) reasons(was, now report.Summary, kit string) (reasons []string) {
	if was.SharesID != now.SharesID {
		say(&reasons, "now graded on %s", cmp.Or(now.SharesID, "its own work"))
	}
	for _, m := range now.Marks {
		i := slices.IndexFunc(was.Marks, func(old report.Mark) bool { return old.Name == m.Name })
		if i < 0 {
			say(&reasons, "%s was not graded before", m.Name)
		} else if old := was.Marks[i]; old.Total() != m.Total() || old.MaxScore != m.MaxScore {
			say(&reasons, "%s from %s (%s) to %s (%s), as %s", m.Name, old.Total(), old.Status, m.Total(), m.Status, p.cause(old, m, kit))
		}
	}
	for _, old := range was.Marks {
		if !slices.ContainsFunc(now.Marks, func(m report.Mark) bool { return old.Name == m.Name }) {
			say(&reasons, "%s is no longer graded", old.Name)
		}
	}
	for _, a := range now.Adjustments {
		if !slices.Contains(was.Adjustments, a) {
			say(&reasons, "now %s", a)
		}
	}
	for _, a := range was.Adjustments {
		if !slices.Contains(now.Adjustments, a) {
			say(&reasons, "no longer %s", a)
		}
	}
	if was.Question != now.Question && now.Question != "" {
		say(&reasons, "%s", now.Question)
	}
	if reasons == nil {
		say(&reasons, "no exercise differs")
	}
	return reasons
}

// cause says why an exercise's score has changed. An older report may record neither the student's
// files nor the kit.
func (p *Previous) cause(old, now report.Mark, kit string) string {
	filesKnown := old.Source != "" || old.Status == report.NotStarted || now.Status == report.NotStarted
	switch {
	case old.Status == now.Status && old.CheckerScore == now.CheckerScore && old.MaxScore == now.MaxScore:
		return "it is adjusted otherwise"
	case old.MaxScore != now.MaxScore:
		return fmt.Sprintf("its points went from %s to %s", report.Points(old.MaxScore), report.Points(now.MaxScore))
	case !filesKnown:
		return "its files or the kit have changed"
	case old.Source != now.Source:
		return "its files have changed"
	case old.Status == report.Review || now.Status == report.Review:
		return "one of the runs was left for review: " + cmp.Or(old.Message, now.Message)
	case p.kit != kit:
		return fmt.Sprintf("the kit went from %s to %s", p.kit, kit)
	}
	return "the course, the kit or the flags have changed"
}
