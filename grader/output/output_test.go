package output_test

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/output"
	"turnstile/grader/report"
	"turnstile/harness"
	"turnstile/harness/fault"
	"turnstile/harness/trace"
)

var (
	passed = report.Exercise{Name: "barrier", Status: report.Passed, Score: 10, MaxScore: 10, Message: "2 of 2 checks proved"}
	review = report.Exercise{Name: "multiplex", Status: report.Review, MaxScore: 10, Message: "It ran out of time."}
)

func failed(message string, hidden bool) report.Exercise {
	check := report.Check{
		Name: "all get in (301 goroutines)", Promise: "all get in", Hidden: hidden, Verdict: harness.Failed, Fault: fault.Deadlock,
		Message: message, Replay: "TOKEN", Trace: &trace.Trace{Token: "TOKEN"},
	}
	return report.Exercise{Name: "multiplex", Status: report.Failed, Score: 2.5, MaxScore: 10, Message: check.Headline(), Checks: []report.Check{check}}
}

func graded(id string, second report.Exercise) report.Submission {
	return report.NewSubmission(id, []report.Exercise{passed, second})
}

// render returns every output on a class, by name.
func render(t *testing.T, reveal report.Reveal, class ...report.Submission) map[string]string {
	r, err := report.New(report.Heading{Course: "Systems", Hidden: reveal}, len(class))
	require.NoError(t, err)
	defer r.Close()
	for i, s := range class {
		require.NoError(t, r.Set(i, s))
	}
	all := map[string]string{}
	for name, write := range map[string]func(io.Writer) error{
		"json":    r.WriteJSON,
		"details": func(w io.Writer) error { return output.Details(w, class[0].ForStudents(reveal), trace.Options{}) },
		"roll":    func(w io.Writer) error { return output.Roll(w, r.Summaries, false) },
		"csv":     func(w io.Writer) error { return output.CSV(w, r.Summaries) },
		"junit":   func(w io.Writer) error { return output.JUnit(w, r) },
		"page":    func(w io.Writer) error { return output.Page(w, r, nil) },
		"class":   func(w io.Writer) error { return output.ClassPage(w, r.Course, r.Summaries) },
	} {
		var text strings.Builder
		require.NoError(t, write(&text), name)
		all[name] = text.String()
	}
	dir := t.TempDir()
	require.NoError(t, output.Feedback(dir, r))
	files, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Len(t, files, 2*len(class))
	for _, file := range files {
		text, err := os.ReadFile(filepath.Join(dir, file.Name()))
		require.NoError(t, err)
		all["feedback"+filepath.Ext(file.Name())] += string(text)
	}
	return all
}

func TestAClassInEachFormat(t *testing.T) {
	out := render(t, report.RevealPromise, graded("ann", review), graded("bo", failed("G1 sleeps.", false)), graded("cy", failed("G2 sleeps.", false)))
	assert.Equal(t, `ann: needs review (10/20 so far)
  barrier    passed       10/10  2 of 2 checks proved
  multiplex  review        ?/10  It ran out of time.
`, out["details"])
	assert.Equal(t, `SUBMISSION   SCORE  EXERCISES
ann         review  +?
bo            12.5  +x
cy            12.5  +x

In order: barrier, multiplex
+ passed  x failed  ! rejected  ? review  . not-started
2 graded: mean 12.5 and median 12.5, out of 20 points; 1 more to review.
ann: review multiplex: It ran out of time.
`, out["roll"])
	assert.Equal(t, `id,name,score,max_score,barrier,multiplex,late,notes
ann,,review,20,10,review,,review multiplex: It ran out of time.
bo,,12.5,20,10,2.5,,
cy,,12.5,20,10,2.5,,
`, out["csv"])
	assert.Contains(t, out["junit"], `<testsuite name="ann" tests="2" failures="0" errors="1" skipped="0">`)
	assert.Contains(t, out["junit"], `<failure message="G1 sleeps. [deadlock: all get in (301 goroutines)]" type="deadlock">`)
	assert.Regexp(t, `>2<div class="bar"[^%]*60%`, out["class"])
	assert.Contains(t, out["class"], `<td class="number">2</td><td>multiplex</td><td><span class="badge failed">deadlock`)
	assert.NotContains(t, out["page"], ">0 / 10", "a review is never a plain zero")
}

func TestStudentsSeeAsMuchOfHiddenChecksAsTheCourseSays(t *testing.T) {
	for _, reveal := range []report.Reveal{report.RevealPromise, report.RevealMessage, report.RevealTrace} {
		out := render(t, reveal, graded("ann", failed("G256 sleeps.", true)))
		for _, name := range []string{"details", "junit", "page", "feedback.txt", "feedback.html"} {
			assert.Contains(t, out[name], "all get in", name)
			assert.Contains(t, out[name], "deadlock", name)
			assert.Equal(t, reveal != report.RevealPromise, strings.Contains(out[name], "G256"), "%s at %s", name, reveal)
			assert.Equal(t, reveal != report.RevealPromise, strings.Contains(out[name], "301 goroutines"), "%s at %s", name, reveal)
			assert.Equal(t, reveal == report.RevealTrace && (name == "details" || name == "page"), strings.Contains(out[name], "TOKEN"), "%s at %s", name, reveal)
		}
		assert.Contains(t, out["json"], "G256", "the instructor's record is whole")
	}
}

func TestNamesAndMessagesStayText(t *testing.T) {
	for _, text := range []string{
		"=1+1", " +1", "-1+1", "@SUM(A1)", "\t=1", "x;=1+1", `"><script>alert(1)</script>`, "]]></testsuite>\x00",
		"::error::x", "a\n ::add-mask::x", "x ##[error]x", "\x1b[2J\u202e\r", "../../x", strings.Repeat("long ", 100_000),
	} {
		s := graded(text, failed(text, false))
		s.Student.Name, s.Notes = text, []string{text}
		out := render(t, report.RevealTrace, s, graded(strings.ToUpper(text), report.Exercise{Name: "multiplex", Status: report.Review, Message: text}))

		rows, err := csv.NewReader(strings.NewReader(out["csv"])).ReadAll()
		require.NoError(t, err)
		require.Len(t, rows, 3)
		for _, cell := range append(rows[1], rows[2]...) {
			assert.NotRegexp(t, `(^|;)\s*[-=+@]`, cell)
		}
		for _, name := range []string{"json", "details", "roll", "feedback.txt"} {
			assert.NotRegexp(t, `(?m)^\s*::|##\[|[\x00\x1b\r]`, out[name], name)
		}
		for _, name := range []string{"page", "class", "feedback.html"} {
			assert.NotContains(t, out[name], "<script>alert", name)
		}
		for name, text := range out {
			assert.True(t, name == "json" || len(text) < 100_000, name)
		}
		var suites struct {
			Suites []struct{} `xml:"testsuite"`
		}
		require.NoError(t, xml.Unmarshal([]byte(out["junit"]), &suites))
		assert.Len(t, suites.Suites, 2)
		var back struct{ Submissions []report.Submission }
		require.NoError(t, json.Unmarshal([]byte(out["json"]), &back))
		assert.Equal(t, text, back.Submissions[0].ID)
	}
}
