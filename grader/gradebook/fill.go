package gradebook

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"turnstile/grader/output"
	"turnstile/grader/report"
)

// Fill enters the scores of a class. It returns a remark on each student who gets no score, and on
// anything else that the instructor should know before the import.
func (s *Sheet) Fill(class []report.Summary) (remarks []string) {
	say := func(format string, args ...any) { remarks = append(remarks, fmt.Sprintf(format, args...)) }
	if s.guessed {
		say("The sheet is not UTF-8, and was read as Windows-1252: if names look wrong, save it as \"CSV UTF-8\".")
	}
	factor := 1.0
	if len(class) > 0 {
		factor = s.scale(class[0].MaxScore)
	}
	if factor != 1 {
		say("Scores out of %s were scaled to the sheet's %s.", report.Points(class[0].MaxScore), report.Points(s.possible))
	}
	if s.unscaled && len(class) > 0 {
		say("The sheet gives no maximum, so the scores are out of %s: check that the assignment is too.", report.Points(class[0].MaxScore))
	}
	claims := map[int][]report.Summary{}
	index := s.index(class)
	for _, sub := range class {
		switch rows := index.find(sub); len(rows) {
		case 0:
			say("Not in the sheet: %s, with %s.", sub.ID, worth(sub, factor))
		case 1:
			claims[rows[0]] = append(claims[rows[0]], sub)
		default:
			say("Not entered: %s, with %s, could be %s or %s.", sub.ID, worth(sub, factor), s.describe(rows[0]), s.describe(rows[1]))
		}
	}
	for i := s.firstStudent; i < len(s.rows); i++ {
		switch subs := claims[i]; {
		case len(subs) == 0:
			say("No submission: %s is left as it was.", s.describe(i))
		case len(subs) > 1:
			for _, sub := range subs {
				say("Not entered: %s, with %s, is one of %d submissions by %s.", sub.ID, worth(sub, factor), len(subs), s.describe(i))
			}
		case subs[0].Review:
			say("Not entered: %s needs review, with %s so far.", subs[0].ID, report.Points(subs[0].Score*factor))
		default:
			s.rows[i].cells[s.grade] = report.Points(subs[0].Score * factor)
		}
	}
	return remarks
}

// scale returns what scores out of most are multiplied by. A Canvas column without a maximum gets most.
func (s *Sheet) scale(most float64) float64 {
	if s.possible > 0 && most > 0 {
		return s.possible / most
	}
	for _, r := range s.rows[:s.firstStudent] {
		if isPointsPossible(r) && r.cells[s.grade] == "" {
			r.cells[s.grade] = report.Points(most)
		}
	}
	return 1
}

func worth(sub report.Summary, factor float64) string {
	if sub.Review {
		return "a score that needs review"
	}
	return "a score of " + report.Points(sub.Score*factor)
}

// describe names a student by the line and the first cells of their row.
func (s *Sheet) describe(i int) string {
	cells := slices.DeleteFunc(slices.Clone(s.rows[i].cells), func(cell string) bool { return cell == "" })
	return fmt.Sprintf("line %d (%s)", s.rows[i].line, strings.Join(cells[:min(2, len(cells))], "; "))
}

// Write writes the file to import.
func (s *Sheet) Write(w io.Writer) error {
	var rows [][]string
	for i, r := range slices.Concat([]row{{cells: s.header}}, s.rows) {
		var cells []string
		for _, column := range s.kept {
			if cell := r.cells[column]; column == s.grade && i > 0 {
				cells = append(cells, withDecimalPoint(cell))
			} else {
				cells = append(cells, cell)
			}
		}
		rows = append(rows, cells)
	}
	return output.Sheet(w, rows)
}

// withDecimalPoint respells a number that a platform might misread: one with a comma or an exponent.
func withDecimalPoint(text string) string {
	if value, ok := number(text); ok && strings.ContainsAny(text, ",eE") && !ambiguous.MatchString(text) {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return text
}
