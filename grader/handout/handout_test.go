package handout_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"turnstile"
	"turnstile/grader/course"
	"turnstile/grader/handout"
	"turnstile/harness/exercise"
)

var checkout = os.DirFS("../..")

// wholeCourse asks for the default course.
const wholeCourse = ""

func readCourse(t *testing.T, text string) course.Course {
	file := filepath.Join(t.TempDir(), "course.toml")
	write(t, file, text)
	c, err := course.Read(turnstile.Kit(), file)
	require.NoError(t, err)
	return c
}

func newHandout(t *testing.T, courseFile string) string {
	dir := filepath.Join(t.TempDir(), "café lab")
	require.NoError(t, handout.Write(dir, turnstile.Kit(), readCourse(t, courseFile)))
	return dir
}

func read(t *testing.T, from fs.FS, name string) string {
	data, err := fs.ReadFile(from, name)
	require.NoError(t, err)
	return string(data)
}

func write(t *testing.T, name, text string) {
	require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
	require.NoError(t, os.WriteFile(name, []byte(text), 0o644))
}

func unzip(t *testing.T, name string) *zip.Reader {
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	return archive
}

// contents returns the files below root by name.
func contents(t *testing.T, from fs.FS, root string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(from, root, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = read(t, from, name)
		}
		return err
	}))
	return files
}

func TestNothingIsGivenAway(t *testing.T) {
	out, c := t.TempDir(), readCourse(t, wholeCourse).WithElectives()
	require.NoError(t, handout.Classroom50(filepath.Join(out, "open"), checkout, c, false))
	require.NoError(t, handout.Classroom50(filepath.Join(out, "hidden"), checkout, c, true))
	require.NoError(t, handout.Gradescope(filepath.Join(out, "gradescope.zip"), checkout, c))
	gradescope, err := fs.Sub(unzip(t, filepath.Join(out, "gradescope.zip")), "kit")
	require.NoError(t, err)

	for name, pack := range map[string]struct {
		files  fs.FS
		hidden bool
	}{
		"handout":                  {os.DirFS(newHandout(t, wholeCourse)), false},
		"Classroom 50":             {unzip(t, filepath.Join(out, "open", "kit.zip")), false},
		"Classroom 50 with hidden": {unzip(t, filepath.Join(out, "hidden", "kit.zip")), true},
		"Gradescope":               {gradescope, true},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Contains(t, read(t, pack.files, "LICENSE"), "MIT License")
			texts := map[string]bool{}
			for file, text := range contents(t, pack.files, ".") {
				texts[text] = true
				assert.NotRegexp(t, `^solutions/|testdata|^grader/(audit|scaffold|handout|class)/`, file)
			}
			for file, text := range contents(t, checkout, "solutions") {
				assert.False(t, texts[text], file)
			}
			for file, text := range contents(t, checkout, "grader/hidden") {
				if !strings.HasSuffix(file, "_test.go") {
					assert.Equal(t, pack.hidden, texts[text], file)
				}
			}
		})
	}
}

