package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// The limits of a workbook. docs/formats.md states them.
const (
	maxPartSize = 64 << 20 // of one XML file in it, unpacked
	maxCells    = 2_000_000
)

var errTooManyCells = fmt.Errorf("it passes the limit of %d cells", maxCells)

// workbook is what the cells of an xlsx file refer to. Only values are read: a formula stands for
// the result that was saved with it, and nothing is worked out or fetched.
type workbook struct {
	files   fs.FS
	strings []richText
	formats []string // by style: the number format
	epoch   time.Time
}

// richText is text that may be split into runs of different looks.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

// escaped is how a workbook writes a character that XML cannot hold.
var escaped = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

func (r richText) String() string {
	return escaped.ReplaceAllStringFunc(r.Text+strings.Join(r.Runs, ""), func(code string) string {
		character, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(character))
	})
}

// readWorkbook returns the rows that are not empty of the first sheet that is not hidden.
func readWorkbook(data []byte) ([]Row, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("this workbook is damaged (%w)", err)
	}
	w := workbook{files: archive}
	sheet, err := w.open()
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("this is no xlsx workbook")
	} else if err != nil {
		return nil, err
	}
	return w.rows(sheet)
}

// open reads the parts that all sheets share, and returns the name of the part that is the sheet.
func (w *workbook) open() (sheet string, err error) {
	var book struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Part  string `xml:"id,attr"`
			State string `xml:"state,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		Parts []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		} `xml:"Relationship"`
	}
	if err := errors.Join(unmarshal(w, "xl/workbook.xml", &book), unmarshal(w, "xl/_rels/workbook.xml.rels", &links)); err != nil {
		return "", err
	}
	w.epoch = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if book.Properties.Date1904 {
		w.epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	worksheets := map[string]string{}
	for _, part := range links.Parts {
		name, absolute := strings.CutPrefix(part.Target, "/")
		if !absolute {
			name = path.Join("xl", name)
		}
		switch path.Base(part.Type) {
		case "worksheet":
			worksheets[part.ID] = name
		case "sharedStrings":
			err = w.readStrings(name)
		case "styles":
			err = w.readStyles(name)
		}
		if err != nil {
			return "", err
		}
	}
	for _, s := range book.Sheets {
		if worksheets[s.Part] != "" && (s.State == "" || s.State == "visible") {
			return worksheets[s.Part], nil
		}
	}
	return "", errors.New("this workbook shows no sheet")
}

func (w *workbook) readStrings(part string) error {
	return each(w, part, "si", func(text richText) error {
		w.strings = append(w.strings, text)
		if len(w.strings) > maxCells {
			return errTooManyCells
		}
		return nil
	})
}

func (w *workbook) readStyles(part string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Own   []format `xml:"numFmts>numFmt"`
		Cells []format `xml:"cellXfs>xf"`
	}
	if err := unmarshal(w, part, &styles); err != nil {
		return err
	}
	// Of the built-in formats it only matters which are for percentages and which for dates.
	codes := map[int]string{9: "%", 10: "%", 14: "d", 15: "d", 16: "d", 17: "d", 22: "d", 30: "d", 31: "d", 58: "d"}
	for _, own := range styles.Own {
		codes[own.ID] = literal.ReplaceAllString(own.Code, "")
	}
	for _, style := range styles.Cells {
		w.formats = append(w.formats, strings.ToLower(codes[style.ID]))
	}
	return nil
}

// literal matches what a number format prints as it is, and its colours and conditions.
var literal = regexp.MustCompile(`"[^"]*"|\\.|\[[^\]]*\]|(?i:standard)`)

type cell struct {
	Place   string   `xml:"r,attr"` // "B7"
	Type    string   `xml:"t,attr"`
	Style   int      `xml:"s,attr"`
	Value   string   `xml:"v"`
	Formula string   `xml:"f"`
	Inline  richText `xml:"is"`
}

