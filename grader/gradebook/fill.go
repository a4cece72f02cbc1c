package gradebook

import (
	"fmt"
	"slices"

	"turnstile/grader/internal/table"
	"turnstile/grader/report"
)

// KeepGrades makes the sheet leave the cells alone that already hold a grade.
func (s *Sheet) KeepGrades() { s.keep = true }

// filler is one pass of entering scores.
type filler struct {
	*Sheet
	factor float64 // by which scores are scaled
	// The lines for the instructor. Those that call for attention are printed last, where they are seen.
	heading, entered, changed, attention []string
}

// say appends a formatted line to lines.
func say(lines *[]string, format string, args ...any) {
	*lines = append(*lines, fmt.Sprintf(format, args...))
}

// Fill enters the scores of the settled report into the book's sheet. It returns the column's name, a
// line for each cell that it changes, and one for each guess and each student who gets no score.
func (r *Register) Fill(class []report.Summary) (remarks []string) {
	f := &filler{Sheet: r.book.Sheet, factor: 1}
	f.introduce(class)
	claims := map[*student][]report.Summary{}
	for i, e := range r.entries {
		switch s := class[i]; {
		case e.student != nil:
			claims[e.student] = append(claims[e.student], s)
			if e.work != nil && e.work.doubt != "" {
				say(&f.attention, "Guessed: %s is %s, %s.", s.ID, e.student, e.work.doubt)
			}
		case e.group != nil && slices.ContainsFunc(r.students, func(s *student) bool { return s.group == e.group }):
			// A group's own submission, of which each member has a copy.
		case e.work.numbered != nil:
			say(&f.attention, "Not entered: %s, with %s, %s. If it is a group's, name the group's members in --adjustments or --roster.", s.ID, f.worth(s), e.work.doubt)
		case e.work.doubt != "":
			say(&f.attention, "Not entered: %s, with %s, %s.", s.ID, f.worth(s), e.work.doubt)
		default:
			say(&f.attention, "Not in the sheet: %s, with %s.", s.ID, f.worth(s))
		}
	}
	for _, s := range r.students {
		switch own := claims[s]; {
		case len(own) == 0:
			say(&f.attention, "No submission: %s is left as it was.", s)
		case slices.ContainsFunc(own, func(other report.Summary) bool { return other.Total() != own[0].Total() }):
			for _, sub := range own {
				say(&f.attention, "Not entered: %s, with %s, is one of %d submissions by %s.", sub.ID, f.worth(sub), len(own), s)
			}
		default:
			f.enter(s, own[0])
		}
	}
	return slices.Concat(f.heading, f.entered, f.changed, f.attention)
}

// introduce names the column, and works out how scores are scaled to it.
func (f *filler) introduce(class []report.Summary) {
	title := f.table.Header[f.grade]
	if f.guess != "" {
		say(&f.attention, "Guessed: the column is %q, as %s.", title, f.guess)
	}
	say(&f.heading, "Filling in the column %q.", title)
	if len(class) == 0 {
		return
	}
	most := class[0].MaxScore
	above := f.table.Rows[:f.firstStudent]
	switch i := slices.IndexFunc(above, isPointsPossible); {
	case f.possible > 0 && most > 0 && f.possible != most:
		f.factor = f.possible / most
		say(&f.heading, "Scores out of %s were scaled to the sheet's %s.", report.Points(most), report.Points(f.possible))
	case f.possible > 0: // there is nothing to scale
	case i >= 0 && above[i].Cell(f.grade) == "":
		above[i].Cells[f.grade] = report.Points(most)
		say(&f.entered, "Entered: line %d (%s): %s, since the sheet gives no maximum.", above[i].Line, pointsPossible, report.Points(most))
	default:
		say(&f.attention, "The sheet gives no maximum, so the scores are out of %s: check that the assignment is too.", report.Points(most))
	}
}

// enter puts the score of sub into the cell of s, unless there is a reason to leave that as it is.
func (f *filler) enter(s *student, sub report.Summary) {
	old, score := s.row.Cell(f.grade), report.Points(sub.Score*f.factor)
	value, isNumber := table.Number(old)
	switch {
	case sub.Review:
		say(&f.attention, "Not entered: %s needs review, with %s so far. The grade of %s is left as it was.", sub.ID, score, s)
	case isNumber && !table.IsAmbiguous(old) && value == report.Round(sub.Score*f.factor): // it is already there
	case !isNumber && !isBlank(old):
		say(&f.attention, "Kept: %s has %q, which is no number, and not the %s of %s.", s, old, score, sub.ID)
	case isNumber && f.keep:
		say(&f.changed, "Kept: %s has %s, and not the %s of %s.", s, old, score, sub.ID)
	case hasTitle(s.row.Cell(f.editable), wordsForNo):
		say(&f.attention, "Not entered: the grade of %s is locked in Moodle, so it cannot become the %s of %s.", s, score, sub.ID)
	case isNumber:
		s.row.Cells[f.grade] = score
		say(&f.changed, "Changed: %s from %s to %s, for %s.", s, old, score, sub.ID)
	default:
		s.row.Cells[f.grade] = score
		say(&f.entered, "Entered: %s: %s, for %s.", s, score, sub.ID)
	}
}

func (f *filler) worth(s report.Summary) string {
	if s.Review {
		return "a score that needs review"
	}
	return "a score of " + report.Points(s.Score*f.factor)
}