func TestTheCourseIsWrittenIntoTheExercises(t *testing.T) {
	dir := os.DirFS(newHandout(t, `title = "Lab 2"
		exercises = ["barrier", "signalling"]
		rules.only = ["prim.Semaphore"]
		exercise.barrier.points = 25
		exercise.signalling.points = 0`))
	exercises, err := exercise.All(dir)
	require.NoError(t, err)
	require.Len(t, exercises, 2)
	assert.Equal(t, "barrier", exercises[0].Name)
	assert.Equal(t, []int{25, 0}, []int{exercises[0].Points, exercises[1].Points})
	assert.Equal(t, "only prim.Semaphore; no sync.WaitGroup", exercises[0].Rules.String())
	assert.Regexp(t, `(?s)^# Lab 2\n.*go test.*\| \[barrier\]\(exercises/barrier/README.md\) \| 25 \|.*only prim.Semaphore`, read(t, dir, "README.md"))
	_, err = fs.Stat(dir, "scenarios/monitors")
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func TestATaskPageHasTheCoursesRulesAndHints(t *testing.T) {
	dir := os.DirFS(newHandout(t, `exercises = ["signalling", "barrier"]
		hints = 1
		exercise.signalling.rules.only = ["prim.Semaphore", "sync.Mutex"]`))
	page := read(t, dir, "exercises/signalling/README.md")
	assert.Contains(t, page, "## Not allowed\n\nIn this course, any means of synchronisation but `prim.Semaphore` and `sync.Mutex`. These rules")
	assert.NotContains(t, page, "whichever means")
	assert.Contains(t, read(t, dir, "exercises/barrier/README.md"), "`sync.WaitGroup`, which is nearly the answer")

	whole, err := exercise.Read(checkout, "barrier")
	require.NoError(t, err)
	for hints, dir := range []fs.FS{os.DirFS(newHandout(t, "hints = 0\nexercises = ['barrier']")), dir} {
		all := strings.Join(slices.Collect(maps.Values(contents(t, dir, "."))), "\n")
		for i, hint := range whole.Hints {
			assert.Equal(t, i < hints, strings.Contains(all, hint), "hint %d with hints = %d", i+1, hints)
		}
	}
}

func TestAHandoutImportsOnlyTheModulesThatStudentsNeed(t *testing.T) {
	dir := os.DirFS(newHandout(t, "exercises = ['barrier']"))
	assert.Contains(t, read(t, dir, "LICENSE"), "The Turnstile authors")
	foreign := regexp.MustCompile(`(?m)^(?:import|\t)[ \w]*"(\w+\.\w+[\w.]*/[^" ]+)"$`)
	for file, text := range contents(t, dir, ".") {
		for _, m := range foreign.FindAllStringSubmatch(text, -1) {
			assert.Regexp(t, `^(golang.org/x/|go.uber.org/goleak|github.com/(fatih/color|mattn/go-isatty|pelletier/go-toml|spf13/cobra))`, m[1], file)
		}
	}
}

// edited is the checkout with some files changed or added.
type edited struct{ changes fstest.MapFS }

func (e edited) Open(name string) (fs.File, error) {
	if _, changed := e.changes[name]; changed {
		return e.changes.Open(name)
	}
	return checkout.Open(name)
}

func TestAKitThatWouldGiveSomethingAwayIsRefused(t *testing.T) {
	for want, change := range map[string][2]string{
		"exercises/barrier holds more than a stub": {"exercises/barrier/barrier.go", read(t, checkout, "solutions/barrier/barrier.go")},
		"which must not be handed out": {
			"exercises/barrier/barrier_test.go", `package barrier_test; import _ "turnstile/solutions/barrier"`,
		},
	} {
		dir := filepath.Join(t.TempDir(), "handout")
		kit := edited{fstest.MapFS{change[0]: {Data: []byte(change[1])}}}
		assert.ErrorContains(t, handout.Write(dir, kit, readCourse(t, `exercises = ["barrier"]`)), want)
		assert.NoDirExists(t, dir)
	}
}

func TestNothingIsOverwritten(t *testing.T) {
	c, dir := readCourse(t, `exercises = ["barrier"]`), t.TempDir()
	notes := filepath.Join(dir, "notes.txt")
	write(t, notes, "mine")
	assert.ErrorContains(t, handout.Write(dir, checkout, c), "already holds files")
	assert.ErrorContains(t, handout.Write(notes, checkout, c), "notes.txt")
	assert.ErrorContains(t, handout.Write("", checkout, c), "empty")
	assert.ErrorContains(t, handout.Classroom50(dir, checkout, c, false), "already holds files")
	assert.ErrorContains(t, handout.Gradescope(notes, checkout, c), "will not be overwritten")
	assert.Equal(t, map[string]string{"notes.txt": "mine"}, contents(t, os.DirFS(dir), "."))

	clone := t.TempDir()
	write(t, filepath.Join(clone, ".git", "HEAD"), "ref: refs/heads/main")
	assert.NoError(t, handout.Write(clone, checkout, c), "an empty repository will do")
}

func TestTheWorkflowGradesTheStudentsFolder(t *testing.T) {
	dir := newHandout(t, `exercises = ["barrier"]`)
	workflows := contents(t, os.DirFS(dir), ".github")
	require.Len(t, workflows, 1)
	assert.Contains(t, workflows[".github/workflows/classroom.yml"], "SUBMISSION: .\n")

	if _, err := exec.LookPath("actionlint"); err != nil {
		t.Skip("actionlint is not on PATH")
	}
	output, err := exec.Command("actionlint", filepath.Join(dir, ".github/workflows/classroom.yml")).CombinedOutput()
	assert.NoError(t, err, "%s", output)
}
