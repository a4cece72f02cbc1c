package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
	"turnstile/grader/report"
	"turnstile/grader/tree/treetest"
	"turnstile/harness"
	"turnstile/harness/fault"
)

func TestTheReferencesEarnFullMarks(t *testing.T) {
	s := grade(t, "--json", "--fail-under=100", "../../solutions").submissions(t)[0]
	listed, _, _ := strings.Cut(grade(t, "list").ok(t), "\n\n") // the electives follow
	require.Len(t, s.Exercises, strings.Count(listed, "\n"))
	for _, e := range s.Exercises {
		assert.Equal(t, report.Passed, e.Status, "%s: %s", e.Name, e.Message)
		assert.Contains(t, e.Message, "also run natively", e.Name)
	}
	assert.Equal(t, s.MaxScore, s.Score)
}

func TestScoresStatusesAndOrder(t *testing.T) {
	dir := solved(racy...).Under("zed/").With(solved(stuck...).Under("amy/"), treetest.Files{"max/README": ""}).Write(t)
	all := grade(t, "--json", "--no-native", onlyTwo, dir+"/zed", dir+"/amy/", dir+"/max").submissions(t)
	require.Len(t, all, 3)
	assert.Equal(t, []string{"zed", "amy", "max"}, []string{all[0].ID, all[1].ID, all[2].ID})

	race := all[0].Exercises[1]
	assert.Equal(t, report.Failed, race.Status)
	assert.Equal(t, fault.Race, race.Failures()[0].Fault)
	assert.True(t, 0 < race.Score && race.Score < race.MaxScore, "a right algorithm with a race earns %v", race.Score)
	assert.Equal(t, barrierFile, race.File)
	assert.Equal(t, report.Round(10+race.Score), all[0].Score)
	assert.Equal(t, harness.Proved, all[0].Exercises[0].Checks[0].Verdict)
	assert.True(t, race.Checks[len(race.Checks)-1].Hidden)

	assert.Equal(t, fault.Deadlock, all[1].Exercises[1].Failures()[0].Fault)
	assert.Equal(t, 10.0, all[1].Score)
	assert.Equal(t, report.NotStarted, all[2].Exercises[1].Status)
	assert.Equal(t, 20.0, all[2].MaxScore)
}

// The other tests read the report into the types that wrote it, and would miss a renamed field.
func TestTheFieldsThatScriptsRelyOn(t *testing.T) {
	dir := treetest.Files{"ann/" + eventFile: strings.Replace(rightEvent, "close(e.done)", "", 1)}.Write(t)
	var whole map[string]any
	require.NoError(t, json.Unmarshal([]byte(grade(t, "--json", "--no-native", "--only", "signalling,barrier", dir+"/ann").ok(t)), &whole))
	item := func(object map[string]any, list string, i int) map[string]any {
		require.IsType(t, []any{}, object[list], list)
		return object[list].([]any)[i].(map[string]any)
	}
	ann := item(whole, "submissions", 0)
	signalling := item(ann, "exercises", 0)
	check := item(signalling, "checks", 0)

	assert.Subset(t, whole, map[string]any{"version": 1.0})
	assert.Subset(t, ann, map[string]any{"id": "ann", "score": 0.0, "max_score": 20.0})
	assert.Subset(t, signalling, map[string]any{"name": "signalling", "status": "failed", "score": 0.0, "max_score": 10.0})
	assert.Subset(t, item(ann, "exercises", 1), map[string]any{"name": "barrier", "status": "not-started", "checks": []any{}})
	assert.Subset(t, check, map[string]any{"hidden": false, "verdict": "failed", "fault": "deadlock"})
	for _, value := range []any{signalling["message"], check["name"], check["message"], check["states"]} {
		assert.NotEmpty(t, value)
	}
}

func TestOnlyTheNativeRunNeedsTheGoCommand(t *testing.T) {
	dir := solved().Write(t)
	t.Setenv("PATH", t.TempDir())
	assert.Equal(t, 10.0, grade(t, "--json", "--only=signalling", "--no-native", dir).submissions(t)[0].Score)
	end := grade(t, "--json", "--only=signalling", dir)
	assert.Equal(t, 2, end.status)
	assert.Contains(t, end.stderr, "--no-native grades without it")
}

