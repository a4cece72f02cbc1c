// Package report holds the outcome of grading as data. Its JSON form is described in
// docs/formats.md, and scripts rely on it.
//
// Names and messages come from submissions, so whatever renders them must keep them text.
package report

import (
	"math"
	"slices"
	"strconv"
	"time"

	"turnstile/harness"
	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

// Version is the version of the JSON form.
const Version = 1

// Heading is all of a report but its submissions.
type Heading struct {
	Version  int       `json:"version"`
	Kit      string    `json:"kit"`    // the version of the kit that graded
	Course   string    `json:"course"` // its title
	Hidden   Reveal    `json:"reveal"` // what students may see of hidden checks
	Deadline *Deadline `json:"deadline,omitempty"`
	Shard    *Shard    `json:"shard,omitempty"`
}

// Shard says which part of a class a report covers, so that a merge can tell what belongs together.
type Shard struct {
	Index   int    `json:"index"` // from 1
	Count   int    `json:"count"`
	Total   int    `json:"total"`   // submissions in the whole class
	Class   string `json:"class"`   // a digest of the whole class's names and files
	Grading string `json:"grading"` // a digest of the kit, the course and the flags that affect scores
}

// Place returns the index in the whole class of the shard's submission at index i.
func (s Shard) Place(i int) int { return s.Index - 1 + i*s.Count }

// Submission is the outcome for one student, or for the work that a group handed in.
type Submission struct {
	ID       string  `json:"id"`
	Student  Student `json:"student,omitzero"`
	Origin   Origin  `json:"origin,omitzero"`
	Group    string  `json:"group,omitempty"`
	SharesID string  `json:"shares,omitempty"` // the group's submission, of which this is a member's copy

	Score        float64      `json:"score"` // after the adjustments
	MaxScore     float64      `json:"max_score"`
	CheckerScore *float64     `json:"checker_score,omitempty"` // before them, if there are any
	Adjustments  []Adjustment `json:"adjustments,omitempty"`
	Review       string       `json:"review,omitempty"`  // what a person must decide, other than an exercise
	Settled      bool         `json:"settled,omitempty"` // the instructor has set the total

	Notes     []string   `json:"notes,omitempty"` // what was repaired, passed over or not run
	Exercises []Exercise `json:"exercises"`
}

// Student is what a platform's download says about who handed a submission in.
type Student struct {
	Name     string `json:"name,omitempty"`
	CanvasID string `json:"canvas_id,omitempty"`
	MoodleID string `json:"moodle_id,omitempty"` // the participant, not the user
	Login    string `json:"login,omitempty"`     // a user name, or the institution's number
	Email    string `json:"email,omitempty"`
	Late     bool   `json:"late,omitempty"`
}

// Origin says how and when a submission was handed in, as far as that is known.
type Origin struct {
	Partners []Student `json:"partners,omitempty"` // who handed it in with the student
	Upload   string    `json:"upload,omitempty"`   // the name of one of its files in a Canvas download
	Time     time.Time `json:"time,omitzero"`
	Commit   string    `json:"commit,omitempty"`
	// ChosenFor is the deadline by which this was chosen among several commits or attempts.
	ChosenFor time.Time `json:"chosen_for,omitzero"`
}

// NewSubmission adds up the scores of exercises.
func NewSubmission(id string, exercises []Exercise) Submission {
	s := Submission{ID: id, Exercises: exercises}
	for _, e := range exercises {
		s.Score += e.Score
		s.MaxScore += e.MaxScore
	}
	s.Score = Round(s.Score)
	return s
}

// Round rounds a score to hundredths.
func Round(score float64) float64 { return math.Round(score*100) / 100 }

// Points spells a score with no more decimals than it needs.
func Points(score float64) string { return strconv.FormatFloat(Round(score), 'f', -1, 64) }

// NeedsReview reports whether a person must decide on something before the score is final.
func (s Submission) NeedsReview() bool {
	return !s.Settled && (s.Review != "" || slices.ContainsFunc(s.Exercises, Exercise.NeedsReview))
}

// Status is the outcome of one exercise.
type Status string

// The statuses.
const (
	Passed     Status = "passed"      // no check failed
	Failed     Status = "failed"      // a check failed
	NotStarted Status = "not-started" // the stub is untouched, or the exercise is missing
	Rejected   Status = "rejected"    // it does not compile, breaks a rule or passes a limit
	Review     Status = "review"      // trouble that may not be the student's: never a plain zero
)

// Exercise is the outcome for one exercise of one submission.
type Exercise struct {
	Name     string  `json:"name"`
	Status   Status  `json:"status"`
	Score    float64 `json:"score"`
	MaxScore float64 `json:"max_score"`
	Message  string  `json:"message"`
	File     string  `json:"file,omitempty"` // where the trouble is: "exercises/barrier/barrier.go"
	Line     int     `json:"line,omitempty"`
	Checks   []Check `json:"checks"`

	Source       string   `json:"source,omitempty"`        // a digest of the text of the student's files
	CheckerScore *float64 `json:"checker_score,omitempty"` // if Score was adjusted
	Settled      bool     `json:"settled,omitempty"`       // the instructor has set Score; Status stays the checker's
}

// NeedsReview reports whether the exercise's score is yet to be decided by a person.
func (e Exercise) NeedsReview() bool { return e.Status == Review && !e.Settled }

// Check is the outcome of one scenario at one size.
type Check struct {
	Name      string          `json:"name"` // the promise with its size
	Promise   string          `json:"promise"`
	Broken    string          `json:"broken,omitempty"` // the promise that broke, which need not be the check's own
	Hidden    bool            `json:"hidden"`
	Takes     string          `json:"takes,omitempty"` // for students: how a hidden check's size differs from the visible ones
	Verdict   harness.Verdict `json:"verdict"`
	Fault     fault.Kind      `json:"fault,omitempty"`
	Logic     fault.Kind      `json:"logic,omitempty"`  // see [harness.Result]
	Native    bool            `json:"native,omitempty"` // the fault was found on real goroutines
	States    int             `json:"states"`
	Schedules int             `json:"schedules,omitempty"`
	Message   string          `json:"message"`
	Replay    string          `json:"replay,omitempty"` // the token that grade replay takes
	Trace     *trace.Trace    `json:"trace,omitempty"`
}
