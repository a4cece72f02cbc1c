package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"turnstile/grader/internal/table"
)

// wanted says which column is for the scores: by --column, or else by the course's title.
type wanted struct{ column, course string }

func (w wanted) title() string { return cmp.Or(w.column, w.course) }

// assignment is a column of grades in a sheet that has many.
type assignment struct {
	column   int
	title    string // without what the platform adds to it
	possible string
	unfit    string // why it cannot take points
}

// chooseColumn decides which column takes the scores, and which columns go into the file to import.
// docs/grades.md has the rules as a table.
func (s *Sheet) chooseColumn(w wanted) error {
	switch {
	case s.canvasID >= 0:
		return s.chooseCanvasColumn(w)
	case s.moodleID >= 0:
		return s.chooseWorksheetColumn(w)
	}
	all := s.assignments()
	named := s.table.Column(w.title())
	if named < 0 && w.column == "" && len(all) == 0 {
		named = s.table.Column("Grade")
	}
	if named >= 0 && !slices.ContainsFunc(all, func(a assignment) bool { return a.column == named }) {
		s.writeAllBut(nil)
		return s.take(assignment{column: named})
	}
	if len(all) == 0 {
		s.writeAllBut(nil)
		return s.askForColumn(w, s.written)
	}
	chosen, err := s.choose(all, w)
	if err != nil {
		return err
	}
	if moodleItem.MatchString(s.table.Header[chosen.column]) {
		all = nil // Moodle's import asks which columns to take
	}
	s.writeAllBut(all)
	return s.take(chosen)
}

// choose picks the assignment that has the wanted title. Another will do only if it is the sheet's
// only one and is empty, since grades in it would show that it is for something else.
func (s *Sheet) choose(all []assignment, w wanted) (assignment, error) {
	var columns []int
	var called, fit []assignment
	for _, a := range all {
		columns = append(columns, a.column)
		if table.SameTitle(s.table.Header[a.column], w.title()) || table.SameTitle(a.title, w.title()) {
			called = append(called, a)
			if a.unfit == "" {
				fit = append(fit, a)
			}
		}
	}
	switch {
	case len(fit) == 1:
		return fit[0], nil
	case len(called) == 1:
		return called[0], nil
	case w.column != "" || len(all) > 1:
		return assignment{}, s.askForColumn(w, columns)
	case slices.ContainsFunc(s.students(), func(r table.Row) bool { return !isBlank(r.Cell(all[0].column)) }):
		return assignment{}, fmt.Errorf("no column is called %q, and %[2]q already holds grades: if it is for these scores, give --column %[2]q",
			w.course, s.table.Header[all[0].column])
	}
	s.guess = fmt.Sprintf("no column is called %q, and this is the only assignment", w.course)
	return all[0], nil
}

// writeAllBut leaves the other assignments out of the file to import. Importing them would undo
// whatever was graded since the export.
func (s *Sheet) writeAllBut(others []assignment) {
	for column := range s.table.Header {
		if !slices.ContainsFunc(others, func(a assignment) bool { return a.column == column }) {
			s.written = append(s.written, column)
		}
	}
}

// take makes an assignment's column the one to fill in.
func (s *Sheet) take(a assignment) error {
	title := s.table.Header[a.column]
	switch {
	case a.unfit != "":
		return fmt.Errorf("the column %q takes no points: %s", title, a.unfit)
	case s.identifies(a.column):
		return fmt.Errorf("the column %q says who a student is, and cannot take the scores", title)
	}
	s.grade = a.column
	if !slices.Contains(s.written, a.column) {
		s.written = append(s.written, a.column)
		slices.Sort(s.written)
	}
	return s.readPossible(a.possible, "the column "+strconv.Quote(title))
}

// readPossible takes text for what the column is out of. where says where it stands, for an error.
func (s *Sheet) readPossible(text, where string) error {
	possible, ok := table.Number(text)
	switch {
	case table.IsAmbiguous(text):
		return fmt.Errorf("%s: the maximum %q can be read in two ways: write it without a separator of thousands, and with two decimals at most", where, text)
	case text != "" && (!ok || possible < 0):
		return fmt.Errorf("%s: the maximum %q is not a number", where, text)
	}
	s.possible = possible
	return nil
}

func (s *Sheet) askForColumn(w wanted, choices []int) error {
	var titles []string
	for _, i := range choices {
		titles = append(titles, strconv.Quote(s.table.Header[i]))
	}
	cause := "it is not clear which column is for these scores"
	if w.column != "" {
		cause = fmt.Sprintf("%q is not the title of one column", w.column)
	}
	return errors.New(cause + ": give --column one of " + strings.Join(titles, ", "))
}
