package report

import (
	"cmp"
	"strings"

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

	Origin          Origin
	Group, SharesID string
	CheckerScore    float64
	Adjustments     []Adjustment
	Question        string // what a person must decide, other than an exercise
}

// Mark is the summary of one exercise.
type Mark struct {
	Name            string
	Status          Status
	Score, MaxScore float64
	Message         string     // unless it passed or was not started
	Fault           fault.Kind // of the leading failure
	Promise         string
	Source          string // see [Exercise]
	CheckerScore    float64
	Settled         bool
}

// Summary leaves out the checks of s.
func (s Submission) Summary() Summary {
	summary := Summary{ID: s.ID, Student: s.Student, Score: s.Score, MaxScore: s.MaxScore, Review: s.NeedsReview(), Notes: s.Notes}
	summary.Origin, summary.Group, summary.SharesID = s.Origin, s.Group, s.SharesID
	summary.CheckerScore, summary.Adjustments = s.Score, s.Adjustments
	if s.CheckerScore != nil {
		summary.CheckerScore = *s.CheckerScore
	}
	if !s.Settled {
		summary.Question = s.Review
	}
	summary.Marks = make([]Mark, len(s.Exercises))
	for i, e := range s.Exercises {
		m := Mark{Name: e.Name, Status: e.Status, Score: e.Score, MaxScore: e.MaxScore, Source: e.Source, CheckerScore: e.Score, Settled: e.Settled}
		if e.CheckerScore != nil {
			m.CheckerScore = *e.CheckerScore
		}
		if e.Status != Passed && e.Status != NotStarted {
			m.Message = e.Message
		}
		if failures := e.Failures(); len(failures) > 0 {
			m.Fault, m.Promise = failures[0].Fault, cmp.Or(failures[0].Broken, failures[0].Promise)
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
func (m Mark) Total() string { return Summary{Score: m.Score, Review: m.NeedsReview()}.Total() }

// NeedsReview reports whether the exercise's score is yet to be decided by a person.
func (m Mark) NeedsReview() bool { return m.Status == Review && !m.Settled }

// Adjusted tells the adjustments beside the checker's own score, or is empty if there are none.
func (s Summary) Adjusted() string {
	if len(s.Adjustments) == 0 {
		return ""
	}
	parts := []string{"the checker gave " + Points(s.CheckerScore) + "/" + Points(s.MaxScore)}
	for _, a := range s.Adjustments {
		parts = append(parts, a.String())
	}
	return strings.Join(parts, "; ")
}
