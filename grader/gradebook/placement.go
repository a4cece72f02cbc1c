package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"turnstile/grader/internal/table"
)

// placeAdjustments hands each row to the submission, student or group that it names. The rows that
// name a group come first, since they decide whom the others reach.
func (r *Register) placeAdjustments() error {
	rows := r.book.Adjustments.all()
	if r.book.Sheet == nil {
		r.addPartnersAsStudents()
	}
	mistakes := make([]error, len(rows))
	named := map[target]*group{}
	for i, a := range rows {
		if a.group != "" {
			mistakes[i] = r.placeInGroup(a, named)
		}
	}
	r.joinGroups()
	for i, a := range rows {
		if mistakes[i] == nil {
			mistakes[i] = r.place(a)
		}
		if mistakes[i] != nil {
			mistakes[i] = r.book.Adjustments.errorAt(a, mistakes[i])
		}
	}
	return errors.Join(mistakes...)
}

// addPartnersAsStudents lets the download say who is in the class, where no sheet does.
func (r *Register) addPartnersAsStudents() {
	for _, w := range r.works {
		for _, partner := range w.Origin.Partners {
			if r.findStudent(partner).student == nil {
				r.add(&student{Student: partner})
			}
		}
	}
}

// target is what an id names. One of its fields is set.
type target struct {
	work    *work
	student *student
	group   *group
}

// placeInGroup puts whom a row names into the row's group. named holds what earlier rows have said, so
// that two cannot disagree.
func (r *Register) placeInGroup(a adjustment, named map[target]*group) error {
	t, err := r.findTarget(a.id)
	g := r.groupCalled(a.group)
	switch {
	case err != nil:
		return err
	case cmp.Or(named[t], t.group, g) != g:
		return fmt.Errorf("%q cannot be in both %s and %s", a.id, cmp.Or(named[t], t.group).name, g.name)
	case t.student != nil:
		t.student.group = g
	case t.work != nil:
		t.work.group = g
		if t.work.student != nil && named[target{student: t.work.student}] == nil {
			t.work.student.group = nil // it joins the submission's, whatever the roster says
		}
	}
	named[t] = g
	return nil
}

// place adds a row to the adjustments of whom it names.
func (r *Register) place(a adjustment) error {
	t, err := r.findTarget(a.id)
	if err != nil {
		return err
	}
	if err := r.checkRivals(a, t); err != nil {
		return err
	}
	var rows *[]adjustment
	switch {
	case t.group != nil:
		rows = &t.group.adjustments
	case t.student != nil:
		rows = &t.student.adjustments
	case t.work.student != nil && t.work.group == nil:
		rows = &t.work.student.adjustments // so that a second score is noticed, by whichever id it comes
	default:
		rows = &t.work.adjustments
	}
	for _, earlier := range *rows {
		if a.setsScore() && earlier.setsScore() && earlier.exercise == a.exercise && *earlier.score != *a.score {
			return fmt.Errorf("line %d already sets this score", earlier.line)
		}
	}
	*rows = append(*rows, a)
	return nil
}

// checkRivals looks for others than t whom a row's id could mean. That is an error, unless the id is a
// submission's own: then it is only remarked on, or there would be no way to name that submission.
func (r *Register) checkRivals(a adjustment, t target) error {
	switch g := r.groupLike(a.id); {
	case t.work != nil && t.work.student != nil:
		if others := r.byIdentifier(a.id); others != nil && !slices.Contains(others, t.work.student) {
			r.remark("Guessed: line %d of the adjustments is for the submission %s, by %s, and not for %s.", a.line, t.work.ID, t.work.student, others[0])
		}
	case t.student != nil && g != nil && a.group == "":
		if slices.ContainsFunc(r.students, func(s *student) bool { return s.group == g && s != t.student }) {
			return fmt.Errorf("%q could be the group %s or %s: give the submission's id, or an e-mail address", a.id, g.name, t.student)
		}
	}
	return nil
}

// findTarget looks for a submission with the id, then a student, then a submission whose student is
// unknown, and then a group.
func (r *Register) findTarget(id string) (target, error) {
	exactly := func(a, b string) bool { return a == b }
	for _, equal := range []func(a, b string) bool{exactly, table.SameTitle} {
		if found := where(r.works, func(w *work) bool { return equal(w.ID, id) }); found != nil {
			return oneWork(id, found)
		}
	}
	students := distinct(r.byIdentifier(id), r.usernames[strings.ToLower(id)])
	var unowned []*work
	for _, w := range where(r.works, func(w *work) bool { return r.answersTo(w, id) }) {
		if w.student != nil {
			students = distinct(students, []*student{w.student})
		} else {
			unowned = append(unowned, w)
		}
	}
	switch g := r.groupLike(id); {
	case len(students) > 1:
		return target{}, fmt.Errorf("%q %s: give the submission's id, or an e-mail address", id, either(students[0], students[1]).doubt)
	case g != nil && !g.implicit && len(students) == 0:
		return target{group: g}, nil
	case len(students) == 1 && g != nil && students[0].group == g && r.byIdentifier(id) == nil:
		return target{group: g}, nil // the name of a Canvas upload is its group's, and not its uploader's
	case len(students) == 1:
		return target{student: students[0]}, nil
	case unowned != nil:
		return oneWork(id, unowned)
	case r.book.Sheet == nil:
		return target{}, fmt.Errorf("%q matches no submission: for a student without one, give --sheet or --roster too", id)
	}
	return target{}, fmt.Errorf("%q matches no submission, student or group", id)
}

// answersTo reports whether id is something that a download says of a submission's student.
func (r *Register) answersTo(w *work, id string) bool {
	who := w.Student
	mailbox, _, _ := strings.Cut(who.Email, "@")
	keys := []string{who.CanvasID, who.MoodleID, who.Login, who.Email, mailbox}
	if w.isClone() {
		keys = []string{r.username(w)}
	}
	return slices.ContainsFunc(keys, func(key string) bool { return key != "" && loginKey(key) == loginKey(id) }) ||
		slices.Contains(spellings(id), letters(who.Name))
}

func oneWork(id string, found []*work) (target, error) {
	if len(found) > 1 {
		return target{}, fmt.Errorf("%q could be %s or %s", id, found[0].ID, found[1].ID)
	}
	return target{work: found[0]}, nil
}
