package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"turnstile/grader/internal/date"
	"turnstile/grader/internal/table"
	"turnstile/grader/report"
)

// Adjustments is the instructor's sheet of exceptions. docs/grades.md describes it.
type Adjustments struct {
	Notes []string // what was guessed or passed over in reading it

	path string
	rows []adjustment
}

// adjustment is one row.
type adjustment struct {
	line           int
	id             string
	exercise       string // empty for the total
	score          *float64
	add            float64
	due, submitted time.Time
	group, note    string
}

func (a adjustment) setsScore() bool { return a.score != nil }

func (a *Adjustments) all() []adjustment {
	if a == nil {
		return nil
	}
	return a.rows
}

// Terms are what adjustments must fit.
type Terms struct {
	Points   map[string]float64 // by exercise
	LeftOut  []string           // the course's exercises that this run does not grade
	Deadline *report.Deadline
}

var adjustmentTitles = []string{"id", "exercise", "score", "add", "due", "submitted", "group", "note"}

// ReadAdjustments reads the sheet at path. The error names every line that is wrong.
func ReadAdjustments(path string, terms Terms) (*Adjustments, error) {
	t, err := table.Read(path, "id")
	if err == nil {
		err = checkTitles(t)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	a := &Adjustments{path: path, Notes: notesOn(path, t)}
	for _, title := range t.Header {
		if title != "" && !hasTitle(title, adjustmentTitles) {
			a.Notes = append(a.Notes, fmt.Sprintf("%s: the column %q is passed over, since it is none of %s.", path, title, strings.Join(adjustmentTitles, ", ")))
		}
	}
	var mistakes []error
	for _, r := range t.Rows {
		row, err := terms.readRow(func(title string) string { return r.Cell(t.Column(title)) })
		row.line = r.Line
		switch dated := !row.due.IsZero() || !row.submitted.IsZero(); {
		case err != nil:
			mistakes = append(mistakes, a.errorAt(row, err))
		case dated && terms.Deadline == nil:
			a.Notes = append(a.Notes, fmt.Sprintf("%s: line %d: its date changes nothing, since the course has no deadline.", path, r.Line))
			row.due, row.submitted = time.Time{}, time.Time{}
		case !row.due.IsZero() && row.due.Before(terms.Deadline.Due):
			a.Notes = append(a.Notes, fmt.Sprintf("%s: line %d: %s changes nothing, since the course's own deadline is later.", path, r.Line, terms.Deadline.Spell(row.due)))
			row.due = time.Time{}
		}
		a.rows = append(a.rows, row)
	}
	return a, errors.Join(mistakes...)
}

func (a *Adjustments) errorAt(row adjustment, cause error) error {
	return fmt.Errorf("%s: line %d: %w", a.path, row.line, cause)
}

func checkTitles(t *table.Table) error {
	for column, title := range t.Header {
		if table.SameTitle(title, "notes") {
			t.Header[column] = "note"
		}
		if hasTitle(title, adjustmentTitles) && t.Column(title) != column {
			return fmt.Errorf("two columns are called %q", title)
		}
	}
	if t.Column("id") < 0 || t.Column(adjustmentTitles[2:]...) < 0 {
		return errors.New("adjustments need a column called id, and any of " + strings.Join(adjustmentTitles[1:], ", "))
	}
	return nil
}

func (terms Terms) readRow(cell func(title string) string) (a adjustment, err error) {
	a = adjustment{id: cell("id"), group: cell("group"), note: cell("note")}
	if a.id == "" {
		return a, errors.New("the id is empty")
	}
	zone := time.UTC
	if terms.Deadline != nil {
		zone = terms.Deadline.Location()
	}
	if text := cell("due"); text != "" {
		if a.due, err = date.Parse(text, zone); err != nil {
			return a, fmt.Errorf("due: %w", err)
		}
		if cell("exercise") != "" && len(terms.Points)+len(terms.LeftOut) > 1 {
			return a, errors.New("an extension is for the whole submission: give it a row without an exercise")
		}
	}
	if text := cell("submitted"); text != "" {
		if a.submitted, err = date.Parse(text, zone); err != nil {
			return a, fmt.Errorf("submitted: %w", err)
		}
	}
	if hasTitle(cell("exercise"), terms.LeftOut) {
		a.note = ""
		return a, nil
	}
	var most float64
	if a.exercise, most, err = terms.findExercise(cell("exercise")); err != nil {
		return a, err
	}
	if text := cell("add"); text != "" {
		if a.add, err = readPoints(text, most); err != nil {
			return a, fmt.Errorf("add: %w", err)
		}
	}
	if text := cell("score"); text != "" {
		score, err := readPoints(text, most)
		switch {
		case err != nil:
			return a, fmt.Errorf("score: %w", err)
		case score < 0 || text[0] == '+':
			return a, fmt.Errorf("score: %q has a sign: to add or take off points, use the column add", text)
		case score > most:
			return a, fmt.Errorf("score: %q is more than the %s points that the kit gives: for a bonus, use the column add", text, report.Points(most))
		}
		a.score = &score
	}
	return a, nil
}

// findExercise returns the exercise that a person means by name, and its points. No name is the total.
func (terms Terms) findExercise(name string) (exercise string, points float64, err error) {
	for known, own := range terms.Points {
		if letters(known) == letters(name) {
			return known, own, nil
		}
		points += own
	}
	if name != "" && letters(name) != "total" {
		return "", 0, fmt.Errorf("the course has no exercise %q: choose from %s", name, strings.Join(slices.Sorted(maps.Keys(terms.Points)), ", "))
	}
	return "", points, nil
}

// readPoints reads "7.5", or for a maximum of 10 also "75%" and "7.5/10".
func readPoints(text string, most float64) (float64, error) {
	const largest = 1e9
	number, isPercent := strings.CutSuffix(strings.TrimPrefix(text, "'"), "%")
	number, outOf, isFraction := strings.Cut(number, "/")
	number = strings.TrimSpace(number)
	points, ok := table.Number(number)
	stated, _ := table.Number(strings.TrimSpace(outOf))
	switch {
	case table.IsAmbiguous(number):
		return 0, fmt.Errorf("%q can be read in two ways: write it without a separator of thousands, and with two decimals at most", text)
	case !ok || points > largest || points < -largest:
		return 0, fmt.Errorf("%q is not a number of points", text)
	case isFraction && stated != most:
		return 0, fmt.Errorf("%q is not out of the %s points that the kit gives", text, report.Points(most))
	case isPercent:
		points *= most / 100
	}
	return report.Round(points), nil
}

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
		rows = &t.group.rows
	case t.student != nil:
		rows = &t.student.rows
	case t.work.student != nil && t.work.group == nil:
		rows = &t.work.student.rows // so that a second score is noticed, by whichever id it comes
	default:
		rows = &t.work.rows
	}
	for _, earlier := range *rows {
		if a.setsScore() && earlier.setsScore() && earlier.exercise == a.exercise && *earlier.score != *a.score {
			return fmt.Errorf("line %d already sets this score", earlier.line)
		}
	}
	*rows = append(*rows, a)
	return nil
}

// checkRivals looks for others whom a row's id names beside its target. A submission's own id always
// works, so that each can be named somehow.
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
	for _, equal := range []func(a, b string) bool{func(a, b string) bool { return a == b }, table.SameTitle} {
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
