package deadline

import (
	"sync"

	"turnstile/grader/report"
	"turnstile/grader/submission"
)

// Choice picks, for each submission of a class, the candidate that is worth most.
type Choice struct {
	Candidates []submission.Source // of all the submissions, to be graded and offered

	owners    []int             // by candidate: the index of its submission
	deadlines []report.Deadline // by submission

	mutex sync.Mutex
	best  []offer // by submission
}

type offer struct {
	candidate int
	worth     float64 // negative until one is graded
}

// NewChoice finds the candidates of the sources. due gives the deadline of the source at an index.
func NewChoice(sources []submission.Source, due func(int) report.Deadline) *Choice {
	c := &Choice{}
	for i, source := range sources {
		c.deadlines = append(c.deadlines, due(i))
		c.best = append(c.best, offer{candidate: len(c.Candidates), worth: -1})
		for _, candidate := range candidatesOf(source, c.deadlines[i]) {
			c.Candidates = append(c.Candidates, candidate)
			c.owners = append(c.owners, i)
		}
	}
	return c
}

// Offer takes the report on a candidate. If that is its submission's best so far, it is passed to keep
// with the submission's index. Of two that are worth the same, the older wins. Offer is safe for
// concurrent use.
func (c *Choice) Offer(candidate int, s report.Submission, keep func(int, report.Submission) error) error {
	owner := c.owners[candidate]
	next := offer{candidate, worth(s, c.deadlines[owner])}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if best := c.best[owner]; next.worth < best.worth || next.worth == best.worth && candidate > best.candidate {
		return nil
	}
	c.best[owner] = next
	return keep(owner, s)
}

// Chosen returns the best candidate of each submission, once all have been offered.
func (c *Choice) Chosen() (sources []submission.Source) {
	for _, best := range c.best {
		sources = append(sources, c.Candidates[best.candidate])
	}
	return sources
}

// worth returns the most that a graded candidate can earn after its penalty. An exercise that awaits
// review counts in full, so that a person gets to see it.
func worth(s report.Submission, d report.Deadline) float64 {
	most := s.Score
	for _, e := range s.Exercises {
		if e.NeedsReview() {
			most += e.MaxScore
		}
	}
	return most * (100 - d.Loss(s.Origin.Time)) / 100
}
