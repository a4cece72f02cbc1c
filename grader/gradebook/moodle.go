package gradebook

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"turnstile/grader/internal/table"
)

// A grading worksheet's titles are in the teacher's language. Its columns keep their order in all of
// them: identifier, name, ..., status, group, grade, maximum or scale, whether the grade can be
// changed, and when the work was handed in. So where an English title is missing, the place decides.

// anonymousLimitColumn is the place of the maximum in the narrowest worksheet, which has only the
// identifier, the status and the grade before it. Any further right, there is room for a name or a group.
const anonymousLimitColumn = 3

// participant matches Moodle's "Participant 123" in any language.
var participant = regexp.MustCompile(`^(\pL[\pL\pM\pZ/:*.()_-]*)(\d+)$`)

// wordsForNo are what a worksheet says of a locked grade, in the languages whose dates can be read.
var wordsForNo = []string{"No", "Nein", "Non", "Não", "Nee"}

// readWorksheet finds the columns of a Moodle grading worksheet, if the sheet is one.
func (s *Sheet) readWorksheet() {
	t := s.table
	id, limit := t.Column("Identifier"), s.limitColumn()
	if id < 0 && limit > 0 && len(s.assignments()) == 0 && !s.identifies(0) {
		id = 0
	}
	if id < 0 || !slices.ContainsFunc(t.Rows, func(r table.Row) bool { return participant.MatchString(r.Cell(id)) }) {
		return
	}
	s.moodleID, s.editable, s.submitted = id, t.Column("Grade can be changed"), t.Column("Last modified (submission)")
	if t.Column("Grade") >= 0 || limit < 0 {
		return
	}
	if limit > anonymousLimitColumn {
		// Without groups this is the status. That does no harm, since a group counts only once a
		// submission is named after it.
		s.group = limit - 2
	}
	if limit+3 < len(t.Header) { // a third column follows these two: when the grade was last changed
		s.editable, s.submitted = limit+1, limit+2
	}
}

// limitColumn finds the column that has the maximum or the scale, or returns -1. In another language
// it is the first in which all rows have the same scale, or the same number after a column of grades.
func (s *Sheet) limitColumn() int {
	t := s.table
	if column := t.Column("Maximum Grade", "Scale"); column >= 0 || len(t.Rows) == 0 {
		return column
	}
	for column := 2; column < len(t.Header); column++ {
		top := t.Rows[0].Cell(column)
		first, _ := table.Number(top)
		next, _ := table.Number(t.Rows[0].Cell(min(column+1, len(t.Header)-1)))
		isMaximum := first > 0 && (next == 0 || column == len(t.Header)-1)
		isScale := strings.Contains(top, "\n") && column < len(t.Header)-1 // the last is for comments
		for _, r := range t.Rows {
			value, _ := table.Number(r.Cell(column))
			_, graded := table.Number(r.Cell(column - 1))
			isMaximum = isMaximum && value == first && (graded || r.Cell(column-1) == "")
			isScale = isScale && r.Cell(column) == top
		}
		if isMaximum || isScale {
			return column
		}
	}
	return -1
}

func (s *Sheet) chooseWorksheetColumn(w wanted) error {
	t := s.table
	s.writeAllBut(nil)
	column, limit := t.Column(cmp.Or(w.column, "Grade")), s.limitColumn()
	if column < 0 && w.column == "" {
		column = limit - 1
	}
	if column < 0 {
		return s.askForColumn(w, s.written)
	}
	if err := s.take(assignment{column: column}); err != nil || limit < 0 {
		return err
	}
	for _, r := range t.Rows {
		text := r.Cell(limit)
		if limit == t.Column("Scale") || strings.Contains(text, "\n") {
			return fmt.Errorf("the assignment is graded on the scale %q, which takes no points: change its type of grade to Point, and export it again",
				strings.ReplaceAll(text, "\n", ", "))
		}
		r.Cells[limit] = s.asExported(r.Cells[limit])
		if s.possible == 0 && participant.MatchString(r.Cell(s.moodleID)) {
			if err := s.readPossible(text, fmt.Sprint("line ", r.Line)); err != nil {
				return err
			}
		}
	}
	return nil
}
