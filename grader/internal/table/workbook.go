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
	"slices"
	"strconv"
	"strings"
	"time"
)

// The limits of a workbook. docs/grades.md states them.
const (
	maxPartSize = 64 << 20 // of one XML file in it, unpacked, and of the text of all cells
	maxCells    = 2_000_000
)

var (
	errDamaged      = errors.New("this workbook is damaged")
	errTooManyCells = fmt.Errorf("it passes the limit of %d cells", maxCells)
	errTooLarge     = fmt.Errorf("unpacked, it passes the limit of %d MiB", maxPartSize>>20)
)

// workbook is what the cells of an xlsx file refer to. Only values are read: a formula stands for
// the result that was saved with it, and nothing is worked out or fetched.
type workbook struct {
	files   fs.FS
	sheets  []sheet // those that are not hidden
	strings []string
	formats []format // by style
	epoch   time.Time
}

type sheet struct{ name, part string }

// format is what a cell's number stands for.
type format uint8

const (
	asNumber format = iota
	asPercentage
	asDate
)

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

// readWorkbook reads the first sheet that is not hidden.
func readWorkbook(data []byte, expected []string) (*Table, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("%w (%w): save it as CSV", errDamaged, err)
	}
	w := workbook{files: archive}
	var rows []Row
	if err = w.open(); err == nil {
		rows, err = w.rows(w.sheets[0].part)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("this is no xlsx workbook: save it as CSV")
	} else if err != nil {
		return nil, fmt.Errorf("%w: save it as CSV", err)
	}
	header, _ := findHeader(rows, expected)
	t, err := below(rows, header)
	switch {
	case len(w.sheets) == 1:
	case err != nil:
		err = fmt.Errorf("in its first sheet, %q: %w", w.sheets[0].name, err)
	default:
		t.Notes = []string{fmt.Sprintf("has %d sheets, and only the first, %q, was read", len(w.sheets), w.sheets[0].name)}
	}
	return t, err
}

// open lists the sheets, and reads the parts that they share.
func (w *workbook) open() error {
	var book struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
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
		return err
	}
	w.epoch = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if book.Properties.Date1904 {
		w.epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	worksheets, shared := map[string]string{}, map[string]string{} // the names of parts, by ID and by type
	for _, part := range links.Parts {
		name, absolute := strings.CutPrefix(part.Target, "/")
		if !absolute {
			name = path.Join("xl", name)
		}
		if kind := path.Base(part.Type); kind == "worksheet" {
			worksheets[part.ID] = name
		} else {
			shared[kind] = name
		}
	}
	for _, s := range book.Sheets {
		if worksheets[s.Part] != "" && (s.State == "" || s.State == "visible") {
			w.sheets = append(w.sheets, sheet{s.Name, worksheets[s.Part]})
		}
	}
	if len(w.sheets) == 0 {
		return errors.New("this workbook shows no sheet")
	}
	return errors.Join(w.readStrings(shared["sharedStrings"]), w.readStyles(shared["styles"]))
}

func (w *workbook) readStrings(part string) error {
	if part == "" {
		return nil
	}
	return w.walk(part, func(d *xml.Decoder, element xml.StartElement) error {
		if element.Name.Local != "si" { // a string item
			return nil
		}
		if len(w.strings) == maxCells {
			return errTooManyCells
		}
		var text richText
		err := d.DecodeElement(&text, &element)
		w.strings = append(w.strings, text.String())
		return err
	})
}

