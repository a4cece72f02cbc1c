package gradebook

import (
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

// all returns the rows. There are none if a is nil, as it is without --adjustments.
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

// checkTitles refuses a header that cannot be one of adjustments. It also renames a column "notes" to "note".
func checkTitles(t *table.Table) error {
	for column, title := range t.Header {
		if table.SameTitle(title, "notes") {
			t.Header[column] = "note"
		}
		if hasTitle(title, adjustmentTitles) && t.Column(title) != column {
			return fmt.Errorf("two columns are called %q", title)
		}
	}
	if t.Column("id") < 0 || t.Column(adjustmentTitles[2:]...) < 0 { // an id and an exercise alone decide nothing
		return errors.New("adjustments need a column called id, and any of " + strings.Join(adjustmentTitles[1:], ", "))
	}
	return nil
}

// readRow reads the row whose cell under each title is what cell returns.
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
	if hasTitle(cell("exercise"), terms.LeftOut) { // this run does not grade it, so its score and note do not apply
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
