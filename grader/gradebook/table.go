package gradebook

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"turnstile/grader/decode"
)

// table is a CSV file, cleaned of what a spreadsheet does to one.
type table struct {
	header  []string
	rows    []row
	guessed bool // its encoding
}

type row struct {
	line  int
	cells []string // as many as the header has
}

// cell returns a row's text in a column, which may be absent.
func (r row) cell(column int) string {
	if column < 0 {
		return ""
	}
	return r.cells[column]
}

// column finds the first column that has one of the titles, or returns -1.
func (t *table) column(titles ...string) int {
	return slices.IndexFunc(t.header, func(have string) bool {
		return slices.ContainsFunc(titles, func(want string) bool { return sameTitle(have, want) })
	})
}

// sameTitle overlooks case, and how words are parted: "GitHub Username" is "github_username".
func sameTitle(a, b string) bool {
	words := func(title string) string {
		return strings.Join(strings.Fields(strings.ReplaceAll(norm.NFKC.String(title), "_", " ")), "")
	}
	return strings.EqualFold(words(a), words(b))
}

// separatorLine is Excel's way to declare a separator.
var separatorLine = regexp.MustCompile(`(?i)^"?sep=.?"?[,;\t]*`)

func readTable(path string) (*table, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return nil, errors.New("this is a workbook: save it as CSV")
	}
	text, guessed := decode.Text(data)
	text = separatorLine.ReplaceAll(text, nil)
	var rows []row
	for _, separator := range ",;\t|" {
		if split := split(text, separator); heading(split) > heading(rows) {
			rows = split
		}
	}
	if heading(rows) < 2 {
		return nil, errors.New("no row of column titles was found")
	}
	// A title or a date may stand above the header.
	rows = rows[slices.IndexFunc(rows, func(r row) bool { return 2*r.filled() > heading(rows) }):]
	t := &table{header: rows[0].cells, guessed: guessed}
	for t.header[len(t.header)-1] == "" {
		t.header = t.header[:len(t.header)-1]
	}
	for _, r := range rows[1:] {
		r.cells = append(r.cells, make([]string, max(0, len(t.header)-len(r.cells)))...)
		if strings.Join(r.cells[len(t.header):], "") != "" {
			return nil, fmt.Errorf("line %d has more cells than there are column titles", r.line)
		}
		if r.cells = r.cells[:len(t.header)]; !slices.Equal(r.cells, t.header) {
			t.rows = append(t.rows, r)
		}
	}
	return t, nil
}

// split returns the rows that are not empty.
func split(text []byte, separator rune) (rows []row) {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows
		} else if err != nil {
			return nil
		}
		r := row{cells: cells}
		r.line, _ = reader.FieldPos(0)
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
		}
		if r.filled() > 0 {
			rows = append(rows, r)
		}
	}
}

func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// heading returns how many titles the header seems to have: the most cells in one of the first rows
// that holds no number. In other rows decimal commas could pass for separators.
func heading(rows []row) (titles int) {
	const lookAt = 10
	for _, r := range rows[:min(len(rows), lookAt)] {
		if !slices.ContainsFunc(r.cells, decimal.MatchString) {
			titles = max(titles, r.filled())
		}
	}
	return titles
}

var (
	decimal   = regexp.MustCompile(`^-?\d+([.,]\d*)?([eE][+-]\d+)?$`)
	grouped   = regexp.MustCompile(`^\d{1,3}(?:(?:,\d{3})+(\.)|(?:\.\d{3})+(,)|(?:[\pZ']\d{3})+([.,])?)\d*$`)
	ambiguous = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	nonDigit  = regexp.MustCompile(`\D`)
)

// number reads a number with a decimal point or comma, and with or without groups of thousands.
func number(text string) (float64, bool) {
	text = norm.NFKC.String(text) // full-width digits
	if m := grouped.FindStringSubmatch(text); m != nil {
		whole, fraction := text, ""
		if mark := m[1] + m[2] + m[3]; mark != "" {
			whole, fraction, _ = strings.Cut(text, mark)
		}
		text = nonDigit.ReplaceAllString(whole, "") + "." + fraction
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil && decimal.MatchString(text) && !math.IsInf(value, 0)
}
