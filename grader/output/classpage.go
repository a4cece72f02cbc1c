package output

import (
	_ "embed"
	"html/template"
	"io"
	"net/url"
	"path"

	"turnstile/grader/page"
	"turnstile/grader/report"
	"turnstile/grader/version"
	"turnstile/harness/plain"
)

//go:embed class.html
var classLayout string

// Overview is the instructor's page on a class: the distribution of scores, the commonest faults, and
// a grid of students and exercises. The page is self-contained and has no script.
type Overview struct {
	Title, Kit string
	Class      []report.Summary
	Remarks    []string // on the class as a whole
	Feedback   string   // the slash-separated path from the page to what [Feedback] wrote; empty for no links
}

// ClassPage writes the [Overview] of a class, without links or remarks.
func ClassPage(w io.Writer, title string, class []report.Summary) error {
	return Overview{Title: title, Kit: version.String(), Class: class}.Write(w)
}

// Write writes the page.
func (o Overview) Write(w io.Writer) error {
	stems := feedbackStems(o.Class)
	layout, err := template.New("class").Funcs(template.FuncMap{
		"line":    func(text string) string { return plain.Line(text, maxMessage) },
		"sign":    func(status report.Status) string { return signs[status] },
		"points":  report.Points,
		"remarks": allRemarks,
		"link":    func(i int) string { return (&url.URL{Path: path.Join(o.Feedback, stems[i]+".html")}).String() },
	}).Parse(classLayout)
	if err != nil {
		return err
	}
	passes := make([]int, len(exerciseNames(o.Class)))
	for _, s := range originals(o.Class) {
		for i, m := range s.Marks {
			if m.Status == report.Passed {
				passes[i]++
			}
		}
	}
	return layout.Execute(w, struct {
		Overview
		Styles     template.CSS
		Exercises  []string
		Passes     []int
		Statistics statistics
		Commonest  []mistake
	}{o, template.CSS(page.Styles), exerciseNames(o.Class), passes, measure(o.Class), commonest(o.Class)})
}
