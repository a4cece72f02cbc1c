package gradebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"turnstile/grader/internal/date"
	"turnstile/grader/report"
)

// Deadline returns the deadline of the submission at index i, with any extension. A group has the
// longest of its members'. The book must have a deadline.
func (r *Register) Deadline(i int) report.Deadline {
	d := *r.book.Deadline
	for _, a := range r.rowsAround(r.works[i]) {
		if a.due.After(d.Due) {
			d.Due = a.due
		}
	}
	return d
}

// rowsAround returns the adjustments of a submission and of everybody who has a part in it.
func (r *Register) rowsAround(w *work) []adjustment {
	rows := slices.Clone(w.adjustments)
	for _, s := range r.membersOf(w) {
		rows = append(rows, s.adjustments...)
	}
	if w.group != nil {
		rows = append(rows, w.group.adjustments...)
		for _, other := range where(r.works, func(other *work) bool { return other != w && other.group == w.group }) {
			rows = append(rows, other.adjustments...)
		}
	}
	return rows
}

func (r *Register) membersOf(w *work) []*student {
	return where(r.students, func(s *student) bool { return s == w.student || w.group != nil && s.group == w.group })
}

// rowsFor returns the adjustments of an entry. Those for the fewest people come last, and so prevail.
func (r *Register) rowsFor(e entry) (rows []adjustment) {
	if e.group != nil {
		rows = append(rows, e.group.adjustments...)
	}
	if e.source >= 0 && r.works[e.source] != e.work {
		rows = append(rows, r.works[e.source].adjustments...)
	}
	if e.work != nil {
		rows = append(rows, e.work.adjustments...)
	}
	if e.student != nil {
		rows = append(rows, e.student.adjustments...)
	}
	return rows
}

// Settle turns the checker's report on the registered submissions into the grades of record. It
// adjusts each submission, and adds one for each student who gets a score without having one.
func (r *Register) Settle(rep *report.Report) error {
	r.makeEntries(rep.Summaries)
	// A member's copy must start from the checker's result, so the originals are replaced last.
	var copies, originals []int
	for i, e := range r.entries {
		if e.source == i {
			originals = append(originals, i)
		} else {
			copies = append(copies, i)
		}
	}
	untimed := 0
	for _, i := range slices.Concat(copies, originals) {
		e := r.entries[i]
		if e.source == i && e.group == nil && r.book.Deadline == nil && r.rowsFor(e) == nil {
			continue // nothing changes it
		}
		s, err := r.startFrom(e, rep)
		if err != nil {
			return err
		}
		late, err := r.lateness(e, &s)
		if err != nil {
			return err
		}
		if r.book.Deadline != nil && e.source == i && s.Origin.Time.IsZero() && s.Review == "" {
			untimed++
		}
		adjust(&s, r.rowsFor(e), late)
		if e.work != nil {
			err = rep.Set(i, s)
		} else {
			err = rep.Append(s)
		}
		if err != nil {
			return err
		}
	}
	if untimed > 0 {
		r.remark("Taken as on time: %d of %d submissions, of which nothing says when they were handed in.", untimed, len(r.works))
	}
	return nil
}

// startFrom returns the checker's result for an entry, under the name of the entry's student.
func (r *Register) startFrom(e entry, rep *report.Report) (report.Submission, error) {
	s, err := rep.Get(max(e.source, 0)) // without a source, any submission will do to list the exercises
	if err != nil {
		return s, err
	}
	switch {
	case e.source < 0:
		for i, ex := range s.Exercises {
			s.Exercises[i] = report.Exercise{Name: ex.Name, Status: report.NotStarted, MaxScore: ex.MaxScore, Message: "no submission", Checks: []report.Check{}}
		}
		s = report.NewSubmission("", s.Exercises)
	case r.works[e.source] != e.work:
		s.SharesID, s.Origin.Upload, s.Origin.Partners = s.ID, "", nil
		s.Notes = append(s.Notes, fmt.Sprintf("a member of the group %s, graded on its submission %s", e.group.name, s.ID))
	}
	if e.work != nil {
		s.ID, s.Student = e.work.ID, e.work.Student
	} else {
		s.ID, s.Student = e.student.newID(), e.student.Student
	}
	if e.group != nil {
		s.Group = e.group.name
	}
	return s, nil
}

// Participants returns, for each submission of the settled report, who should get its feedback in
// Moodle. With a worksheet that is its student there. Without one, the number in a folder's name has
// to be trusted, unless the folder is known to be a group's. checked says whether there was a worksheet.
func (r *Register) Participants() (participants []report.Student, checked bool) {
	participants, checked = make([]report.Student, len(r.entries)), len(r.moodle) > 0
	for i, e := range r.entries {
		switch {
		case checked && e.student != nil:
			participants[i] = e.student.Student
		case !checked && e.work != nil && r.groupInName(e.work) == nil:
			participants[i] = e.work.Student
		}
	}
	return participants, checked
}

// newID names the entry of a student who has no submission, much as a download would have.
func (s *student) newID() string {
	if number := s.CanvasID + s.MoodleID; number != "" {
		return strings.TrimPrefix(s.Name+"_"+number, "_")
	}
	return cmp.Or(s.username, s.Login, s.Email, s.Name)
}

