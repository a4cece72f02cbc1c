package gradebook

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"turnstile/grader/internal/table"
	"turnstile/grader/report"
)

// Sheet is a sheet that a platform exported, and the column that is to be filled in.
type Sheet struct {
	table        *table.Table
	notes        []string // what was guessed or passed over in reading it
	roster       *Roster
	firstStudent int   // the rows above describe the columns
	kept         []int // the columns that are written

	// The columns that a platform has, or -1.
	canvasID, moodleID, group, submitted, editable int

	grade    int     // the column to fill in
	possible float64 // what that column is out of; 0 if it does not say
	guess    string  // why that column was taken, if nothing named it
	keep     bool    // the grades that the column holds
}

// Read reads the sheet at path. The scores go into the column of the given title. If that is empty,
// they go into the one that has the course's title, or else into the only one that is for grades.
func Read(path, column, course string) (*Sheet, error) {
	s, err := ReadStudents(path)
	if err != nil {
		return nil, err
	}
	if err := s.chooseColumn(wanted{column, course}); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// ReadStudents reads the sheet at path only to learn who is in the class. It cannot be filled in.
func ReadStudents(path string) (*Sheet, error) {
	t, err := table.Read(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	s := &Sheet{table: t, notes: notesOn(path, t), canvasID: -1, moodleID: -1, group: t.Column(groupTitles...), submitted: -1, editable: -1, grade: -1}
	if isCanvas(t) {
		s.readCanvas()
	} else {
		s.readWorksheet()
	}
	return s, nil
}

// notesOn returns the notes on how a table was read, each after the name of its file.
func notesOn(path string, t *table.Table) (notes []string) {
	for _, note := range t.Notes {
		say(&notes, "%s %s.", path, note)
	}
	return notes
}

// UseRoster reads the roster at path, for [Sheet.Fill].
func (s *Sheet) UseRoster(path string) (err error) {
	s.roster, err = ReadRoster(path)
	return err
}

// Fill enters the scores of a class as they are. It is [Register.Fill] without adjustments or a deadline.
func (s *Sheet) Fill(class []report.Summary) (remarks []string) {
	r, _ := Book{Sheet: s, Roster: s.roster}.Register(class) // only adjustments can be in error
	r.share(class)
	var scores []report.Summary
	for _, e := range r.entries {
		scores = append(scores, class[e.source])
	}
	return append(r.Fill(scores), r.Remarks...)
}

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
		s.keepAllBut(nil)
		return s.take(assignment{column: named})
	}
	if len(all) == 0 {
		s.keepAllBut(nil)
		return s.askForColumn(w, s.kept)
	}
	chosen, err := s.choose(all, w)
	if err != nil {
		return err
	}
	if moodleItem.MatchString(s.table.Header[chosen.column]) {
		all = nil // Moodle's import asks which columns to take
	}
	s.keepAllBut(all)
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

// keepAllBut leaves the other assignments out of the file to import. Importing them would undo
// whatever was graded since the export.
func (s *Sheet) keepAllBut(others []assignment) {
	for column := range s.table.Header {
		if !slices.ContainsFunc(others, func(a assignment) bool { return a.column == column }) {
			s.kept = append(s.kept, column)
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
	if !slices.Contains(s.kept, a.column) {
		s.kept = append(s.kept, a.column)
		slices.Sort(s.kept)
	}
	return s.readPossible(a.possible, "the column "+strconv.Quote(title))
}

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

func (s *Sheet) students() []table.Row { return s.table.Rows[s.firstStudent:] }

// isBlank reports whether a cell holds no grade. Moodle writes "-" for that, and Blackboard says so
// in words once there is an attempt.
func isBlank(cell string) bool {
	return slices.ContainsFunc([]string{"", "-", "Needs Grading", "Needs Marking"}, func(blank string) bool { return table.SameTitle(cell, blank) })
}

// Write writes the file to import. Its text is the platform's own and goes back there, so unlike
// other outputs it is not guarded against a spreadsheet, which would alter it.
func (s *Sheet) Write(w io.Writer) error {
	out := csv.NewWriter(w)
	for i, r := range slices.Concat([]table.Row{{Cells: s.table.Header}}, s.table.Rows) {
		var cells []string
		for _, column := range s.kept {
			cell := r.Cells[column]
			if column == s.grade && i > 0 {
				cell = s.asExported(cell)
			}
			cells = append(cells, cell)
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// asExported undoes what a spreadsheet has done to a number, which the platform might misread. It
// writes exponents, and decimal commas wherever it puts something else between the cells.
func (s *Sheet) asExported(text string) string {
	value, ok := table.Number(text)
	if ok && !table.IsAmbiguous(text) && (strings.ContainsAny(text, "eE") || strings.Contains(text, ",") && !s.table.Commas) {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return text
}
