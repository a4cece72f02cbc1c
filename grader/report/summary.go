package report

import (
	"slices"

	"turnstile/harness/fault"
)

// Summary is what tables and gradebooks need of a submission.
type Summary struct {
	ID              string
	Student         Student
	Score, MaxScore float64
	Review          bool // the score is not final
	Notes           []string
	Marks           []Mark
}

// Mark is the summary of one exercise.
type Mark struct {
	Name            string
	Status          Status
	Score, MaxScore float64
	Message         string     // unless it passed or was not started
	Fault           fault.Kind // of the leading failure
	Promise         string
}

// Summary leaves out the checks of s.
func (s Submission) Summary() Summary {
	summary := Summary{ID: s.ID, Student: s.Student, Score: s.Score, MaxScore: s.MaxScore, Review: s.NeedsReview(), Notes: s.Notes}
	summary.Marks = make([]Mark, len(s.Exercises))
	for i, e := range s.Exercises {
		m := Mark{Name: e.Name, Status: e.Status, Score: e.Score, MaxScore: e.MaxScore}
		if e.Status != Passed && e.Status != NotStarted {
			m.Message = e.Message
		}
		if failures := e.Failures(); len(failures) > 0 {
			m.Fault, m.Promise = failures[0].Fault, failures[0].Promise
		}
		summary.Marks[i] = m
	}
	return summary
}

// Total spells the score, or says that it awaits review.
func (s Summary) Total() string {
	if s.Review {
		return string(Review)
	}
	return Points(s.Score)
}

// Total spells the score, or says that it awaits review.
func (m Mark) Total() string { return Summary{Score: m.Score, Review: m.Status == Review}.Total() }

// withoutTraces returns a copy of s that has no traces, and whether s has any.
func (s Submission) withoutTraces() (bare Submission, traced bool) {
	s.Exercises = slices.Clone(s.Exercises)
	for i := range s.Exercises {
		checks := slices.Clone(s.Exercises[i].Checks)
		for j := range checks {
			traced = traced || checks[j].Trace != nil
			checks[j].Trace = nil
		}
		s.Exercises[i].Checks = checks
	}
	return s, traced
}
