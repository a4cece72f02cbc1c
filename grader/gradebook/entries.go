package gradebook

import (
	"slices"
	"strings"

	"turnstile/grader/report"
)

// entry is one submission of the settled report.
type entry struct {
	work    *work // what the student handed in, or nil
	source  int   // the index of the submission whose result counts, or -1
	student *student
	group   *group
}

// makeEntries makes the entries: one for each submission, and then one for each student without a
// submission who gets a score from a group or from the adjustments.
func (r *Register) makeEntries(class []report.Summary) {
	counted := map[*group]int{} // the index of the submission that counts for each group
	for _, g := range r.groups {
		if i, ok := r.groupSubmission(g, class); ok {
			counted[g] = i
		}
	}
	r.entries = nil
	hasWork := map[*student]bool{}
	for i, w := range r.works {
		e := entry{work: w, source: i, student: w.student, group: w.group}
		if source, shared := counted[w.group]; shared && !isStarted(class[i]) {
			e.source = source
		}
		r.entries = append(r.entries, e)
		hasWork[w.student] = true
	}
	for _, s := range r.students {
		e := entry{source: -1, student: s, group: s.group}
		if source, shared := counted[s.group]; shared {
			e.source = source
		}
		switch {
		case hasWork[s]:
		case e.source >= 0 || slices.ContainsFunc(r.rowsFor(e), adjustment.setsScore):
			r.entries = append(r.entries, e)
		case slices.ContainsFunc(s.adjustments, func(a adjustment) bool { return a.add != 0 }):
			r.remark("No points were added for %s, who has no submission: set a score instead.", s)
		}
	}
}

// groupSubmission returns the index of the submission that counts for a group. An untouched one, such
// as a member's own clone of the handout, is no rival to it.
func (r *Register) groupSubmission(g *group, class []report.Summary) (index int, found bool) {
	var all, started []int
	for i, w := range r.works {
		if w.group == g {
			all = append(all, i)
			if isStarted(class[i]) {
				started = append(started, i)
			}
		}
	}
	if len(all) == 0 {
		return 0, false
	}
	if len(started) == 0 {
		return all[0], true
	}
	first := class[started[0]]
	differs := func(i int) bool { return !slices.Equal(class[i].Marks, first.Marks) || class[i].Score != first.Score }
	if !slices.ContainsFunc(started, differs) {
		return started[0], true
	}
	var ids []string
	for _, i := range started {
		ids = append(ids, class[i].ID)
	}
	r.remark("Not shared: the group %s has different submissions, %s. Each counts for its own student only: keep one, or set the group's score.",
		g.name, strings.Join(ids, " and "))
	return 0, false
}

func isStarted(s report.Summary) bool {
	return s.Score > 0 || s.Review || slices.ContainsFunc(s.Marks, func(m report.Mark) bool { return m.Status != report.NotStarted })
}