func TestNoCacheWorksEverythingOutAgain(t *testing.T) {
	cache, longAgo := t.TempDir(), time.Unix(1e9, 0)
	run := []string{"--no-native", "--only=signalling", "--cache-dir", cache, solved().Write(t)}
	first := grade(t, run...).ok(t)
	require.Len(t, entries(cache), 1)
	for path := range entries(cache) {
		require.NoError(t, os.Chtimes(path, longAgo, longAgo))
		assert.Equal(t, first, grade(t, run...).ok(t))
		assert.True(t, entries(cache)[path].Equal(longAgo))
		assert.Equal(t, first, grade(t, append(run, "--no-cache")...).ok(t))
		assert.True(t, entries(cache)[path].After(longAgo))
	}
}

func TestTheTableLeadsToTheTraceAndThePage(t *testing.T) {
	page := filepath.Join(t.TempDir(), "report.html")
	out := grade(t, "--no-native", onlyTwo, "--html", page, solved(stuck...).Write(t)).ok(t)
	assert.Regexp(t, `: 10/20\n  signalling +passed +10/10 .*\n  barrier +failed +0/10  deadlock: `, out)
	assert.Contains(t, out, "b.gate.Wait()")
	assert.NotContains(t, out, "\x1b", "no colour in a pipe")
	assert.Contains(t, contents(t, page), "b.gate.Wait()")
}

func contents(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestExitStatuses(t *testing.T) {
	half := treetest.Files{"signalling.go": rightEvent}.Write(t)
	course := saved(t, t.TempDir(), "course.toml", "title = 'Lab 1'")
	for _, c := range []struct {
		args   []string
		status int
		stderr string
	}{
		{[]string{half}, 0, ""},
		{[]string{half, "--fail-under=50"}, 0, ""},
		{[]string{half, "--fail-under=50.1%"}, 1, ""},
		{nil, 2, "name a submission"},
		{[]string{"lsit"}, 2, "did you mean the command list?"},
		{[]string{"class"}, 2, "Usage: grade class [flags] PATH"},
		{[]string{half, "--csv", "--no-cache"}, 2, "--no-cache stands where the name of a file should"},
		{[]string{half, "--only=barier"}, 2, `unknown exercise "barier"`},
		{[]string{half, "--fail-under=half"}, 2, "not a percentage"},
		{[]string{half, "--hidden=all"}, 2, `"all" is not one of`},
		{[]string{half, "--course", half + "/signalling.go"}, 2, "signalling.go:1: "},
		{[]string{half, "--csv", half + "/absent/x.csv"}, 2, "there is no folder"},
		{[]string{half, "--sheet", half + "/x.csv", "--gradebook", half + "/x.csv"}, 2, "would be overwritten"},
		{[]string{half, "--course", course, "--csv", course}, 2, "would be overwritten"},
	} {
		end := grade(t, append(c.args, "--no-native", onlyTwo, "--json")...)
		assert.Equal(t, c.status, end.status, "%v: %s", c.args, end.stderr)
		assert.Contains(t, end.stderr, c.stderr)
		assert.Equal(t, c.status == 2, end.stdout == "")
	}
}

func TestAFolderThatIsNamedLikeACommand(t *testing.T) {
	t.Chdir(solved().Under("handout/").Write(t))
	assert.Contains(t, grade(t, "--json", "handout").stderr, "to grade the folder of that name, write ./handout")
	assert.NotContains(t, grade(t, "handout", "handout").stderr, "is a command")
	assert.Equal(t, "handout", grade(t, "--json", "--no-native", "--only=signalling", "./handout").submissions(t)[0].ID)
}

func TestABrokenExerciseOfTheKitIsNeverChargedToAStudent(t *testing.T) {
	kit := t.TempDir()
	require.NoError(t, os.CopyFS(kit, turnstile.Kit()))
	treetest.Files{"grader/hidden/barrier/hidden.go": "package barrier\nfunc {", "exercises/bakery/exercise.toml": "pints = 3"}.WriteTo(t, kit)
	s := grade(t, "--json", "--no-native", "--kit", kit, solved().Write(t)).submissions(t)[0]
	byName := map[string]report.Exercise{}
	for _, e := range s.Exercises {
		byName[e.Name] = e
	}
	assert.Equal(t, report.Passed, byName["signalling"].Status)
	for name, where := range map[string]string{"barrier": "hidden.go:2", "bakery": "exercise.toml:1"} {
		assert.Equal(t, report.Review, byName[name].Status)
		assert.Contains(t, byName[name].Message, where)
	}
}
