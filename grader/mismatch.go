package grader

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"turnstile/grader/course"
	"turnstile/harness/exercise"
)

// mismatches counts the submissions that were handed out under another course than the one that grades
// them, which is what a forgotten --course looks like. It changes no score, since a student can edit
// the descriptions that it reads.
type mismatches struct {
	mutex  sync.Mutex
	counts map[string]int // by what differs
}

// check counts a submission if the exercises in its handout differ from the course's.
func (m *mismatches) check(c course.Course, handedOut map[string]exercise.Exercise) {
	if len(handedOut) == 0 {
		return
	}
	differences := compare(c, handedOut)
	if len(differences) == 0 {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.counts == nil {
		m.counts = map[string]int{}
	}
	m.counts[strings.Join(differences, "; ")]++
}

// compare words the differences between a handout ("there") and the course ("here").
func compare(c course.Course, handedOut map[string]exercise.Exercise) (differences []string) {
	var missing, ungraded []string
	for _, ex := range c.Exercises {
		switch theirs, ok := handedOut[ex.Name]; {
		case !ok:
			missing = append(missing, ex.Name)
		case theirs.Points != ex.Points:
			differences = append(differences, fmt.Sprintf("%s has %d points there and %d here", ex.Name, theirs.Points, ex.Points))
		case theirs.Rules.String() != ex.Rules.String():
			differences = append(differences, fmt.Sprintf("the rules of %s are %q there and %q here",
				ex.Name, cmp.Or(theirs.Rules.String(), "none"), cmp.Or(ex.Rules.String(), "none")))
		case fmt.Sprint(theirs.Credit.WithDefaults()) != fmt.Sprint(ex.Credit.WithDefaults()):
			differences = append(differences, ex.Name+" has other partial credit there")
		}
	}
	graded := slices.Concat(c.Names(), c.LeftOut)
	for _, name := range slices.Sorted(maps.Keys(handedOut)) {
		if !handedOut[name].Elective && !slices.Contains(graded, name) {
			ungraded = append(ungraded, name)
		}
	}
	const most = 3 // exercises that are described one by one, to keep the warning short
	differences = differences[:min(len(differences), most)]
	if missing != nil {
		differences = append(differences, "it lacks "+strings.Join(missing, ", "))
	}
	if ungraded != nil {
		differences = append(differences, "it also has "+strings.Join(ungraded, ", "))
	}
	return differences
}

// note tells of the commonest mismatch, or is empty.
func (m *mismatches) note() string {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if len(m.counts) == 0 {
		return ""
	}
	commonest := slices.MaxFunc(slices.Collect(maps.Keys(m.counts)), func(a, b string) int {
		return cmp.Or(m.counts[a]-m.counts[b], strings.Compare(a, b))
	})
	whose := "1 submission"
	if n := m.counts[commonest]; n > 1 {
		whose = fmt.Sprint(n, " submissions")
	}
	return fmt.Sprintf("Warning: the handout in %s was made with another course than this one, so check --course: %s.", whose, commonest)
}
