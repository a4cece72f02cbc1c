package gradebook

import (
	"encoding/csv"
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
	roster       *Roster  // only for [Sheet.Fill]
	firstStudent int      // the index of the first student's row; Canvas has rows about the columns above it
	written      []int    // the columns that go into the file to import

	// The columns that only some platforms have, or -1. Moodle's worksheet has the last two: when the
	// work was handed in, and whether the grade can be changed.
	canvasID, moodleID, group, submitted, editable int

	grade    int     // the column to fill in
	possible float64 // what that column is out of; 0 if it does not say
	guess    string  // why that column was taken, if nothing named it
	keep     bool    // leave the grades that the column already holds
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
	r.makeEntries(class)
	var scores []report.Summary
	for _, e := range r.entries {
		scores = append(scores, class[e.source])
	}
	return append(r.Fill(scores), r.Remarks...)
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
		for _, column := range s.written {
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
