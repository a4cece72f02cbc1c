package handout_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile/grader/handout"
)

func need(t *testing.T, programs ...string) {
	if runtime.GOOS != "linux" {
		t.Skip("the platforms grade on Linux")
	}
	for _, program := range programs {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(program + " is not on PATH")
		}
	}
}

func TestClassroom50sAutograderIgnoresTheStudentsKit(t *testing.T) {
	need(t, "python3")
	bundle := filepath.Join(t.TempDir(), "lab")
	require.NoError(t, handout.Classroom50(bundle, checkout, readCourse(t, "exercises = ['barrier', 'signalling']\nexercise.barrier.points = 7"), false))

	runner := newShell(t, t.TempDir()).with("CLASSROOM=os", "ASSIGNMENT=lab", "SUBMISSION_TAG=submit/1", "COMMIT_URL=c", "RELEASE_URL=r")
	runner.save(barrier, reference(t, "barrier"))
	runner.save("exercises/signalling/exercise.toml", "title = 'Mine'\npoints = 1000")
	runner.save("go.mod", "not a module")
	runner.save("result.json", `{"score": 17}`)
	runner.passes("python3", filepath.Join(bundle, "autograder.py"))
	assert.Regexp(t, `"classroom":"os".*"score":7,"max-score":17,"tests"`, read(t, os.DirFS(runner.dir), "result.json"))
	assert.Contains(t, read(t, os.DirFS(runner.dir), "release-body.md"), "exercises/signalling/signalling.go")
}

func TestGradescopesAutograderRunsTheHiddenChecks(t *testing.T) {
	need(t, "bash", "gcc", "curl") // or setup.sh would install them
	bundle := filepath.Join(t.TempDir(), "autograder.zip")
	require.NoError(t, handout.Gradescope(bundle, checkout, readCourse(t, "exercises = ['barrier']")))

	runner := newShell(t, t.TempDir())
	caches := strings.Split(runner.passes("go", "env", "GOCACHE", "GOMODCACHE"), "\n")
	runner = runner.with("GOCACHE="+caches[0], "GOMODCACHE="+caches[1], "TURNSTILE_CACHE="+t.TempDir())
	archive := unzip(t, bundle)
	require.NoError(t, os.CopyFS(filepath.Join(runner.dir, "source"), archive))
	require.NoError(t, os.Link(filepath.Join(runner.dir, "source", "run_autograder"), filepath.Join(runner.dir, "run_autograder")))
	runner.passes("bash", "source/setup.sh")

	// Only a hidden check has enough goroutines to wrap this count. The file is uploaded loose.
	runner.save("submission/barrier.go", wrongBarrier(t, "byte_count"))
	runner.passes("./run_autograder")
	results := read(t, os.DirFS(runner.dir), "results/results.json")
	assert.Regexp(t, `^\{"score":[1-3][.\d]*,.*"name":"barrier".*"status":"failed".*hidden check`, results)
	assert.NotRegexp(t, `\d+ goroutines`, results, "the size of a hidden check is withheld")
}
