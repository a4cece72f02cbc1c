package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"turnstile/grader/decode"
)

// separatorLine is Excel's way to declare a separator.
var separatorLine = regexp.MustCompile(`(?i)^"?sep=.?"?[,;\t]*`)

func readCSV(data []byte, expected []string) (*Table, error) {
	text, guessed := decode.Text(data)
	text = separatorLine.ReplaceAll(text, nil)
	var rows []Row
	separator, header, best := ',', -1, 0
	for _, candidate := range ",;\t|" {
		trimmed := split(text, candidate, true)
		if index, confidence := findHeader(trimmed, expected); confidence > best {
			rows, separator, header, best = trimmed, candidate, index, confidence
		}
	}
	if header >= 0 {
		restoreSpace(rows, split(text, separator, false), header)
	}
	t, err := below(rows, header)
	if err != nil {
		return nil, err
	}
	t.Guessed, t.Commas = guessed, separator == ','
	return t, nil
}

// restoreSpace gives the cells back the space around them, which is part of a comment or a name.
// If the titles have such space too, somebody has lined the columns up, and it means nothing.
func restoreSpace(trimmed, exact []Row, header int) {
	if len(exact) != len(trimmed) || !slices.Equal(exact[header].Cells, trimmed[header].Cells) {
		return
	}
	for i := range trimmed {
		if slices.EqualFunc(exact[i].Cells, trimmed[i].Cells, func(a, b string) bool { return strings.TrimSpace(a) == b }) {
			trimmed[i] = exact[i]
		}
	}
}

// split returns the rows that are not empty.
func split(text []byte, separator rune, trim bool) (rows []Row) {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
	reader.TrimLeadingSpace = trim && separator != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows
		} else if err != nil {
			return nil
		}
		r := Row{Cells: cells}
		r.Line, _ = reader.FieldPos(0)
		if trim {
			for column := range cells {
				cells[column] = r.Cell(column)
			}
		}
		if r.filled() > 0 {
			rows = append(rows, r)
		}
	}
}
