// Package gradebook fills scores into a sheet that Canvas or Moodle exported, for import back.
//
// A sheet is read as spreadsheets save it, and written as the platforms want it: UTF-8, commas and
// decimal points. No student's score is guessed, and none is dropped in silence.
package gradebook

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Sheet is an exported sheet, and the column that is to be filled in.
type Sheet struct {
	*table
	canvasID, moodleID int     // the columns of the platforms' numbers, or -1
	grade              int     // the column to fill in
	possible           float64 // what that column is out of; 0 if it does not say
	unscaled           bool    // the platform has a maximum, but the sheet has lost it
	kept               []int   // the columns that are written
	firstStudent       int     // the rows above describe the columns
	roster             []person
}

// Read reads the sheet at path. The scores go into the column of the given title. If that is empty,
// they go into the only one that is for grades, or else the one that has the course's title.
func Read(path, column, course string) (*Sheet, error) {
	t, err := readTable(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	s := &Sheet{table: t, canvasID: -1, moodleID: t.participants()}
	switch {
	case t.column("Student") >= 0 && t.column("ID") >= 0:
		err = s.prepareCanvas(column, course)
	default:
		err = s.prepareMoodle(column)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

// assignment matches the title of a Canvas assignment, which ends in its number.
var assignment = regexp.MustCompile(`^(.*?) ?\(\d+\)$`)

// prepareCanvas keeps only the columns that name students, and the one for the scores. Importing
// the other assignments would undo whatever was graded since the export.
func (s *Sheet) prepareCanvas(column, course string) error {
	s.canvasID, s.moodleID = s.column("ID"), -1
	for _, title := range []string{"Student", "ID", "SIS User ID", "SIS Login ID", "Integration ID", "Root Account", "Section"} {
		if i := s.column(title); i >= 0 {
			s.kept, s.header[i] = append(s.kept, i), title
		}
	}
	for _, r := range s.rows {
		r.cells[s.canvasID] = digits(r.cells[s.canvasID])
	}
	var all, called []int
	for i, title := range s.header {
		m := assignment.FindStringSubmatch(norm.NFKC.String(title))
		if m != nil {
			all = append(all, i)
		}
		if wanted := cmp.Or(column, course); sameTitle(title, wanted) || m != nil && sameTitle(m[1], wanted) {
			called = append(called, i)
		}
	}
	switch {
	case len(called) == 1:
		s.grade = called[0]
	case column == "" && len(all) == 1:
		s.grade = all[0]
	case len(all) == 0: // Canvas makes an assignment of a title that it does not know
		s.grade, s.header = len(s.header), append(s.header, cmp.Or(column, course))
		for i := range s.rows {
			s.rows[i].cells = append(s.rows[i].cells, "")
		}
	default:
		return s.askForColumn(column, all)
	}
	s.kept = append(s.kept, s.grade)
	for _, r := range s.rows {
		if !isPointsPossible(r) && r.cell(s.canvasID)+r.cell(s.column("Student")) != "" {
			break
		}
		s.firstStudent++
	}
	if i := slices.IndexFunc(s.rows, isPointsPossible); i >= 0 { // sorting may have moved it down
		r := s.rows[i]
		r.cells[s.column("Student")] = pointsPossible
		if i >= s.firstStudent {
			s.rows = slices.Insert(slices.Delete(s.rows, i, i+1), s.firstStudent, r)
			s.firstStudent++
		}
		return s.readPossible(r, s.grade)
	}
	s.unscaled = len(all) > 0
	return nil
}

const pointsPossible = "Points Possible"

func isPointsPossible(r row) bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return sameTitle(cell, pointsPossible) })
}

// participant matches Moodle's "Participant 123" in any language.
var participant = regexp.MustCompile(`^\pL[\pL\pM\pZ/:*.()_-]*(\d+)$`)

// participants finds the Identifier column of a Moodle grading worksheet, or returns -1.
func (t *table) participants() int {
	column := t.column("Identifier")
	if column < 0 && t.maximum() > 0 {
		column = 0
	}
	if column < 0 || !slices.ContainsFunc(t.rows, func(r row) bool { return participant.MatchString(r.cell(column)) }) {
		return -1
	}
	return column
}

// maximum finds the Maximum Grade column of a worksheet, or returns -1. In another language it is
// the first in which all rows have one number, and which follows a column of grades.
func (t *table) maximum() int {
	if column := t.column("Maximum Grade"); column >= 0 || len(t.rows) == 0 {
		return column
	}
	for column := 2; column < len(t.header); column++ {
		first, _ := number(t.rows[0].cell(column))
		next, _ := number(t.rows[0].cell(min(column+1, len(t.header)-1)))
		fits := first > 0 && (next == 0 || column == len(t.header)-1)
		for _, r := range t.rows {
			value, _ := number(r.cell(column))
			_, graded := number(r.cell(column - 1))
			fits = fits && value == first && (graded || r.cell(column-1) == "")
		}
		if fits {
			return column
		}
	}
	return -1
}

// prepareMoodle also serves Moodle's gradebook export, and any other sheet with a column to name.
func (s *Sheet) prepareMoodle(column string) error {
	for i := range s.header {
		s.kept = append(s.kept, i)
	}
	maximum := -1
	if s.moodleID >= 0 {
		maximum = s.maximum()
	}
	s.grade = s.column(cmp.Or(column, "Grade"))
	if s.grade < 0 && column == "" && maximum > 0 {
		s.grade = maximum - 1
	}
	if s.grade < 0 {
		return s.askForColumn(column, s.kept)
	}
	if maximum < 0 {
		s.unscaled = s.moodleID >= 0
		return nil
	}
	for _, r := range s.rows {
		r.cells[maximum] = withDecimalPoint(r.cells[maximum])
		if s.possible == 0 && participant.MatchString(r.cell(s.moodleID)) {
			if err := s.readPossible(r, maximum); err != nil {
				return err
			}
		}
	}
	s.unscaled = s.possible == 0
	return nil
}

func (s *Sheet) readPossible(r row, column int) error {
	text := r.cell(column)
	possible, ok := number(text)
	switch {
	case ambiguous.MatchString(text):
		return fmt.Errorf("line %d: the maximum %q can be read in two ways: write it without a separator of thousands, and with two decimals at most", r.line, text)
	case text != "" && (!ok || possible < 0):
		return fmt.Errorf("line %d: the maximum %q is not a number", r.line, text)
	}
	s.possible = possible
	return nil
}

func (s *Sheet) askForColumn(column string, choices []int) error {
	var titles []string
	for _, i := range choices {
		titles = append(titles, fmt.Sprintf("%q", s.header[i]))
	}
	cause := "it is not clear which column is for these scores"
	if column != "" {
		cause = fmt.Sprintf("%q is not the title of one column", column)
	}
	return errors.New(cause + ": give --column one of " + strings.Join(titles, ", "))
}
