package output

import (
	_ "embed"
	"html/template"
	"io"

	"turnstile/grader/page"
	"turnstile/grader/report"
	"turnstile/harness/plain"
)

//go:embed class.html
var classLayout string

// ClassPage writes the instructor's view of a class: the distribution of scores, the commonest
// faults, and a grid of students and exercises. The page is self-contained and has no script.
func ClassPage(w io.Writer, title string, class []report.Summary) error {
	layout, err := template.New("class").Funcs(template.FuncMap{
		"line":    func(text string) string { return plain.Line(text, maxMessage) },
		"sign":    func(status report.Status) string { return signs[status] },
		"remarks": remarks,
	}).Parse(classLayout)
	if err != nil {
		return err
	}
	passes := make([]int, len(exerciseNames(class)))
	for _, s := range class {
		for i, m := range s.Marks {
			if m.Status == report.Passed {
				passes[i]++
			}
		}
	}
	return layout.Execute(w, struct {
		Title      string
		Styles     template.CSS
		Class      []report.Summary
		Exercises  []string
		Passes     []int
		Statistics statistics
		Commonest  []mistake
	}{title, template.CSS(page.Styles), class, exerciseNames(class), passes, measure(class), commonest(class)})
}
