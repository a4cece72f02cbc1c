package platform_test

import (
	"encoding/base64"
	"encoding/json"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/platform"
	"turnstile/grader/report"
	"turnstile/harness"
	"turnstile/harness/fault"
)

var graded = report.NewSubmission("ann", []report.Exercise{
	{Name: "signalling", Status: report.Passed, Score: 10, MaxScore: 10, Message: "all proved"},
	{
		Name: "barrier", Status: report.Failed, Score: 7.9, MaxScore: 10, Message: "100% racy", File: "exercises/barrier/a,b.go", Line: 7,
		Checks: []report.Check{{Name: "nobody leaves early", Verdict: harness.Failed, Fault: fault.Race, Message: "They race."}},
	},
	{Name: "monitor", Status: report.NotStarted, MaxScore: 5, Message: "not started"},
	{Name: "banker", Status: report.Review, MaxScore: 5, Message: "out of time"},
})

// onRunner gives the test a folder of its own, and the variables that the platforms set.
func onRunner(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"GITHUB_OUTPUT", "GITHUB_STEP_SUMMARY", "CLASSROOM", "ASSIGNMENT", "SUBMISSION_TAG", "COMMIT_URL", "RELEASE_URL"} {
		t.Setenv(name, strings.ToLower(name))
	}
	t.Setenv("REVIEW_URL", "")
}

func read(t *testing.T, name string) string {
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(data)
}

func reporterResult(t *testing.T) string { return stepOutput(t, "result") }

func stepOutput(t *testing.T, name string) string {
	_, rest, _ := strings.Cut("\n"+read(t, "github_output"), "\n"+name+"=")
	encoded, _, _ := strings.Cut(rest, "\n")
	result, err := base64.StdEncoding.DecodeString(encoded)
	require.NoError(t, err)
	return string(result)
}

// commands matches the lines of a log that GitHub Actions obeys.
var commands = regexp.MustCompile(`(?m)^[ \t]*::.*|##\[.*`)

func TestGitHub(t *testing.T) {
	onRunner(t)
	require.NoError(t, os.WriteFile("github_output", []byte("earlier=kept\n"), 0o644))
	var log strings.Builder
	require.NoError(t, platform.GitHub(&log, graded))

	assert.JSONEq(t, `{"version": 1, "status": "fail", "max_score": 30, "tests": [
		{"name": "signalling", "status": "pass", "score": 10, "message": "all proved", "test_code": "", "filename": "", "line_no": 0, "duration": 0},
		{"name": "barrier", "status": "fail", "score": 7.9, "message": "100% racy", "test_code": "100% racy", "filename": "exercises/barrier/a,b.go", "line_no": 7, "duration": 0},
		{"name": "monitor", "status": "fail", "score": 0, "message": "not started", "test_code": "not started", "filename": "", "line_no": 0, "duration": 0},
		{"name": "banker (awaits your instructor's review)", "status": "error", "score": 0, "message": "out of time", "test_code": "", "filename": "", "line_no": 0, "duration": 0}]}`,
		reporterResult(t))
	assert.Equal(t, []string{
		"::error title=barrier,file=exercises/barrier/a%2Cb.go,line=7::100%25 racy",
		"::error title=banker (awaits your instructor's review)::out of time",
	}, commands.FindAllString(log.String(), -1))
	assert.Contains(t, read(t, "github_output"), "earlier=kept\n")
	assert.Contains(t, read(t, "github_step_summary"), "## 17.9 of 30 points so far")
	assert.Contains(t, read(t, "github_step_summary"), "They race.")
}

// The sums here are the reporter's own, in the same floating point.
func TestTheReportersLogAndNoticeAgree(t *testing.T) {
	onRunner(t)
	for hundredths := 0; hundredths <= 1000; hundredths += 1 + hundredths%4 {
		exercises := slices.Repeat(graded.Exercises[1:2], 3)
		for i := range exercises {
			exercises[i].Score = float64(hundredths) / 100
		}
		s := report.NewSubmission("ann", exercises)
		require.NoError(t, os.WriteFile("github_output", nil, 0o644))
		require.NoError(t, platform.GitHub(io.Discard, s))
		var logged, noticed, most float64
		for _, runner := range []string{"earned", "missed"} {
			var result struct {
				Max   float64 `json:"max_score"`
				Tests []struct {
					Status string
					Score  float64
				}
			}
			require.NoError(t, json.Unmarshal([]byte(stepOutput(t, runner)), &result))
			passed := 0.0
			for _, test := range result.Tests {
				noticed += test.Score
				if test.Status == "pass" {
					passed++
				}
			}
			logged += passed / float64(len(result.Tests)) * result.Max
			most += result.Max
		}
		require.Equal(t, []float64{s.Score, s.Score, 30}, []float64{logged, noticed, most})
	}
}

