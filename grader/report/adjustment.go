package report

import (
	"fmt"
	"math"
	"time"
)

// Adjustment is something other than the checker that bears on a score: a row of the instructor's
// sheet of adjustments, or lateness.
type Adjustment struct {
	Exercise string `json:"exercise,omitempty"` // empty for the total
	Change   string `json:"change,omitempty"`   // in words: "set to 7", "2 added", "1 day late, -10%"
	Note     string `json:"note,omitempty"`
}

// String tells an adjustment in one line: "barrier set to 7 (ran on my machine)".
func (a Adjustment) String() string {
	text := a.Change
	if a.Exercise != "" && text != "" {
		text = a.Exercise + " " + text
	} else if a.Exercise != "" {
		text = a.Exercise
	}
	switch {
	case text == "":
		return a.Note
	case a.Note == "":
		return text
	}
	return fmt.Sprintf("%s (%s)", text, a.Note)
}

// Deadline says when work is due, and what lateness costs.
type Deadline struct {
	Due     time.Time `json:"due"`
	Zone    string    `json:"zone,omitempty"` // of dates that name none, such as "Europe/Berlin"
	Penalty float64   `json:"penalty"`        // percent of the score for each day begun
}

// CutOff is the penalty of a deadline after which work earns nothing.
const CutOff = 100

// Location returns the zone in which the course's dates are read: its own, or else that of Due.
func (d Deadline) Location() *time.Location {
	if zone, err := time.LoadLocation(d.Zone); d.Zone != "" && err == nil {
		return zone
	}
	_, offset := d.Due.Zone()
	return time.FixedZone("", offset)
}

// Spell writes a time for people to read, in the course's zone.
func (d Deadline) Spell(t time.Time) string { return t.In(d.Location()).Format("2006-01-02 15:04 MST") }

// DaysLate counts the periods of 24 hours that had begun after the deadline at time t.
func (d Deadline) DaysLate(t time.Time) int {
	if !t.After(d.Due) {
		return 0
	}
	return max(0, int(math.Ceil(t.Truncate(time.Second).Sub(d.Due).Hours()/24)))
}

// Loss returns the percentage of its score that work from time t loses.
func (d Deadline) Loss(t time.Time) float64 { return min(100, d.Penalty*float64(d.DaysLate(t))) }