func (w *workbook) readStyles(part string) error {
	if part == "" {
		return nil
	}
	var styles struct {
		Own []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			ID int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := unmarshal(w, part, &styles); err != nil {
		return err
	}
	// A workbook does not spell out the built-in formats, whose numbers the standard fixes.
	formats := map[int]format{9: asPercentage, 10: asPercentage}
	for _, id := range []int{14, 15, 16, 17, 22, 30, 31, 58} {
		formats[id] = asDate
	}
	for _, own := range styles.Own {
		formats[own.ID] = formatOf(own.Code)
	}
	for _, style := range styles.Cells {
		w.formats = append(w.formats, formats[style.ID])
	}
	return nil
}

// formatOf tells what a code such as "0.0%" or "dd/mm/yyyy" is for.
func formatOf(code string) format {
	code = literal.ReplaceAllString(code, "")
	switch {
	case strings.Contains(code, "%"):
		return asPercentage
	case strings.ContainsAny(code, "dyDY"):
		return asDate
	}
	return asNumber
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

// rows returns the rows of a sheet that are not empty. It takes one cell at a time, so that the limits
// hold within a row too.
func (w *workbook) rows(part string) (rows []Row, err error) {
	var line, column int
	var cells, size int // so far. The text needs a limit of its own, since many cells may share a long one
	err = w.walk(part, func(d *xml.Decoder, element xml.StartElement) error {
		if element.Name.Local == "row" {
			line, column = max(line+1, min(numberOf(element), maxCells)), -1
		}
		if element.Name.Local != "c" {
			return nil
		}
		var c cell
		if err := d.DecodeElement(&c, &element); err != nil {
			return err
		}
		column = max(column+1, columnOf(c.Place))
		text, err := w.text(c)
		size += len(text)
		switch {
		case err != nil:
			return fmt.Errorf("line %d: %w", line, err)
		case size > maxPartSize:
			return errTooLarge
		case text == "":
			return nil
		}
		if len(rows) == 0 || rows[len(rows)-1].Line != line {
			rows = append(rows, Row{Line: line})
		}
		r := &rows[len(rows)-1]
		gap := column - len(r.Cells)
		cells += gap + 1
		if cells > maxCells {
			return errTooManyCells
		}
		r.Cells = append(append(r.Cells, make([]string, gap)...), text)
		return nil
	})
	return slices.DeleteFunc(rows, func(r Row) bool { return r.filled() == 0 }), err
}

// numberOf returns the number that a row gives itself, or 0.
func numberOf(row xml.StartElement) (number int) {
	for _, attribute := range row.Attr {
		if attribute.Name.Local == "r" {
			number, _ = strconv.Atoi(attribute.Value)
		}
	}
	return number
}

// columnOf returns 0 for "A7" and 26 for "AA7".
func columnOf(place string) int {
	column := 0
	for _, letter := range strings.TrimRight(place, "0123456789") {
		column = min(26*column+int(letter-'A')+1, maxCells)
	}
	return column - 1
}

var noTime = regexp.MustCompile(`T[0:.]+Z?$`)

func (w *workbook) text(c cell) (string, error) {
	switch c.Type {
	case "s": // an index into the shared strings
		i, err := strconv.Atoi(c.Value)
		if err != nil || i < 0 || i >= len(w.strings) {
			return "", errDamaged
		}
		return w.strings[i], nil
	case "inlineStr":
		return c.Inline.String(), nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(c.Value == "1")), nil
	case "d": // a date in ISO 8601. As with a number of days, one without a time is the whole day
		return noTime.ReplaceAllString(c.Value, ""), nil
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
	format := asNumber
	if style >= 0 && style < len(w.formats) {
		format = w.formats[style]
	}
	switch days, fraction := math.Modf(value); {
	case format == asPercentage:
		return shown(100*value) + "%"
	case format == asNumber:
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
		return nil, errTooLarge
	}
	data, err := fs.ReadFile(w.files, part)
	return xml.NewTokenDecoder(&shallow{source: xml.NewDecoder(bytes.NewReader(data))}), err
}

// shallow refuses XML that is nested far deeper than a workbook's, since each level takes memory.
type shallow struct {
	source *xml.Decoder
	depth  int
}

func (s *shallow) Token() (xml.Token, error) {
	const deepest = 100
	token, err := s.source.RawToken()
	switch token.(type) {
	case xml.StartElement:
		s.depth++
	case xml.EndElement:
		s.depth--
	}
	if s.depth > deepest {
		return nil, errDamaged
	}
	return token, err
}

func unmarshal[T any](w *workbook, part string, into *T) error {
	decoder, err := w.decoder(part)
	if err != nil {
		return err
	}
	return decoder.Decode(into)
}

// walk passes each element of a part to visit, which may decode it. If it does not, the elements
// inside it come next.
func (w *workbook) walk(part string, visit func(*xml.Decoder, xml.StartElement) error) error {
	decoder, err := w.decoder(part)
	if err != nil {
		return err
	}
	for {
		token, err := decoder.Token()
		if element, ok := token.(xml.StartElement); ok {
			err = visit(decoder, element)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}