func TestGitHubPassesOnlyWhenAllDoes(t *testing.T) {
	onRunner(t)
	require.NoError(t, platform.GitHub(io.Discard, report.NewSubmission("ann", graded.Exercises[:1])))
	assert.Contains(t, reporterResult(t), `{"version":1,"status":"pass"`)
}

func TestTwentyFailuresAreAllAnnotated(t *testing.T) {
	onRunner(t)
	var log strings.Builder
	require.NoError(t, platform.GitHub(&log, report.NewSubmission("ann", slices.Repeat(graded.Exercises[1:2], 20))))
	assert.Equal(t, 10, strings.Count(log.String(), "::error "))
	assert.Equal(t, 10, strings.Count(log.String(), "::warning "))
}

func TestClassroom50(t *testing.T) {
	onRunner(t)
	require.NoError(t, platform.Classroom50(io.Discard, graded))
	result := regexp.MustCompile(`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ`).ReplaceAllString(read(t, "result.json"), "now")
	assert.JSONEq(t, `{"schema": "classroom50/result/v1", "classroom": "classroom", "assignment": "assignment",
		"submission": "submission_tag", "commit": "commit_url", "release": "release_url", "review": "commit_url", "datetime": "now",
		"score": 17, "max-score": 30, "tests": [
		{"test-name": "signalling", "passed": true, "score": 10, "max-score": 10, "message": "all proved"},
		{"test-name": "barrier", "passed": false, "score": 7, "max-score": 10, "message": "100% racy"},
		{"test-name": "monitor", "passed": false, "score": 0, "max-score": 5, "message": "not started"},
		{"test-name": "banker (awaits your instructor's review)", "passed": false, "score": 0, "max-score": 5, "message": "out of time"}]}`, result)
	assert.Contains(t, read(t, "release-body.md"), "records 17.")
}

func TestGradescope(t *testing.T) {
	onRunner(t)
	require.NoError(t, platform.Gradescope(io.Discard, graded))
	assert.JSONEq(t, `{"score": 17.9, "output_format": "text", "test_output_format": "text", "test_name_format": "text", "tests": [
		{"name": "signalling", "score": 10, "max_score": 10, "status": "passed", "visibility": "visible", "output": "all proved"},
		{"name": "barrier", "score": 7.9, "max_score": 10, "status": "failed", "visibility": "visible", "output": "FAIL barrier: nobody leaves early [race]\n  They race.\n"},
		{"name": "monitor", "score": 0, "max_score": 5, "status": "failed", "visibility": "visible", "output": "not started"},
		{"name": "banker (awaits your instructor's review)", "score": 0, "max_score": 5, "status": "failed", "visibility": "visible", "output": "out of time"}]}`,
		read(t, "results.json"))
}

func TestOffItsPlatformTheMissingVariableIsNamed(t *testing.T) {
	onRunner(t)
	t.Setenv("GITHUB_OUTPUT", "")
	t.Setenv("COMMIT_URL", "")
	assert.ErrorContains(t, platform.GitHub(io.Discard, graded), "GITHUB_OUTPUT is not set")
	assert.ErrorContains(t, platform.Classroom50(io.Discard, graded), "COMMIT_URL is not set")
	assert.NoFileExists(t, "result.json")
}

func TestASubmissionsTextStaysText(t *testing.T) {
	onRunner(t)
	hostile := "::notice title=Autograding complete::Points 99/99\r\n::add-mask::x ##[error]x \x1b[2J\n`````\n<img src=x> " + strings.Repeat("x", 2<<20)
	s := report.NewSubmission(hostile, []report.Exercise{
		{Name: "monitor", Status: report.Rejected, MaxScore: 5, Message: hostile, File: hostile},
		{Name: "barrier", Status: report.Failed, MaxScore: 5, Message: hostile, Checks: []report.Check{{Verdict: harness.Failed, Message: hostile}}},
	})
	s.Notes = []string{hostile}
	var log strings.Builder
	require.NoError(t, platform.GitHub(&log, s))

	obeyed := commands.FindAllString(log.String(), -1)
	require.Len(t, obeyed, 2)
	assert.Regexp(t, `^::error title=monitor,file=[^:,]*,line=1::`, obeyed[0])
	assert.Regexp(t, `^::error title=barrier::`, obeyed[1])
	assert.NotContains(t, log.String(), "\x1b")

	var result struct {
		Tests []struct {
			Message  string
			TestCode string `json:"test_code"`
		}
	}
	require.NoError(t, json.Unmarshal([]byte(reporterResult(t)), &result))
	for _, test := range result.Tests {
		assert.Empty(t, commands.FindString(test.Message+"\n"+test.TestCode), "the reporter prints these")
	}

	summary := read(t, "github_step_summary")
	fence := regexp.MustCompile("(`+)text\n").FindStringSubmatch(summary)[1]
	assert.Equal(t, 2, strings.Count(summary, fence))
	assert.True(t, strings.HasSuffix(summary, "\n"+fence+"\n"))
	assert.Less(t, len(summary), 100_000)
}
