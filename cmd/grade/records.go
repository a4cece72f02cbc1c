package main

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"turnstile/grader/atomicfile"
	"turnstile/grader/gradebook"
	"turnstile/grader/report"
)

// recordFlags say how the checker's scores become grades of record.
type recordFlags struct {
	sheet, column, gradebook      string
	roster, adjustments, previous string
	keepGrades                    bool

	// These are made from the flags by read and match.
	book    gradebook.Book
	earlier *gradebook.Previous
	matched *gradebook.Register
}

func (f *recordFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.sheet, "sheet", "", "the CSV or xlsx `FILE` that Canvas, Moodle, Blackboard or Brightspace exported")
	flags.StringVar(&f.gradebook, "gradebook", "", "write that sheet, filled in for import, to the CSV `FILE`")
	flags.StringVar(&f.column, "column", "", "the `TITLE` of the sheet's column for the scores")
	flags.BoolVar(&f.keepGrades, "keep-grades", false, "leave the sheet's cells that are already filled")
	flags.StringVar(&f.roster, "roster", "", "a `FILE` that ties GitHub user names, or groups, to students")
	flags.StringVar(&f.adjustments, "adjustments", "", "your sheet `FILE` of settled reviews, points, extensions and groups")
	flags.StringVar(&f.previous, "previous", "", "list whose score differs from the JSON `REPORT`, and why")
}

func (f *recordFlags) inputs() []string {
	return []string{f.sheet, f.roster, f.adjustments, f.previous}
}

// read reads the files that the flags name.
func (f *recordFlags) read(cmd *cobra.Command, course string, terms gradebook.Terms) (err error) {
	f.book.Deadline = terms.Deadline
	if f.book.Sheet, err = f.readSheet(cmd, course); err != nil {
		return err
	}
	if f.roster != "" {
		if f.book.Roster, err = gradebook.ReadRoster(f.roster); err != nil {
			return err
		}
	}
	if f.adjustments != "" {
		if f.book.Adjustments, err = gradebook.ReadAdjustments(f.adjustments, terms); err != nil {
			return err
		}
		warn(cmd, f.book.Adjustments.Notes...)
	}
	if f.previous != "" {
		f.earlier, err = gradebook.ReadPrevious(f.previous)
	}
	return err
}

func (f *recordFlags) readSheet(cmd *cobra.Command, course string) (*gradebook.Sheet, error) {
	switch {
	case f.gradebook != "" && f.sheet == "":
		return nil, errors.New("--gradebook needs --sheet, the export that it fills in")
	case f.gradebook == "" && (f.column != "" || f.keepGrades):
		return nil, errors.New("--column and --keep-grades need --sheet and --gradebook")
	case strings.EqualFold(filepath.Ext(f.gradebook), ".xlsx"):
		return nil, errors.New("--gradebook writes CSV, which is what the platforms import: name a .csv file")
	case f.sheet == "":
		return nil, nil
	case f.gradebook == "":
		warn(cmd, "Without --gradebook, "+f.sheet+" only says who is in the class, and is not filled in.")
		return gradebook.ReadStudents(f.sheet)
	}
	sheet, err := gradebook.Read(f.sheet, f.column, course)
	if err == nil && f.keepGrades {
		sheet.KeepGrades()
	}
	return sheet, err
}

// match pairs the submissions, which need no scores yet, with the students and the adjustments.
func (f *recordFlags) match(class []report.Summary) (err error) {
	f.matched, err = f.book.Register(class)
	return err
}

// record writes the file to import, and returns what the instructor should read before importing it.
func (f *recordFlags) record(r *report.Report) (remarks []string, err error) {
	if f.earlier != nil {
		remarks = f.earlier.Compare(r)
	}
	if f.gradebook != "" {
		remarks = append(remarks, f.matched.Fill(r.Summaries)...)
		err = atomicfile.Write(f.gradebook, f.book.Sheet.Write)
	}
	return append(remarks, f.matched.Remarks...), err
}