func (w *workbook) rows(part string) (rows []Row, err error) {
	type row struct {
		Number int    `xml:"r,attr"`
		Cells  []cell `xml:"c"`
	}
	line, cells := 0, 0
	err = each(w, part, "row", func(stored row) error {
		line = max(line+1, stored.Number)
		r, column := Row{Line: line}, -1
		for _, c := range stored.Cells {
			column = max(column+1, columnOf(c.Place))
			text, err := w.text(c)
			if err != nil {
				return fmt.Errorf("line %d: %w", line, err)
			}
			if text == "" {
				continue
			}
			if cells+column >= maxCells {
				return errTooManyCells
			}
			r.Cells = append(append(r.Cells, make([]string, column-len(r.Cells))...), text)
		}
		cells += len(r.Cells)
		if r.filled() > 0 {
			rows = append(rows, r)
		}
		return nil
	})
	return rows, err
}

// columnOf returns 0 for "A7" and 26 for "AA7".
func columnOf(place string) int {
	column := 0
	for _, letter := range strings.TrimRight(place, "0123456789") {
		column = min(26*column+int(letter-'A')+1, maxCells)
	}
	return column - 1
}

func (w *workbook) text(c cell) (string, error) {
	switch c.Type {
	case "s":
		i, err := strconv.Atoi(c.Value)
		if err != nil || i < 0 || i >= len(w.strings) {
			return "", errors.New("this workbook is damaged")
		}
		return w.strings[i].String(), nil
	case "inlineStr":
		return c.Inline.String(), nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(c.Value == "1")), nil
	case "", "n":
		if c.Value == "" && c.Formula != "" {
			return "", errors.New("a formula was saved without its result")
		}
		if value, err := strconv.ParseFloat(c.Value, 64); err == nil {
			return w.spell(value, c.Style), nil
		}
	}
	return c.Value, nil
}

// spell writes a number as its cell means it. A date is stored as days since the epoch.
func (w *workbook) spell(value float64, style int) string {
	format := ""
	if style >= 0 && style < len(w.formats) {
		format = w.formats[style]
	}
	switch days, fraction := math.Modf(value); {
	case strings.Contains(format, "%"):
		return shown(100*value) + "%"
	case !strings.ContainsAny(format, "dy"):
		return shown(value)
	case fraction == 0:
		return w.epoch.AddDate(0, 0, int(days)).Format(time.DateOnly)
	default:
		moment := w.epoch.AddDate(0, 0, int(days)).Add(time.Duration(fraction * float64(24*time.Hour))).Round(time.Second)
		return strings.TrimSuffix(moment.Format(time.DateTime), ":00")
	}
}

// shown keeps the 15 digits that a spreadsheet shows, so that 8.1 does not become 8.100000000000001.
func shown(value float64) string {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	return strconv.FormatFloat(value, 'f', -1, 64)
}

func (w *workbook) decoder(part string) (*xml.Decoder, error) {
	info, err := fs.Stat(w.files, part)
	if err != nil {
		return nil, err
	}
	if info.Size() < 0 || info.Size() > maxPartSize { // package zip holds a file to its stated size
		return nil, fmt.Errorf("unpacked, it passes the limit of %d MiB", maxPartSize>>20)
	}
	data, err := fs.ReadFile(w.files, part)
	return xml.NewDecoder(bytes.NewReader(data)), err
}

func unmarshal[T any](w *workbook, part string, into *T) error {
	decoder, err := w.decoder(part)
	if err != nil {
		return err
	}
	return decoder.Decode(into)
}

// each passes the elements of one name to visit, one at a time.
func each[T any](w *workbook, part, name string, visit func(T) error) error {
	decoder, err := w.decoder(part)
	if err != nil {
		return err
	}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		start, ok := token.(xml.StartElement)
		if !ok || start.Name.Local != name {
			continue
		}
		var element T
		if err := decoder.DecodeElement(&element, &start); err != nil {
			return err
		}
		if err := visit(element); err != nil {
			return err
		}
	}
}
