package gradebook

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"turnstile/grader/internal/table"
)

const pointsPossible = "Points Possible"

var (
	// canvasTitles are the columns that say who a student is, as Canvas's import wants them spelled.
	canvasTitles = []string{"Student", "LastName", "FirstName", "ID", "SIS User ID", "SIS Login ID", "Integration ID", "Root Account", "Section"}
	// canvasAssignment matches the title of an assignment, which ends in its number.
	canvasAssignment = regexp.MustCompile(`^(.*?) ?\(\d+\)$`)
)

func isCanvas(t *table.Table) bool {
	return t.Column("ID") >= 0 && (t.Column("Student") >= 0 ||
		t.Column("LastName") >= 0 && (t.Column("SIS Login ID", "SIS User ID") >= 0 || slices.ContainsFunc(t.Rows, isPointsPossible)))
}

func isPointsPossible(r table.Row) bool {
	return slices.ContainsFunc(r.Cells, func(cell string) bool { return table.SameTitle(cell, pointsPossible) })
}

// readCanvas finds the row at which the students begin. It also undoes what a spreadsheet may have done
// to the parts that Canvas's import relies on: the titles, the IDs and the row "Points Possible".
func (s *Sheet) readCanvas() {
	t := s.table
	s.canvasID = t.Column("ID")
	name := t.Column("Student", "LastName")
	for _, title := range canvasTitles {
		if i := t.Column(title); i >= 0 {
			t.Header[i] = title
			s.written = append(s.written, i)
		}
	}
	for _, r := range t.Rows {
		r.Cells[s.canvasID] = plainID(r.Cell(s.canvasID))
	}
	for _, r := range t.Rows {
		if !isPointsPossible(r) && r.Cell(s.canvasID)+r.Cell(name) != "" {
			break
		}
		s.firstStudent++
	}
	i := slices.IndexFunc(t.Rows, isPointsPossible)
	if i < 0 {
		return
	}
	r := t.Rows[i]
	if !strings.Contains(strings.Join(r.Cells, ","), pointsPossible) {
		r.Cells[name] = pointsPossible
	}
	if i >= s.firstStudent { // sorting has moved it down
		t.Rows = slices.Insert(slices.Delete(t.Rows, i, i+1), s.firstStudent, r)
		s.firstStudent++
	}
}

// chooseCanvasColumn adds the column for the scores to those that name students.
func (s *Sheet) chooseCanvasColumn(w wanted) error {
	t := s.table
	var all []assignment
	for column, title := range t.Header {
		if m := canvasAssignment.FindStringSubmatch(norm.NFKC.String(title)); m != nil {
			all = append(all, assignment{column: column, title: m[1]})
		} else if table.SameTitle(title, w.title()) {
			all = append(all, assignment{column: column})
		}
	}
	if len(all) == 0 { // Canvas makes an assignment of a title that it does not know
		all = []assignment{{column: len(t.Header)}}
		t.Header = append(t.Header, w.title())
		s.guess = "it is new, since the sheet has no assignment"
		for i := range t.Rows {
			t.Rows[i].Cells = append(t.Rows[i].Cells, "")
		}
	}
	chosen, err := s.choose(all, w)
	if err != nil {
		return err
	}
	s.written = append(s.written, chosen.column)
	if err := s.take(chosen); err != nil {
		return err
	}
	if i := slices.IndexFunc(t.Rows, isPointsPossible); i >= 0 {
		return s.readPossible(t.Rows[i].Cell(s.grade), fmt.Sprint("line ", t.Rows[i].Line))
	}
	return nil
}
