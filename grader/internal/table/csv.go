package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"turnstile/grader/decode"
)

// separatorLine is Excel's way to declare a separator.
var separatorLine = regexp.MustCompile(`(?i)^"?sep=.?"?[,;\t]*`)

// readCSV tries each usual separator, and keeps the one under which a header is surest to be found.
func readCSV(data []byte, expected []string) (*Table, error) {
	text, guessed := decode.Text(data)
	text = separatorLine.ReplaceAll(text, nil)
	var rows []Row
	var mistake error
	separator, header, best := ',', -1, 0
	for _, candidate := range ",;\t|" {
		trimmed, err := split(text, candidate, true)
		if index, confidence := findHeader(trimmed, expected); confidence > best {
			rows, mistake, separator, header, best = trimmed, err, candidate, index, confidence
		}
	}
	if mistake != nil {
		return nil, mistake
	}
	if header >= 0 {
		exact, _ := split(text, separator, false) // rows that differ from the trimmed ones are not used
		restoreSpace(rows, exact, header)
	}
	t, err := below(rows, header)
	if err != nil {
		return nil, err
	}
	t.Commas = separator == ','
	if guessed {
		t.Notes = []string{`is not UTF-8, and was read as Windows-1252: if names or notes look wrong, save it as "CSV UTF-8"`}
	}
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

// split returns the rows that are not empty. With an error, they are those that came before it.
func split(text []byte, separator rune, trim bool) (rows []Row, err error) {
	newReader := func(text []byte) *csv.Reader {
		reader := csv.NewReader(bytes.NewReader(text))
		reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, trim && separator != '\t'
		return reader
	}
	reader := newReader(text)
	reader.LazyQuotes = true
	for count := 0; count <= maxCells; {
		start := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, err
		}
		r := Row{Cells: cells}
		r.Line, _ = reader.FieldPos(0)
		// A stray quotation mark is harmless, unless it takes the rows below it into its cell.
		if record := text[start:reader.InputOffset()]; bytes.ContainsRune(bytes.TrimSpace(record), '\n') {
			if _, err := newReader(record).Read(); errors.Is(err, csv.ErrQuote) {
				return rows, fmt.Errorf("line %d: a cell begins with a quotation mark, but does not end with one", r.Line)
			}
		}
		if trim {
			for column := range cells {
				cells[column] = r.Cell(column)
			}
		}
		if r.filled() > 0 {
			rows = append(rows, r)
			count += len(cells)
		}
	}
	return rows, errTooManyCells
}
