package output

import (
	"cmp"
	"encoding/xml"
	"io"
	"strings"

	"turnstile/grader/report"
	"turnstile/harness/plain"
)

type junitSuite struct {
	XMLName    xml.Name        `xml:"testsuite"`
	Name       string          `xml:"name,attr"`
	Tests      int             `xml:"tests,attr"`
	Failures   int             `xml:"failures,attr"`
	Errors     int             `xml:"errors,attr"`
	Skipped    int             `xml:"skipped,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Line    int           `xml:"line,attr,omitempty"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Skipped *junitProblem `xml:"skipped"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Type    string `xml:"type,attr,omitempty"`
	Text    string `xml:",chardata"`
}

// JUnit writes a suite for each submission and a case for each exercise, as students may see them.
// An exercise that awaits review is an error, and one that was not started, or was settled, is skipped.
func JUnit(w io.Writer, r *report.Report) error {
	if _, err := io.WriteString(w, xml.Header+"<testsuites>\n"); err != nil {
		return err
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("  ", "  ")
	if err := r.Each(func(s report.Submission) error { return encoder.Encode(suite(s.ForStudents(r.Hidden))) }); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n</testsuites>\n")
	return err
}

func suite(s report.Submission) junitSuite {
	suite := junitSuite{
		Name: plain.Line(s.ID, maxName), Tests: len(s.Exercises),
		Properties: []junitProperty{{"score", s.Summary().Total()}, {"max_score", report.Points(s.MaxScore)}},
	}
	if summary := s.Summary(); summary.Adjustments != nil {
		suite.Properties = append(suite.Properties,
			junitProperty{"checker_score", report.Points(summary.CheckerScore)},
			junitProperty{"adjustments", plain.Line(summary.Adjusted(), maxAdjusted)})
	}
	for _, e := range s.Exercises {
		c := junitCase{Name: e.Name, Class: suite.Name, File: e.File, Line: e.Line}
		problem := &junitProblem{Message: plain.Line(e.Message, maxMessage)}
		switch {
		case e.Status == report.Passed:
		case e.Status == report.NotStarted, e.Status == report.Review && (e.Settled || s.Settled):
			c.Skipped = problem
			suite.Skipped++
		case e.Status == report.Review:
			c.Error, problem.Type = problem, string(e.Status)
			suite.Errors++
		default:
			var headlines []string
			for _, failure := range e.Failures() {
				problem.Type = cmp.Or(problem.Type, string(failure.Fault))
				headlines = append(headlines, plain.Line(failure.Headline(), maxMessage))
			}
			c.Failure, problem.Type, problem.Text = problem, cmp.Or(problem.Type, string(e.Status)), strings.Join(headlines, "\n")
			suite.Failures++
		}
		suite.Cases = append(suite.Cases, c)
	}
	return suite
}
