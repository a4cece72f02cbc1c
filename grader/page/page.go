// Package page writes results as one self-contained HTML page, on which each failure can be stepped
// through. The page works offline, and treats all text as untrusted. The page of grade play is made of the
// same parts.
//
// page.html is the report, and player.js steps through its traces. board.html and board.js are the page
// of grade play. Both draw with view.js and graph.js. A page's scripts are joined into one, so they
// share their top-level names, and the page's policy lets only that one run, by its hash.
package page

import (
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"
	"sync"

	"turnstile/grader/report"
	"turnstile/grader/version"
	"turnstile/harness/plain"
	"turnstile/harness/trace"
)

// Submission is one student's work, or one checked program.
type Submission struct {
	ID              string
	Message         string
	Score, MaxScore float64 // no score is shown if MaxScore is 0
	Exercises       []Exercise
	Path            string // where it is, for the command that replays a failure
	Command         string // how the reader runs grade, as in [trace.Options]
	Kit             string // the version of the kit that graded it, if that is not this one
}

// Exercise is the outcome of one exercise, or of a program.
type Exercise struct {
	Name, Status, Message string
	Score, MaxScore       float64
	Checks                []Check         // all of them
	Failures              []trace.Failure // those that failed
}

// Check is a row of an exercise's list of checks.
type Check struct {
	Name, Verdict, Message string
	Hidden                 bool
}

// Styles is the style sheet of the page, for other pages that should look like it. It sets the
// colours --text, --muted, --paper, --panel, --rule, --accent, --good, --bad and --warn, for light and
// for dark, and styles body, headings, tables and .badge with a status as a second class.
//
//go:embed base.css
var Styles string

//go:embed *.html *.css *.js
var assets embed.FS

// maxMessage is the length to which the page cuts a message, which may hold several compiler errors.
const maxMessage = 2000

// frame is the part of the page that never changes. A class has a page for each student, so it is
// prepared once.
type frame struct {
	template   *template.Template
	Styles     template.CSS
	Script     template.JS
	ScriptHash string
}

var prepareReport = prepare("page.html", []string{"player.css"}, []string{"graph.js", "view.js", "player.js"})

// prepare returns a function that makes the frame of a page from the named assets, when first called.
func prepare(layout string, styles, scripts []string) func() (frame, error) {
	return sync.OnceValues(func() (frame, error) {
		page, err := template.New(layout).Funcs(template.FuncMap{
			"line":     func(text string) string { return plain.Line(text, trace.MaxSentence) },
			"text":     func(text string) string { return plain.Text(text, maxMessage) },
			"points":   report.Points,
			"failures": failures,
		}).ParseFS(assets, layout, "panes.html")
		style, styleErr := concatenate(styles)
		script, scriptErr := concatenate(scripts)
		hash := sha256.Sum256([]byte(script))
		f := frame{page, template.CSS(Styles + style), template.JS(script), base64.StdEncoding.EncodeToString(hash[:])}
		return f, cmp.Or(err, styleErr, scriptErr)
	})
}

// concatenate joins assets, with the plain line ends that a browser hashes, whatever a checkout made of them.
func concatenate(names []string) (string, error) {
	var all strings.Builder
	for _, name := range names {
		text, err := assets.ReadFile(name)
		if err != nil {
			return "", err
		}
		all.WriteString(strings.ReplaceAll(string(text), "\r\n", "\n"))
	}
	return all.String(), nil
}

// Write writes the page.
func Write(w io.Writer, submissions []Submission) error {
	f, err := prepareReport()
	if err != nil {
		return err
	}
	kit := version.String()
	if len(submissions) > 0 {
		kit = cmp.Or(submissions[0].Kit, kit)
	}
	return f.template.Execute(w, struct {
		frame
		Submissions []Submission
		Kit         string
	}{f, submissions, kit})
}