// lateness is what a deadline means for one submission.
type lateness struct {
	days      int
	loss      float64 // percent
	due, time string  // as people read them
	extended  bool    // due is later than the course's deadline
}

// lateness finds out when s was handed in, and what that costs. If a platform calls it late but does
// not say by how much, it is left for review.
func (r *Register) lateness(e entry, s *report.Submission) (lateness, error) {
	if r.book.Deadline == nil || e.source < 0 {
		return lateness{}, nil
	}
	w, d := r.works[e.source], r.Deadline(e.source)
	if chosen := s.Origin.ChosenFor; !chosen.IsZero() && !chosen.Equal(d.Due) {
		return lateness{}, fmt.Errorf("%s was graded as of %s, but is due on %s: grade its shard again with these --adjustments, and name it there by that id",
			w.ID, d.Spell(chosen), d.Spell(d.Due))
	}
	late := lateness{due: d.Spell(d.Due), extended: d.Due.After(r.book.Deadline.Due)}
	if s.Origin.Time.IsZero() {
		var err error
		if s.Origin.Time, err = r.timeInSheet(w, d); err != nil {
			s.Review = "the sheet's time of submission " + err.Error()
		}
	}
	// The instructor's word on the time overrules all else. It may stand in the row of anybody who
	// is graded on this submission, but not in that of a member who handed in other work.
	for _, sharer := range where(r.entries, func(other entry) bool { return other.source == e.source }) {
		for _, a := range r.rowsFor(sharer) {
			if !a.submitted.IsZero() {
				s.Origin.Time, s.Review = a.submitted, ""
			}
		}
	}
	if s.Origin.Time.IsZero() {
		if w.Student.Late && !late.extended {
			s.Review = "Canvas marks it late, but does not say when it was handed in: in the adjustments, give submitted, due or score"
		}
		return late, nil
	}
	late.days, late.loss, late.time = d.DaysLate(s.Origin.Time), d.Loss(s.Origin.Time), d.Spell(s.Origin.Time)
	s.Student.Late = late.days > 0
	return late, nil
}

// timeInSheet returns when Moodle's worksheet says that a submission was last changed, if it does.
// Only for a group's own folder may any member's row say so.
func (r *Register) timeInSheet(w *work, d report.Deadline) (time.Time, error) {
	for _, s := range prefer(r.membersOf(w), func(s *student) bool { return s == w.student }) {
		if s.row != nil && !isBlank(s.row.Cell(r.book.Sheet.submitted)) {
			at, err := date.ParseStamp(s.row.Cell(r.book.Sheet.submitted), d.Location())
			return at.Truncate(time.Minute), err
		}
	}
	return time.Time{}, nil
}

// adjust applies the rows for exercises, then the penalty for lateness, and then the rows for the total.
func adjust(s *report.Submission, rows []adjustment, late lateness) {
	checker, total := s.Score, 0.0
	for i := range s.Exercises {
		e := &s.Exercises[i]
		own := e.Score
		e.Score, e.Settled = apply(s, rows, e.Name, own)
		if e.Score != own || e.Settled {
			e.CheckerScore = &own
		}
		total += e.Score
	}
	switch {
	case late.days > 0:
		change := fmt.Sprintf("%d days late, -%s%%", late.days, report.Points(late.loss))
		if late.days == 1 {
			change = strings.Replace(change, "days", "day", 1)
		}
		s.Adjustments = append(s.Adjustments, report.Adjustment{Change: change, Note: "handed in " + late.time + ", due " + late.due})
		total *= (100 - late.loss) / 100
	case late.extended && !slices.ContainsFunc(rows, func(a adjustment) bool { return !a.due.IsZero() }):
		s.Adjustments = append(s.Adjustments, report.Adjustment{Change: "due " + late.due}) // by another member's extension
	}
	s.Score, s.Settled = apply(s, rows, "", report.Round(total))
	if s.Adjustments != nil {
		s.CheckerScore = &checker
	}
}

// apply returns a score after the rows for one exercise or the total, and whether one of them set it.
// It records the rows in s. Points are added after a score is set, whatever the order of the rows.
func apply(s *report.Submission, rows []adjustment, exercise string, score float64) (adjusted float64, set bool) {
	added := 0.0
	for _, a := range rows {
		if a.exercise != exercise {
			continue
		}
		if a.setsScore() {
			score, set = *a.score, true
		}
		added += a.add
		if change := a.change(); change != "" || a.note != "" {
			s.Adjustments = append(s.Adjustments, report.Adjustment{Exercise: exercise, Change: change, Note: a.note})
		}
	}
	return max(0, report.Round(score+added)), set
}

// change says in words what a row does.
func (a adjustment) change() string {
	const minutes = "2006-01-02 15:04 MST"
	var parts []string
	if a.setsScore() {
		parts = append(parts, "set to "+report.Points(*a.score))
	}
	if a.add > 0 {
		parts = append(parts, report.Points(a.add)+" added")
	} else if a.add < 0 {
		parts = append(parts, report.Points(-a.add)+" taken off")
	}
	if !a.due.IsZero() {
		parts = append(parts, "due "+a.due.Format(minutes))
	}
	if !a.submitted.IsZero() {
		parts = append(parts, "handed in "+a.submitted.Format(minutes))
	}
	return strings.Join(parts, ", ")
}
