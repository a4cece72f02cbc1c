// Package table reads a table with column titles as people save it: a CSV file with any usual
// separator and encoding, or an xlsx workbook.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// maxFileSize is stated in docs/grades.md, with the limits of a workbook.
const maxFileSize = 32 << 20

// Table is the rows below a header. Empty rows, and any above the header, are left out.
type Table struct {
	Header []string
	Rows   []Row
	Notes  []string // what was guessed or passed over, each to follow the name of the file
	Commas bool     // it is a CSV file with commas between the cells, as platforms export them
}

// Row is one row of a table.
type Row struct {
	Line  int
	Cells []string // one for each title, as they stand in the file
}

// Cell returns a row's text in a column, without the space around it. The column may be -1.
func (r Row) Cell(column int) string {
	if column < 0 {
		return ""
	}
	return strings.TrimSpace(r.Cells[column])
}

// Column finds the first column that has one of the titles, or returns -1.
func (t *Table) Column(titles ...string) int { return find(t.Header, titles) }

func find(cells, titles []string) int {
	return slices.IndexFunc(cells, func(have string) bool {
		return slices.ContainsFunc(titles, func(want string) bool { return SameTitle(have, want) })
	})
}

// SameTitle overlooks case, and how words are parted: "GitHub Username" is "github_username".
func SameTitle(a, b string) bool {
	words := func(title string) string {
		return strings.Join(strings.Fields(strings.ReplaceAll(norm.NFKC.String(title), "_", " ")), "")
	}
	return strings.EqualFold(words(a), words(b))
}

// Read reads the table at path. The first row that has one of the expected titles is its header. If
// none has, the header is told by its looks.
func Read(path string, expected ...string) (*Table, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(data, expected)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("this workbook has a password or the old xls format: save it as CSV")
	}
	return readCSV(data, expected)
}

func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("larger than the limit of %d MiB", maxFileSize>>20)
	}
	return data, errors.Unwrap(err)
}

// findHeader returns the index of the header among rows, or -1, and how sure that is. The second
// serves to compare ways of splitting one text.
func findHeader(rows []Row, expected []string) (index, confidence int) {
	const lookAt = 10       // rows
	const certain = 1 << 20 // more than any count of titles, which is the confidence otherwise
	rows = rows[:min(len(rows), lookAt)]
	for i, r := range rows {
		if r.filled() > 1 && find(r.Cells, expected) >= 0 {
			return i, certain + r.filled()
		}
	}
	// Only rows without numbers count, since decimal commas could pass for separators.
	titles := 0
	for _, r := range rows {
		if !slices.ContainsFunc(r.Cells, isPlainNumber) {
			titles = max(titles, r.filled())
		}
	}
	if titles < 2 {
		return -1, 0
	}
	// A title or a date may stand above the header.
	return slices.IndexFunc(rows, func(r Row) bool { return 2*r.filled() > titles }), titles
}

func (r Row) filled() (n int) {
	for column := range r.Cells {
		if r.Cell(column) != "" {
			n++
		}
	}
	return n
}

// below makes a table of the rows from the header on.
func below(rows []Row, header int) (*Table, error) {
	if header < 0 {
		return nil, errors.New("no row of column titles was found")
	}
	t := &Table{}
	for column := range rows[header].Cells {
		t.Header = append(t.Header, rows[header].Cell(column))
	}
	for t.Header[len(t.Header)-1] == "" {
		t.Header = t.Header[:len(t.Header)-1]
	}
	width := len(t.Header)
	if width*len(rows) > maxCells {
		return nil, errTooManyCells
	}
	for _, r := range rows[header+1:] {
		r.Cells = append(r.Cells, make([]string, max(0, width-len(r.Cells)))...)
		if (Row{Cells: r.Cells[width:]}).filled() > 0 {
			return nil, fmt.Errorf("line %d has more cells than there are column titles", r.Line)
		}
		r.Cells = r.Cells[:width]
		if !slices.Equal(r.Cells, t.Header) { // as when two exports were pasted together
			t.Rows = append(t.Rows, r)
		}
	}
	return t, nil
}
