package output

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"turnstile/grader/report"
	"turnstile/harness/plain"
)

// CSV writes a row for each submission, with a column for each exercise.
func CSV(w io.Writer, class []report.Summary) error {
	rows := [][]string{slices.Concat([]string{"id", "name", "score", "max_score"}, exerciseNames(class), []string{"late", "notes"})}
	adjusted := slices.ContainsFunc(class, func(s report.Summary) bool { return s.Adjustments != nil })
	if adjusted {
		rows[0] = append(rows[0], "checker_score", "adjustments")
	}
	for _, s := range class {
		row := []string{plain.Line(s.ID, maxMessage), plain.Line(s.Student.Name, maxMessage), s.Total(), report.Points(s.MaxScore)}
		for _, m := range s.Marks {
			row = append(row, m.Total())
		}
		late := ""
		if s.Student.Late {
			late = "late"
		}
		row = append(row, late, strings.Join(remarks(s), " | "))
		if adjusted {
			row = append(row, report.Points(s.CheckerScore), plain.Line(s.Adjusted(), maxAdjusted))
		}
		rows = append(rows, row)
	}
	return Sheet(w, rows)
}

// Sheet writes rows as CSV in which no cell is a formula.
func Sheet(w io.Writer, rows [][]string) error {
	out := csv.NewWriter(w)
	for _, row := range rows {
		row = slices.Clone(row)
		for i, cell := range row {
			row[i] = inert(cell)
		}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// inert puts an apostrophe before what a spreadsheet would take for a formula. In much of the world
// a spreadsheet starts a new cell at a semicolon, so what follows one is guarded too.
func inert(cell string) string {
	if _, err := strconv.ParseFloat(cell, 64); cell == "-" || err == nil && cell[0] == '-' {
		return cell
	}
	parts := strings.Split(cell, ";")
	for i, part := range parts {
		start := strings.TrimLeftFunc(part, func(r rune) bool { return unicode.IsSpace(r) || r == '"' })
		if strings.IndexAny(start, "=+-@＝＋－＠") == 0 {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
