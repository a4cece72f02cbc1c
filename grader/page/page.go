// Package page writes results as one self-contained HTML page, on which each failure can be stepped
// through. The page works offline, and treats all text as untrusted.
package page

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"html/template"
	"io"
	"strconv"
	"strings"
	"sync"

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

var (
	//go:embed page.html
	layout string
	//go:embed player.css
	playerStyles string
	//go:embed player.js
	playerScript string
	//go:embed graph.js
	graphScript string
)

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

var prepare = sync.OnceValues(func() (frame, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"line":     func(text string) string { return plain.Line(text, trace.MaxSentence) },
		"text":     func(text string) string { return plain.Text(text, maxMessage) },
		"points":   points,
		"failures": failures,
	}).Parse(layout)
	// A browser hashes the script with plain line ends, whatever a checkout made of them.
	script := strings.ReplaceAll(graphScript+playerScript, "\r\n", "\n")
	hash := sha256.Sum256([]byte(script))
	return frame{page, template.CSS(Styles + playerStyles), template.JS(script), base64.StdEncoding.EncodeToString(hash[:])}, err
})

// Write writes the page.
func Write(w io.Writer, submissions []Submission) error {
	f, err := prepare()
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

func points(score float64) string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(score, 'f', 2, 64), "0"), ".")
}
